# The golden model links this too, so it depends on nothing.
quatrot_library(spec SOURCES spec/names.cpp spec/options.cpp spec/ports.cpp spec/resolve.cpp)
target_include_directories(quatrot_spec PUBLIC
                           "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
