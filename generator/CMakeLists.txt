# The golden model links this too, so it depends on nothing.
quatrot_library(spec SOURCES spec/names.cpp spec/options.cpp spec/ports.cpp spec/resolve.cpp)
target_include_directories(quatrot_spec PUBLIC
                           "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")

# The search for a shared unit's schedule is most of the time that `generate` takes.
quatrot_library(schedule HOT
  SOURCES shared/price.cpp shared/registers.cpp shared/schedule.cpp shared/search.cpp)

quatrot_library(generator HOT
  SOURCES
    arch/direct.cpp
    arch/paper.cpp
    arch/squarer.cpp
    blocks/adder.cpp
    blocks/booth.cpp
    blocks/carry_save.cpp
    blocks/chains.cpp
    blocks/digits.cpp
    blocks/fit.cpp
    blocks/generic_booth.cpp
    blocks/rows.cpp
    blocks/truncation.cpp
    datapath/generic.cpp
    datapath/order.cpp
    datapath/plan.cpp
    datapath/polarity.cpp
    datapath/sized.cpp
    generate.cpp
    graph/builder.cpp
    graph/graph.cpp
    graph/linear.cpp
    netlist/min_cut.cpp
    netlist/netlist.cpp
    netlist/pipeline.cpp
    netlist/twins.cpp
    normalize/bound.cpp
    normalize/inverse_length.cpp
    normalize/justify.cpp
    normalize/normalize.cpp
    normalize/plain.cpp
    normalize/precision.cpp
    normalize/scale.cpp
    normalize/segments.cpp
    shared/control.cpp
    shared/datapath.cpp
    shared/declarations.cpp
    shared/design.cpp
    shared/multiplexer.cpp
    shared/table.cpp
    shared/tasks.cpp
    shared/unit.cpp
    verilog/header.cpp
    verilog/interface.cpp
    verilog/own_name.cpp
    verilog/shells.cpp
    verilog/text.cpp
    verilog/wires.cpp
    verilog/writer.cpp
  LINK quatrot_schedule quatrot_spec fmt::fmt Boost::headers
)
