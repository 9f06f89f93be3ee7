quatrot_suite(program COST 45
  SOURCES
    command_line.cpp
    files.cpp
    gzip.cpp
    icebreaker.cpp
    options.cpp
    packages.cpp
    parallel.cpp
    process.cpp
    setup.cpp
    testbench.cpp
  LINK quatrot_spec)
add_dependencies(test_program quatrot)
target_compile_definitions(test_program PRIVATE "QUATROT_CMAKE=\"${CMAKE_COMMAND}\"")
