quatrot_suite(released COST 20 SOURCES files.cpp)
add_dependencies(test_released quatrot)
