quatrot_library(no_proof COLD SOURCES absent.cpp LINK quatrot_cosim)

find_path(BUDDY_INCLUDE_DIR bdd.h)
find_library(BUDDY_LIBRARY ${buddy_name})
if(NOT BUDDY_INCLUDE_DIR OR NOT BUDDY_LIBRARY)
  message(WARNING "BuDDy (Debian's libbdd-dev) was not found, so `quatrot prove` is left out")
  return()
endif()

find_package(nlohmann_json REQUIRED)

quatrot_library(proof
  SOURCES accumulator.cpp accuracy.cpp adders.cpp blocks.cpp cells.cpp circuit.cpp datapath.cpp
          design.cpp diagrams.cpp dialect.cpp dots.cpp exhaust.cpp induction.cpp kept.cpp layer.cpp
          logic.cpp outputs.cpp pipeline.cpp polynomial.cpp probes.cpp processes.cpp proof.cpp
          remainder.cpp rounds.cpp samples.cpp scoreboard.cpp serial.cpp stream.cpp trace.cpp
          uses.cpp words.cpp
  LINK quatrot_cosim quatrot_generator quatrot_support nlohmann_json::nlohmann_json
       "${BUDDY_LIBRARY}")
target_include_directories(quatrot_proof SYSTEM PRIVATE "${BUDDY_INCLUDE_DIR}")
