cmake_minimum_required(VERSION 3.21)
project(quatrot VERSION 1.1.0 LANGUAGES CXX
        DESCRIPTION "Generates and verifies quaternion to rotation matrix hardware")

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

include(cmake/targets.cmake)
include(cmake/quatrot_generate.cmake)

# Inside another project, only what that project uses is built.
if(NOT PROJECT_IS_TOP_LEVEL)
  set_property(DIRECTORY PROPERTY EXCLUDE_FROM_ALL ON)
endif()

foreach(folder generator support sim proof measure cli)
  add_subdirectory(${folder})
endforeach()

add_library(quatrot::model ALIAS quatrot_model)
add_library(quatrot::generator ALIAS quatrot_generator)
add_executable(quatrot::quatrot ALIAS quatrot)
set(public_libraries quatrot_model quatrot_spec quatrot_generator quatrot_cells quatrot_schedule)
set_target_properties(${public_libraries} PROPERTIES POSITION_INDEPENDENT_CODE ON)

if(QUATROT_WHEEL)
  add_subdirectory(python)
elseif(PROJECT_IS_TOP_LEVEL)
  include(cmake/install.cmake)
  add_subdirectory(bench)
  find_package(doctest QUIET)
  if(doctest_FOUND)
    enable_testing()
    add_subdirectory(tests)
  else()
    message(STATUS "doctest was not found, so the tests are left out")
  endif()
endif()
