#include "measure/sweep/setup.hpp"

#include <fmt/format.h>

#include "measure/flows/period.hpp"
#include "measure/gates/cell.hpp"
#include "quatrot/error.hpp"
#include "sim/cosim/compile.hpp"
#include "support/files.hpp"
#include "support/process.hpp"
#include "support/versions.hpp"

namespace quatrot::measure {
namespace {

Texts tool_versions(const Measures& measures) {
  const bool places = measures.contains(Measure::ice40);
  const bool synthesises = measures.size() > measures.count(Measure::accuracy);
  cosim::require_simulator();
  if (synthesises) require_program("yosys", "yosys");
  if (places) require_program("nextpnr-ice40", "nextpnr-ice40");
  const std::string router = measures.contains(Measure::ecp5) ? ecp5_family.router() : "";

  Texts tools = {{"quatrot", QUATROT_VERSION}, {"verilator", verilator_version()}};
  if (synthesises) {
    tools["yosys"] = version_line({"yosys", "-V"}, "Yosys");
    // Debian packages ABC apart from Yosys, so either may change alone.
    const auto abc = canonical(find_program("yosys").value()).replace_filename("yosys-abc");
    if (exists(abc)) tools["abc"] = version_line({abc, "-s", "-q", "version"}, "ABC");
  }
  if (measures.contains(Measure::asic)) {
    if (const auto version = opensta_version()) tools["opensta"] = *version;
  }
  if (places) tools["nextpnr"] = version_line({"nextpnr-ice40", "--version"}, "nextpnr");
  if (!router.empty()) tools["nextpnr-ecp5"] = version_line({router, "--version"}, "Version");
  return tools;
}

void require_booth() {
  if (!run_process({{"yosys", "-q", "-p", "synth -booth -run none:none"}}).ok())
    throw Error(
        "--booth needs a Yosys that has synth -booth; docs/install.md tells how to get one");
}

std::string library_setting(const Library& library, std::size_t files) {
  std::string text = library.root.name();
  if (files > 1) text += fmt::format(" and {} more", files - 1);
  if (library.cells_left_out > 0)
    text += fmt::format(", less {} of the cells", library.cells_left_out);
  return fmt::format("{}, digest {:.16}", text, library.digest);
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

bool has_asic_tools() { return find_program("yosys") && std::filesystem::exists(default_liberty); }

Setup set_up(const std::vector<Job>& jobs, const Settings& settings) {
  if (jobs.empty()) return {};
  Measures measures;
  logs::ReadOptions reading = settings.reading;
  logs::Format& roomiest = reading.format = {1, 1};
  for (const auto& [point, wanted] : jobs) {
    measures.insert(wanted.begin(), wanted.end());
    if (point.status == Status::skipped) continue;
    const int width = std::stoi(point.options.at("width"));
    const int frac = std::stoi(point.options.at("frac"));
    if (width - frac > roomiest.width - roomiest.frac) roomiest = {width, frac};
  }
  temporary_folder();  // Without one, every point would fail.
  Setup setup{tool_versions(measures), {}, {}, {}, {}};
  const bool powers = measures.contains(Measure::power);
  if (powers || measures.contains(Measure::asic)) {
    setup.library = load_library(settings.liberty, settings.dont_use);
    if (powers) supply_voltage(*setup.library);
    setup.settings["library"] = library_setting(*setup.library, settings.liberty.size());
    if (settings.booth) {
      require_booth();
      setup.settings["library"] += ", with synth -booth";
    }
  }
  if (measures.contains(Measure::ice40)) setup.settings["device"] = settings.device.name;
  if (measures.contains(Measure::ecp5)) setup.settings["ecp5-device"] = settings.ecp5_device.name;
  if (settings.data) {
    setup.rotations = read_rotations(*settings.data, reading, setup.norms);
    setup.settings["rotations"] = fmt::format("{} rows of data, digest {:.16}",
                                              setup.rotations.size(), digest_of(setup.rotations));
  } else if (powers || measures.contains(Measure::accuracy)) {
    setup.settings["rotations"] =
        fmt::format("{} random, seed {}", settings.rotations, settings.seed);
  }
  return setup;
}

}  // namespace quatrot::measure
