quatrot_suite(cosim COST 150
  SOURCES build_cache.cpp parameters.cpp planted_faults.cpp rig.cpp squarers.cpp units.cpp unknowns.cpp
          verify_command.cpp
  LINK quatrot_cosim)
