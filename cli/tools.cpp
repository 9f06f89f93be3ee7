#include "cli/tools.hpp"

#include <algorithm>

#include "cli/command.hpp"
#include "generator/spec/options.hpp"

namespace quatrot::cli {
namespace {

constexpr int default_timeout_seconds = 3600;
constexpr int max_timeout_seconds = 10'000'000;

measure::Device device_from(const Arguments& arguments, const std::string& option,
                            const std::vector<measure::Device>& devices) {
  std::vector<std::string> names(devices.size());
  std::ranges::transform(devices, names.begin(), &measure::Device::name);
  return devices[parse_choice("--" + option, arguments.get(option).value_or(names[0]), names)];
}

}  // namespace

std::vector<CommandOption> with_tool_parameters(std::vector<CommandOption> own) {
  own.insert(own.end(),
             {{"booth", "",
               "Build each * of --arch plain as a Booth multiplier. This needs a Yosys that has "
               "synth -booth"},
              {"device", "hx8k|hx1k|up5k", "The iCE40 part to place on (default hx8k)"},
              {"ecp5-device", "25k|45k|85k", "The ECP5 part to place on (default 25k)"}});
  return own;
}

measure::Settings tool_settings(const Arguments& arguments) {
  measure::Settings settings{.folder = {}, .tell = tell_user};
  if (arguments.has("liberty")) {
    const auto& files = arguments.values.at("liberty");
    settings.liberty.assign(files.begin(), files.end());
  }
  if (arguments.has("dont-use")) settings.dont_use = arguments.values.at("dont-use");
  settings.booth = arguments.has("booth");
  settings.device = device_from(arguments, "device", measure::ice40_family.devices);
  settings.ecp5_device = device_from(arguments, "ecp5-device", measure::ecp5_family.devices);
  settings.timeout = std::chrono::seconds(
      arguments.number("timeout", 1, max_timeout_seconds, default_timeout_seconds));
  return settings;
}

}  // namespace quatrot::cli
