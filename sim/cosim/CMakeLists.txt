quatrot_library(cosim HOT
  SOURCES bench.cpp build_cache.cpp compile.cpp converter.cpp corners.cpp simulation.cpp
          stimulus.cpp stream_rules.cpp traffic.cpp verify.cpp wires.cpp
  LINK quatrot_generator quatrot_model quatrot_support ${CMAKE_DL_LIBS})
