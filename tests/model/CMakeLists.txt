quatrot_suite(model SOURCES arithmetic.cpp faithful.cpp stimulus.cpp timing.cpp LINK quatrot_cosim)
