quatrot_suite(logs
  SOURCES advice.cpp columns.cpp faults.cpp hardware.cpp layouts.cpp numbers.cpp properties.cpp
          serial.cpp vectors.cpp
  LINK quatrot_logs Boost::headers)

# scripts/fuzz.sh builds this with Clang and the sanitizers.
add_executable(fuzz_logs EXCLUDE_FROM_ALL fuzz.cpp)
quatrot_compile_settings(fuzz_logs)
target_link_libraries(fuzz_logs PRIVATE quatrot_logs)
target_link_options(fuzz_logs PRIVATE -fsanitize=fuzzer)
