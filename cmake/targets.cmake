# How every target of this project is compiled.

find_package(fmt REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(Threads REQUIRED)

function(quatrot_compile_settings target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}")
endfunction()

# quatrot_library(NAME SOURCES file... [LINK library...]) makes the library quatrot_NAME.
function(quatrot_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  add_library(quatrot_${name} STATIC ${arg_SOURCES})
  quatrot_compile_settings(quatrot_${name})
  target_link_libraries(quatrot_${name} PUBLIC ${arg_LINK})
endfunction()
