# Read by find_package(quatrot).

include(CMakeFindDependencyMacro)
find_dependency(Boost 1.74 CONFIG)
find_package(fmt QUIET)  # Only quatrot::generator needs it.

include("${CMAKE_CURRENT_LIST_DIR}/quatrot-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/quatrot_generate.cmake")
