quatrot_library(test_support COLD
  SOURCES support/helpers.cpp support/main.cpp
  LINK quatrot_generator quatrot_support doctest::doctest)
target_compile_definitions(quatrot_test_support
  PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  PRIVATE "QUATROT_SOURCE_FOLDER=\"${PROJECT_SOURCE_DIR}\""
          "QUATROT_BUILD_FOLDER=\"${PROJECT_BINARY_DIR}\""
          "QUATROT_HAS_BUDDY=$<TARGET_EXISTS:quatrot_proof>")

# quatrot_suite(NAME [COST seconds] SOURCES file... LINK library...) makes the doctest program
# test_NAME. CTest labels its cases NAME, starts the costliest suites first, and runs the cases of
# "long" only under `-C long`.
function(quatrot_suite name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "COST" "SOURCES;LINK")
  add_executable(test_${name} ${arg_SOURCES})
  quatrot_compile_settings(test_${name} -O0)
  target_link_libraries(test_${name} PRIVATE quatrot_test_support ${arg_LINK})
  if(NOT arg_COST)
    set(arg_COST 1)
  endif()
  set(cases "${CMAKE_CURRENT_BINARY_DIR}/${name}_cases.cmake")
  file(WRITE "${cases}"
       "add_suite(${name} [[${CMAKE_CURRENT_BINARY_DIR}/test_${name}]] ${arg_COST})")
  set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES
               "${PROJECT_SOURCE_DIR}/tests/support/add_cases.cmake" "${cases}")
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
