quatrot_library(commands COLD SOURCES ./ EXCEPT main.cpp LINK quatrot_measure quatrot_testbench)

find_package(CLI11 REQUIRED)

add_executable(quatrot main.cpp)
quatrot_compile_settings(quatrot -O0)
target_link_libraries(quatrot PRIVATE quatrot_commands CLI11::CLI11)
if(TARGET quatrot_proof)
  target_link_libraries(quatrot PRIVATE quatrot_proof)
else()
  target_link_libraries(quatrot PRIVATE quatrot_no_proof)
endif()
set_target_properties(quatrot PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
