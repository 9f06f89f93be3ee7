cmake_minimum_required(VERSION 3.20)
project(quatrot VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Generates and verifies quaternion to rotation matrix hardware")

set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
include(cmake/targets.cmake)

add_subdirectory(generator)
add_subdirectory(sim)
add_subdirectory(cli)

enable_testing()
add_subdirectory(tests)
