quatrot_suite(program COST 45
  SOURCES
    files.cpp
    options.cpp
    process.cpp
    setup.cpp
  LINK quatrot_spec)
add_dependencies(test_program quatrot)
target_compile_definitions(test_program PRIVATE "QUATROT_CMAKE=\"${CMAKE_COMMAND}\"")
