add_custom_target(benchmarks)

# quatrot_benchmark(NAME SOURCES file... LINK library...) makes bench_NAME for `make bench`, which
# runs it, like each script here, with the path of the quatrot program.
function(quatrot_benchmark name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  add_executable(bench_${name} EXCLUDE_FROM_ALL ${arg_SOURCES})
  quatrot_compile_settings(bench_${name} -O2)
  target_link_libraries(bench_${name} PRIVATE ${arg_LINK})
  add_dependencies(benchmarks bench_${name})
endfunction()

quatrot_sources(sources results/)
add_executable(refresh_results EXCLUDE_FROM_ALL ${sources})
quatrot_compile_settings(refresh_results -O0)
target_link_libraries(refresh_results PRIVATE quatrot_measure)
quatrot_benchmark(verify SOURCES verify.cpp LINK quatrot_cosim)

add_executable(clocks EXCLUDE_FROM_ALL clocks.cpp)
quatrot_compile_settings(clocks -O0)
target_link_libraries(clocks PRIVATE quatrot_flows)

add_executable(rates EXCLUDE_FROM_ALL rates.cpp)
quatrot_compile_settings(rates -O0)
target_link_libraries(rates PRIVATE quatrot_flows)

add_executable(textbook EXCLUDE_FROM_ALL textbook/main.cpp)
quatrot_compile_settings(textbook -O0)
target_link_libraries(textbook PRIVATE quatrot_flows)
