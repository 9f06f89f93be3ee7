# How every target of this project is compiled.

option(QUATROT_WERROR "Treat compiler warnings as errors" OFF)
option(QUATROT_UNITY "Compile each target as one source, which is quickest from cold" ON)
option(QUATROT_CCACHE "Compile through ccache, if it is installed" OFF)
option(QUATROT_WHEEL "Build what the Python wheel holds; pyproject.toml sets this" OFF)

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

if(QUATROT_CCACHE)
  find_program(CCACHE_PROGRAM ccache)
  if(CCACHE_PROGRAM)
    set(CMAKE_CXX_COMPILER_LAUNCHER "${CCACHE_PROGRAM}")
  endif()
endif()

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

# quatrot_compile_settings(TARGET [LEVEL]) gives a target the project's warnings. With no build type,
# LEVEL (default -O1) optimises only where it pays.
function(quatrot_compile_settings target)
  set(level -O1)
  if(ARGC GREATER 1)
    set(level ${ARGV1})
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${QUATROT_UNITY} UNITY_BUILD_BATCH_SIZE 0)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow "$<$<CONFIG:>:${level}>"
                                           "$<$<BOOL:${QUATROT_WERROR}>:-Werror>")
  target_compile_definitions(${target} PRIVATE "QUATROT_VERSION=\"${PROJECT_VERSION}\"")
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}")
endfunction()

# quatrot_sources(VARIABLE path... [EXCEPT pattern]) lists the named files, and every .cpp file below
# the named folders. So a new file needs no line in any CMakeLists.txt.
function(quatrot_sources variable)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "EXCEPT" "")
  list(TRANSFORM arg_UNPARSED_ARGUMENTS APPEND "*.cpp" REGEX "/$")
  set(sources "")
  foreach(path IN LISTS arg_UNPARSED_ARGUMENTS)
    set(found ${path})
    if(path MATCHES "[*]")
      file(GLOB_RECURSE found CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${path})
    endif()
    list(APPEND sources ${found})
  endforeach()
  if(arg_EXCEPT)
    list(FILTER sources EXCLUDE REGEX "${arg_EXCEPT}")
  endif()
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

# quatrot_library(NAME [HOT|COLD] SOURCES path... [EXCEPT pattern] [LINK library...]) makes the
# library quatrot_NAME. HOT is for code that runs once a sample; COLD for code whose speed does not
# matter. A path that ends in / is a folder.
function(quatrot_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "HOT;COLD" "" "SOURCES;LINK")
  quatrot_sources(sources ${arg_SOURCES})
  add_library(quatrot_${name} STATIC ${sources})
  if(arg_HOT)
    quatrot_compile_settings(quatrot_${name} -O2)
  elseif(arg_COLD)
    quatrot_compile_settings(quatrot_${name} -O0)
  else()
    quatrot_compile_settings(quatrot_${name})
  endif()
  target_link_libraries(quatrot_${name} PUBLIC ${arg_LINK})
endfunction()
