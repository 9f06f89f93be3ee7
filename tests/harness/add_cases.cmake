# Read by CTest. Each doctest case is a test of its own, so that it can be reported as skipped.

# Cases are picked by number, since a name would be taken for a pattern. ARGN filters them.
function(add_cases suite program cost)
  execute_process(COMMAND "${program}" --list-test-cases ${ARGN}
                  OUTPUT_VARIABLE listing RESULT_VARIABLE status)
  if(NOT status EQUAL 0)
    add_test("${suite}: its cases can be listed" "${program}" --list-test-cases)
    set_tests_properties("${suite}: its cases can be listed" PROPERTIES LABELS ${suite})
    return()
  endif()

  string(REGEX REPLACE "[][;\\]" "_" listing "${listing}")  # These mean something in a list.
  string(REGEX MATCH "=\n(.*)\n=" between_rules "${listing}")
  if(NOT between_rules)
    return()
  endif()
  string(REPLACE "\n" ";" cases "${CMAKE_MATCH_1}")
  set(number 0)
  foreach(case IN LISTS cases)
    math(EXPR number "${number} + 1")
    add_test("${suite}: ${case}" "${program}" --first=${number} --last=${number} ${ARGN})
    set_tests_properties("${suite}: ${case}" PROPERTIES
                         LABELS ${suite} COST ${cost} SKIP_RETURN_CODE 77)
    if(CTEST_CONFIGURATION_TYPE STREQUAL long)
      set_tests_properties("${suite}: ${case}" PROPERTIES ENVIRONMENT QUATROT_LONG_TESTS=1)
    endif()
  endforeach()
endfunction()

function(add_suite suite program cost)
  if(CTEST_CONFIGURATION_TYPE MATCHES "^(check|slow)$")
    add_cases(${suite} "${program}" ${cost} --test-suite=${CTEST_CONFIGURATION_TYPE})
    return()
  endif()
  add_cases(${suite} "${program}" ${cost})
  if(CTEST_CONFIGURATION_TYPE STREQUAL long)
    add_cases(${suite} "${program}" ${cost} --test-suite=slow,long)
  endif()
endfunction()
