find_package(nlohmann_json REQUIRED)
find_path(BUDDY_INCLUDE_DIR bdd.h REQUIRED)
find_library(BUDDY_LIBRARY bdd REQUIRED)

quatrot_library(proof
  SOURCES algebra.cpp cells.cpp circuit.cpp datapath.cpp design.cpp diagrams.cpp dialect.cpp entries.cpp
          exhaust.cpp format.cpp induction.cpp logic.cpp pipeline.cpp proof.cpp samples.cpp
          squarers.cpp stream.cpp words.cpp
  LINK quatrot_cosim quatrot_generator quatrot_support nlohmann_json::nlohmann_json
       "${BUDDY_LIBRARY}")
target_include_directories(quatrot_proof SYSTEM PRIVATE "${BUDDY_INCLUDE_DIR}")
