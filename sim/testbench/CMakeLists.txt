quatrot_library(testbench COLD SOURCES drivers.cpp replay.cpp testbench.cpp LINK quatrot_cosim)
