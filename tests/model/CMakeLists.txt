quatrot_suite(model SOURCES arithmetic.cpp faithful.cpp rotation.cpp stimulus.cpp timing.cpp LINK quatrot_cosim)
