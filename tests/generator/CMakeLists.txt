quatrot_suite(generator COST 50
  SOURCES area.cpp clock.cpp fpga.cpp graphs.cpp layers.cpp pipeline.cpp
          truncation.cpp verilog.cpp
  LINK quatrot_cosim quatrot_measure)
