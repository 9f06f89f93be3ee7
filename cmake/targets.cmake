# How every target of this project is compiled.

option(QUATROT_WERROR "Treat compiler warnings as errors" OFF)
option(QUATROT_WHEEL "Build what the Python wheel holds; pyproject.toml sets this" OFF)

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

find_package(fmt REQUIRED)
find_package(Boost 1.74 CONFIG REQUIRED)
find_package(Threads REQUIRED)

# A wheel may count on no shared library but those of C and C++.
if(QUATROT_WHEEL)
  set(fmt_library fmt::fmt-header-only)
  set(buddy_name libbdd.a)
  find_library(ZLIB_LIBRARY libz.a REQUIRED)
else()
  set(fmt_library fmt::fmt)
  set(buddy_name bdd)
endif()

# Debian 12's Boost uses std::unary_function, which libc++ gives only when asked.
if(CMAKE_CXX_COMPILER_ID MATCHES Clang AND Boost_VERSION VERSION_LESS 1.81)
  add_compile_definitions(_LIBCPP_ENABLE_CXX17_REMOVED_UNARY_BINARY_FUNCTION)
endif()

# quatrot_compile_settings(TARGET [LEVEL]) compiles a target as one source, which reads the standard
# headers once. With no build type, LEVEL (default -O1) optimises only where it pays.
function(quatrot_compile_settings target)
  set(level -O1)
  if(ARGC GREATER 1)
    set(level ${ARGV1})
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow "$<$<CONFIG:>:${level}>"
                                           "$<$<BOOL:${QUATROT_WERROR}>:-Werror>")
  target_compile_definitions(${target} PRIVATE "QUATROT_VERSION=\"${PROJECT_VERSION}\"")
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}")
endfunction()

# quatrot_library(NAME [HOT|COLD] SOURCES file... [LINK library...]) makes the library quatrot_NAME.
# HOT is for code that runs once a sample; COLD for code whose speed does not matter.
function(quatrot_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "HOT;COLD" "" "SOURCES;LINK")
  add_library(quatrot_${name} STATIC ${arg_SOURCES})
  if(arg_HOT)
    quatrot_compile_settings(quatrot_${name} -O2)
  elseif(arg_COLD)
    quatrot_compile_settings(quatrot_${name} -O0)
  else()
    quatrot_compile_settings(quatrot_${name})
  endif()
  target_link_libraries(quatrot_${name} PUBLIC ${arg_LINK})
endfunction()
