#include "sim/sweep/setup.hpp"

#include <fmt/format.h>

#include "quatrot/error.hpp"
#include "sim/cosim/verify.hpp"
#include "sim/support/files.hpp"
#include "sim/support/process.hpp"
#include "sim/sweep/gates/cell.hpp"

namespace quatrot::sweep {
namespace {

constexpr std::chrono::seconds version_time_limit{60};

/// The first line that mentions `word`.
std::string version_line(const std::vector<std::string>& command, const std::string& word) {
  const Finished run = run_process({.arguments = command, .time_limit = version_time_limit});
  for (const auto& line : split_at(run.out + "\n" + run.err, '\n')) {
    if (run.ok() && line.find(word) != std::string::npos) return line;
  }
  throw Error(command[0] + " is installed but does not work: it gave no version");
}

Texts tool_versions(const Measures& measures) {
  const bool maps = measures.contains(Measure::asic) || measures.contains(Measure::power);
  const bool places = measures.contains(Measure::ice40);
  const bool synthesises = maps || places || measures.contains(Measure::luts);
  require_simulator();
  if (synthesises) require_program("yosys", "yosys");
  if (places) require_program("nextpnr-ice40", "nextpnr-ice40");

  Texts tools = {{"quatrot", QUATROT_VERSION},
                 {"verilator", version_line({"verilator", "--version"}, "Verilator")}};
  if (synthesises) tools["yosys"] = version_line({"yosys", "-V"}, "Yosys");
  // Debian packages ABC apart from Yosys, so either may change alone.
  if (synthesises && find_program("yosys-abc")) {
    tools["abc"] = version_line({"yosys-abc", "-s", "-q", "version"}, "ABC");
  }
  if (places) tools["nextpnr"] = version_line({"nextpnr-ice40", "--version"}, "nextpnr");
  return tools;
}

std::vector<Rotation> data_rotations(const Settings& settings, logs::Format format) {
  try {
    return read_rotations(*settings.data,
                          {.columns = settings.columns, .format = format, .tell = settings.tell});
  } catch (const Error& fault) {
    const std::string why = fault.what();
    const auto mentions = [&](const char* flag) { return why.find(flag) != std::string::npos; };
    const bool misleads = mentions("--order") || mentions("--raw") || mentions("--skip-bad") ||
                          mentions("--encoding");
    throw Error(why +
                (misleads ? "\nOf the options for reading logs, sweep has --columns only" : ""));
  }
}

std::string digest_of(const std::vector<Rotation>& rotations) {
  std::vector<std::uint64_t> words;
  for (const auto& rotation : rotations) {
    for (const auto& part : rotation) {
      words.insert(words.end(), {part.negative ? 1U : 0U, part.whole, part.fraction});
    }
  }
  return content_hash(
      {reinterpret_cast<const char*>(words.data()), words.size() * sizeof(std::uint64_t)});
}

}  // namespace

const std::vector<std::string>& measure_names() {
  static const std::vector<std::string> names = {"accuracy", "asic", "power", "luts", "ice40"};
  return names;
}

bool has_asic_tools() { return find_program("yosys") && std::filesystem::exists(default_liberty); }

Setup set_up(const Measures& measures, const Settings& settings, logs::Format format) {
  Setup setup{tool_versions(measures), {}, {}, {}};
  const bool powers = measures.contains(Measure::power);
  if (powers || measures.contains(Measure::asic)) {
    setup.library = load_library(settings.liberty);
    if (powers) supply_voltage(*setup.library);
    const auto& names = setup.library->root.names;
    setup.settings["library"] =
        fmt::format("{}, digest {:.16}", names.empty() ? "" : names[0], setup.library->digest);
  }
  if (measures.contains(Measure::ice40)) setup.settings["device"] = settings.device.name;
  if (settings.data) {
    setup.rotations = data_rotations(settings, format);
    setup.settings["rotations"] = fmt::format("{} rows of data, digest {:.16}",
                                              setup.rotations.size(), digest_of(setup.rotations));
  } else if (powers || measures.contains(Measure::accuracy)) {
    setup.settings["rotations"] =
        fmt::format("{} random, seed {}", settings.rotations, settings.seed);
  }
  return setup;
}

}  // namespace quatrot::sweep
