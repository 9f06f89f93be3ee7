quatrot_library(testbench COLD SOURCES drivers.cpp testbench.cpp LINK quatrot_cosim)
