if(NOT TARGET quatrot_proof)
  return()
endif()

quatrot_suite(proof COST 50
  SOURCES faults.cpp mutants.cpp mutation.cpp parts.cpp rewriting.cpp rotation.cpp
          serial.cpp shared.cpp stream.cpp units.cpp
  LINK quatrot_proof)
