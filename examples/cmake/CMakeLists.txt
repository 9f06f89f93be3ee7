# A project that uses quatrot: an installed one, or with -DQUATROT_GIT_URL=... one that it fetches.
cmake_minimum_required(VERSION 3.21)
project(attitude LANGUAGES CXX)

if(QUATROT_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(quatrot GIT_REPOSITORY "${QUATROT_GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(quatrot)
else()
  find_package(quatrot 1.0 REQUIRED)
endif()

quatrot_generate(attitude_rtl OUTPUT rtl/attitude.v TESTBENCH rtl/attitude_tb.v
                 OPTIONS --width 12 --name attitude)

add_executable(expected expected.cpp)
target_link_libraries(expected PRIVATE quatrot::model)
