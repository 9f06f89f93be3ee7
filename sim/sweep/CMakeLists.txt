find_package(nlohmann_json REQUIRED)

quatrot_library(measure
  SOURCES gates/cell.cpp gates/delays.cpp gates/liberty.cpp gates/library.cpp gates/logic.cpp
          gates/netlist.cpp gates/simulator.cpp
          measure/accuracy.cpp measure/asic.cpp measure/fpga.cpp measure/fpga_wrapper.cpp
          measure/period.cpp measure/power.cpp measure/rotations.cpp measure/tool.cpp
  LINK quatrot_cosim quatrot_logs quatrot_run)

quatrot_library(sweep COLD
  SOURCES plan.cpp results.cpp results_json.cpp setup.cpp steps.cpp sweep.cpp
          report/charts.cpp report/columns.cpp report/html.cpp report/report.cpp report/scale.cpp
          report/svg.cpp report/tables.cpp
  LINK quatrot_measure nlohmann_json::nlohmann_json)
