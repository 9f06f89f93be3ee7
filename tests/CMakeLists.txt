quatrot_library(test_harness COLD
  SOURCES harness/ LINK quatrot_generator quatrot_support doctest::doctest)
target_compile_definitions(quatrot_test_harness
  PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  PRIVATE "QUATROT_SOURCE_FOLDER=\"${PROJECT_SOURCE_DIR}\""
          "QUATROT_BUILD_FOLDER=\"${PROJECT_BINARY_DIR}\""
          "QUATROT_HAS_BUDDY=$<TARGET_EXISTS:quatrot_proof>")

# quatrot_suite(NAME COST seconds SOURCES path... LINK library...) makes the doctest program
# test_NAME. CTest labels its cases NAME, and starts the costliest suites first. `ctest -C` picks
# among the tiers of harness/helpers.hpp.
function(quatrot_suite name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "COST" "SOURCES;LINK")
  quatrot_sources(sources ${arg_SOURCES})
  add_executable(test_${name} ${sources})
  quatrot_compile_settings(test_${name} -O0)
  target_link_libraries(test_${name} PRIVATE quatrot_test_harness ${arg_LINK})
  set(cases "${CMAKE_CURRENT_BINARY_DIR}/${name}_cases.cmake")
  file(WRITE "${cases}"
       "add_suite(${name} [[${CMAKE_CURRENT_BINARY_DIR}/test_${name}]] ${arg_COST})")
  set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES
               "${PROJECT_SOURCE_DIR}/tests/harness/add_cases.cmake" "${cases}")
endfunction()

quatrot_suite(generator COST 50 SOURCES generator/ sim/cosim/rig.cpp LINK quatrot_flows)
quatrot_suite(support COST 1 SOURCES support/)
quatrot_suite(sim COST 150 SOURCES sim/ EXCEPT sim/logs/ LINK quatrot_run)
quatrot_suite(logs COST 1 SOURCES sim/logs/ EXCEPT fuzz.cpp LINK quatrot_logs)
if(TARGET quatrot_proof)
  quatrot_suite(proof COST 50 SOURCES proof/ LINK quatrot_proof)
endif()
quatrot_suite(measure COST 50
  SOURCES measure/ bench/ ../bench/results/markdown.cpp LINK quatrot_measure)
# These use the program and the checkout as a user would, and link none of the libraries.
quatrot_suite(cli COST 20 SOURCES cli/ released/)
quatrot_suite(project COST 45 SOURCES docs/ examples/ project/ LINK quatrot_flows)
target_compile_definitions(test_project PRIVATE "QUATROT_CMAKE=\"${CMAKE_COMMAND}\"")

# This is the program as it is linked where there is no BuDDy.
add_executable(without_buddy $<TARGET_OBJECTS:quatrot>)
target_link_libraries(without_buddy PRIVATE quatrot_commands quatrot_no_proof)

# scripts/fuzz.sh builds this with Clang and the sanitizers.
add_executable(fuzz_logs EXCLUDE_FROM_ALL sim/logs/fuzz.cpp)
quatrot_compile_settings(fuzz_logs)
target_link_libraries(fuzz_logs PRIVATE quatrot_logs)
target_link_options(fuzz_logs PRIVATE -fsanitize=fuzzer)

# A test builds this example outside the checkout. Here it is only for the linter to find.
add_executable(example EXCLUDE_FROM_ALL ../examples/cmake/expected.cpp)
quatrot_compile_settings(example)
target_link_libraries(example PRIVATE quatrot::model)

# Only a wheel's build compiles the binding. This target gives clangd its flags, with the nanobind
# that `make lint` installs.
if(NOT QUATROT_UNITY)
  file(GLOB nanobind "${PROJECT_SOURCE_DIR}/build/lint-venv/lib/*/site-packages/nanobind/include")
  find_package(Python QUIET COMPONENTS Interpreter Development.Module)
  add_library(binding OBJECT EXCLUDE_FROM_ALL ../python/binding.cpp)
  quatrot_compile_settings(binding)
  target_include_directories(binding SYSTEM PRIVATE ${nanobind} ${Python_INCLUDE_DIRS})
  target_link_libraries(binding PRIVATE quatrot::generator quatrot::model)
endif()
