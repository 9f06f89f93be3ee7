quatrot_library(no_proof COLD SOURCES without_buddy/ LINK quatrot_cosim)

find_path(BUDDY_INCLUDE_DIR bdd.h)
find_library(BUDDY_LIBRARY ${buddy_name})
if(NOT BUDDY_INCLUDE_DIR OR NOT BUDDY_LIBRARY)
  message(WARNING "BuDDy (Debian's libbdd-dev) was not found, so `quatrot prove` is left out")
  return()
endif()

find_package(nlohmann_json REQUIRED)

quatrot_library(proof
  SOURCES ./ EXCEPT without_buddy/
  LINK quatrot_cosim nlohmann_json::nlohmann_json "${BUDDY_LIBRARY}")
target_include_directories(quatrot_proof SYSTEM PRIVATE "${BUDDY_INCLUDE_DIR}")
