quatrot_suite(generator COST 50
  SOURCES area.cpp graphs.cpp pipeline.cpp truncation.cpp verilog.cpp
  LINK quatrot_generator quatrot_measure)
