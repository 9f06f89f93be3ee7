quatrot_suite(normalize COST 30 SOURCES accuracy.cpp hardware.cpp LINK quatrot_cosim)
