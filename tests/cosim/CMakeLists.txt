quatrot_suite(cosim COST 150
  SOURCES bound.cpp build_cache.cpp dialect.cpp parameters.cpp planted_faults.cpp rig.cpp
          rotation.cpp serial.cpp squarers.cpp tie_bits.cpp units.cpp unknowns.cpp
          verify_command.cpp
  LINK quatrot_cosim)
