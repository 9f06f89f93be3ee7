find_package(FastFloat REQUIRED)
find_package(Iconv REQUIRED)

quatrot_library(model HOT SOURCES model/ LINK quatrot_spec Boost::headers)
target_include_directories(quatrot_model PUBLIC
                           "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/model/include>")

quatrot_library(cosim HOT
  SOURCES cosim/ LINK quatrot_generator quatrot_model quatrot_support ${CMAKE_DL_LIBS})

quatrot_library(testbench COLD SOURCES testbench/ LINK quatrot_cosim)

quatrot_library(logs HOT
  SOURCES logs/ LINK quatrot_support ${fmt_library} FastFloat::fast_float Iconv::Iconv)

quatrot_library(run HOT SOURCES run/ LINK quatrot_cosim quatrot_logs)
