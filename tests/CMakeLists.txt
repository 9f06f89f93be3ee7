quatrot_library(test_support COLD
  SOURCES support/helpers.cpp support/main.cpp
  LINK quatrot_support doctest::doctest)
target_compile_definitions(quatrot_test_support
  PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  PRIVATE "QUATROT_SOURCE_FOLDER=\"${PROJECT_SOURCE_DIR}\""
          "QUATROT_BUILD_FOLDER=\"${PROJECT_BINARY_DIR}\"")

# quatrot_suite(NAME [COST seconds] SOURCES file... LINK library...) makes the doctest program
# test_NAME. CTest starts the costliest first, and runs the suite "long" only under `-C long`.
function(quatrot_suite name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "COST" "SOURCES;LINK")
  add_executable(test_${name} ${arg_SOURCES})
  quatrot_compile_settings(test_${name} -O0)
  target_link_libraries(test_${name} PRIVATE quatrot_test_support ${arg_LINK})
  add_test(NAME ${name} COMMAND test_${name})
  add_test(NAME ${name}_long COMMAND test_${name} --test-suite=long CONFIGURATIONS long)
  if(arg_COST)
    set_tests_properties(${name} PROPERTIES COST ${arg_COST})
  endif()
endfunction()

file(GLOB suites CONFIGURE_DEPENDS "*/CMakeLists.txt")
foreach(suite IN LISTS suites)
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()

# A test builds this example outside the checkout. Here it is only for the linter to find.
add_executable(example EXCLUDE_FROM_ALL ../examples/cmake/expected.cpp)
quatrot_compile_settings(example)
target_link_libraries(example PRIVATE quatrot::model)
