quatrot_suite(model SOURCES arithmetic.cpp stimulus.cpp timing.cpp LINK quatrot_cosim)
