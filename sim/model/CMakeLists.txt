quatrot_library(model HOT SOURCES code.cpp model.cpp normalize.cpp LINK quatrot_spec Boost::headers)
target_include_directories(quatrot_model PUBLIC
                           "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")
