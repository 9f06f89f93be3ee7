# The golden model links this too, so it depends on nothing.
quatrot_library(spec SOURCES spec/)
target_include_directories(quatrot_spec PUBLIC
                           "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")

# The search for a folded unit's schedule is most of the time that `generate` takes.
quatrot_library(schedule HOT SOURCES units/folded/scheduling/)

quatrot_library(cells
  SOURCES graph/ arch/ ir/ technology/ blocks/ passes/ normalize/ units/ EXCEPT /scheduling/
  LINK quatrot_schedule quatrot_spec ${fmt_library} Boost::headers)

quatrot_library(generator SOURCES verilog/ build.cpp generate.cpp structures.cpp
                          LINK quatrot_cells)
