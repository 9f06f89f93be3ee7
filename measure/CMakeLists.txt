find_package(nlohmann_json REQUIRED)

quatrot_library(flows SOURCES gates/ flows/ LINK quatrot_run)

quatrot_library(measure COLD
  SOURCES sweep/ report/ tune/ LINK quatrot_flows nlohmann_json::nlohmann_json)
