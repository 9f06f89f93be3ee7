quatrot_suite(run COST 15 SOURCES command.cpp output.cpp LINK quatrot_run)
add_dependencies(test_run quatrot)
