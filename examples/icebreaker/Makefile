# `make` simulates the design and builds build/icebreaker.bin. See README.md.

QUATROT ?= $(or $(wildcard ../../build/quatrot),quatrot)
OP = matrix
ROTATES = $(if $(filter rotate,$(OP)),1,0)
UNIT = --target ice40 $(if $(filter rotate,$(OP)),--serial,--squarers 1)
BAUD = 1000000
VECTORS = 40
MHZ = 12

DESIGN = icebreaker.v uart_rx.v line_reader.v line_writer.v uart_tx.v build/quatrot.v
NETLIST = build/icebreaker-$(OP)-$(BAUD).json

.PHONY: all simulate bitstream flash lint clean always
.DELETE_ON_ERROR:

all: simulate bitstream

# The program and its options may have changed, so this always runs. An equal unit keeps its date.
build/quatrot.v: always
	@mkdir -p build
	"$(QUATROT)" generate --op $(OP) $(UNIT) -o build/fresh.v --testbench build/quatrot_tb.v
	@cmp -s build/fresh.v $@ || cp build/fresh.v $@

# The unit's own testbench holds the golden model's results.
build/vectors.vh: build/quatrot.v always
	grep '^ *vectors\[[0-9]*\] =' build/quatrot_tb.v >$@

simulate: build/vectors.vh
	iverilog -Ibuild -Pbench.ROTATES=$(ROTATES) -Pbench.BAUD=$(BAUD) -Pbench.VECTORS=$(VECTORS) \
	  -Pbench.GOLDEN=$$(grep -c . $<) -o build/bench bench.v $(DESIGN)
	vvp -N build/bench

# A new Yosys leaves $scopeinfo cells, which an old nextpnr tries to place.
$(NETLIST): $(DESIGN)
	yosys -q -p 'chparam -set ROTATES $(ROTATES) -set BAUD $(BAUD) icebreaker' \
	  -p 'synth_ice40 -top icebreaker; delete t:$$scopeinfo; write_json $@' $^

# nextpnr fails if the routed design does not meet the clock.
bitstream: $(NETLIST)
	nextpnr-ice40 --quiet --up5k --package sg48 --freq $(MHZ) --pcf icebreaker.pcf --json $< \
	  --asc build/icebreaker.asc --log build/nextpnr.log
	icepack build/icebreaker.asc build/icebreaker.bin
	@grep 'ICESTORM_LC:' build/nextpnr.log
	@grep 'Max frequency' build/nextpnr.log | tail -n 1

flash: bitstream
	iceprog build/icebreaker.bin

lint: build/vectors.vh
	verilator --lint-only -Wall -GROTATES=$(ROTATES) -GBAUD=$(BAUD) --top-module icebreaker $(DESIGN)
	verilator --lint-only -Wall --timing -GROTATES=$(ROTATES) -Ibuild --top-module bench bench.v $(DESIGN)

clean:
	rm -rf build
