find_package(doctest REQUIRED)

quatrot_library(test_support SOURCES support/main.cpp LINK doctest::doctest fmt::fmt)

# quatrot_suite(NAME SOURCES file... LINK library...) makes the doctest program test_NAME.
function(quatrot_suite name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  add_executable(test_${name} ${arg_SOURCES})
  quatrot_compile_settings(test_${name})
  target_link_libraries(test_${name} PRIVATE quatrot_test_support ${arg_LINK})
  add_test(NAME ${name} COMMAND test_${name})
endfunction()

file(GLOB suites CONFIGURE_DEPENDS "*/CMakeLists.txt")
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()
