quatrot_library(cosim HOT
  SOURCES bench.cpp bound.cpp build_cache.cpp compile.cpp connections.cpp converter.cpp corners.cpp
          dialect.cpp lint.cpp parameters.cpp simulation.cpp stimulus.cpp stream_rules.cpp ties.cpp
          tokens.cpp traffic.cpp two_squares.cpp vectors.cpp verify.cpp wires.cpp
  LINK quatrot_generator quatrot_model quatrot_support ${CMAKE_DL_LIBS})
