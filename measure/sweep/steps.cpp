#include "measure/sweep/steps.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/spec/options.hpp"
#include "measure/flows/accuracy.hpp"
#include "measure/flows/asic.hpp"
#include "measure/flows/period.hpp"
#include "measure/flows/power.hpp"
#include "measure/sweep/plan.hpp"
#include "measure/sweep/results.hpp"
#include "measure/sweep/results_json.hpp"
#include "sim/cosim/verify.hpp"
#include "support/files.hpp"
#include "support/output_file.hpp"

namespace quatrot::measure {
namespace {

constexpr std::uint64_t verified_vectors = 10'000;

// The file's opening comment is left out: it has the command, where a default may be named or not.
std::string unit_digest(const Spec& spec, const std::string& verilog) {
  std::string_view code = verilog;
  while (code.starts_with("//")) code.remove_prefix(std::min(code.find('\n'), code.size() - 1) + 1);
  std::string text(code);
  for (const auto& option : unit_options()) {
    // A new option that is not used leaves the points that were kept before it as they are.
    const std::string value = option.settled(spec);
    if (value != option.unlisted) text += " " + option.name + " " + value;
  }
  return content_hash(text);
}

// The figures of iCE40 have no prefix, and they are not the same set as those of the others.
Figures figures_of(const FpgaCells& cells, const std::string& prefix) {
  const auto& [luts, carries, flip_flops, dsps, shift_registers] = cells;
  if (prefix.empty())
    return {{"luts", luts}, {"carries", carries}, {"ice40_flip_flops", flip_flops}};
  return {{prefix + "luts", luts}, {prefix + "flip_flops", flip_flops}, {prefix + "dsps", dsps}};
}

class UnitSteps {
 public:
  UnitSteps(const Job& job, const Settings& settings, const Setup& setup, Deadline deadline)
      : measures_(job.measures),
        settings_(settings),
        setup_(setup),
        deadline_(deadline),
        spec_(spec_of(job.point)),
        verilog_(settings.generator(spec_)),
        digest_(unit_digest(spec_, verilog_)) {}

  /// Without `may_measure`, this stops at the first step that is not kept, and returns false.
  bool gather(Figures& figures, bool may_measure) {
    for (const auto& step : steps()) {
      const auto path = kept_path(step);
      auto found = exists(path) ? parse_figures(read_file(path)) : std::nullopt;
      if (!found) {
        if (!may_measure) return false;
        if (has_passed(deadline_))
          throw StepFailure("the step '" + step.name + "' had not started", "");
        found = (this->*step.measure)();
        write_file(path, json_of(*found));
      }
      figures.merge(*found);
    }
    return true;
  }

 private:
  struct Step {
    std::string name;
    std::vector<std::string> depends_on;  ///< These are names of tools and settings.
    Figures (UnitSteps::*measure)();
    int revision = 1;  ///< Raise it when the same Verilog and tools come to give other figures.
  };

  [[nodiscard]] std::vector<Step> steps() const {
    std::vector<Step> list = {
        {fmt::format("verify with seed {}", settings_.seed), {"verilator"}, &UnitSteps::verified}};
    const auto add = [&](Measure measure, std::vector<std::string> needs, auto function,
                         int revision = 1) {
      const std::string& name = measure_names[static_cast<std::size_t>(measure)];
      if (measures_.contains(measure)) list.push_back({name, needs, function, revision});
    };
    add(Measure::accuracy, {"rotations"}, &UnitSteps::accuracy);
    add(Measure::asic, {"yosys", "abc", "library"}, &UnitSteps::asic);
    if (measures_.contains(Measure::asic) && spec_.clocked() && setup_.tools.contains("opensta")) {
      list.push_back({"period", {"yosys", "abc", "library", "opensta"}, &UnitSteps::period});
    }
    add(Measure::power, {"yosys", "abc", "library", "rotations"}, &UnitSteps::power, 2);
    if (!measures_.contains(Measure::ice40)) add(Measure::luts, {"yosys", "abc"}, &UnitSteps::luts);
    add(Measure::ice40, {"yosys", "abc", "nextpnr", "device"}, &UnitSteps::ice40, 2);
    add(Measure::ecp5, {"yosys", "abc", "nextpnr-ecp5", "ecp5-device"}, &UnitSteps::ecp5, 3);
    add(Measure::xilinx, {"yosys", "abc"}, &UnitSteps::xilinx, 2);
    return list;
  }

  [[nodiscard]] std::filesystem::path kept_path(const Step& step) const {
    std::string key =
        fmt::format("{} {} {} {}", QUATROT_VERSION, step.revision, step.name, digest_);
    for (const auto& name : step.depends_on) {
      key += "\n" + text_of(setup_.tools, name) + text_of(setup_.settings, name);
    }
    return settings_.folder / "kept" / (content_hash(key) + ".json");
  }

  Figures verified() {
    const std::uint64_t vectors = affordable_vectors(spec_, verified_vectors);
    const Verdict verdict = verify(
        spec_,
        {.vectors = vectors, .seed = settings_.seed, .verilog = verilog_, .deadline = deadline_});
    if (verdict.mismatch) {
      throw StepFailure(
          fmt::format("it differs from the golden model in cycle {}", verdict.mismatch->cycle),
          fmt::format("{}\nTo repeat it: {} --vectors {} --seed {}\n", verdict.mismatch->what,
                      command_line("verify", spec_), vectors, settings_.seed));
    }
    return {{"verified", verdict.results}, {"clocks_per_result", spec_.clocks_per_result()}};
  }

  Figures accuracy() {
    const Accuracy found = measure_accuracy(spec_, setup_.rotations);
    Figures figures = {{"rotations", found.rotations},
                       {"exact_max_lsb", found.exact_lsb.largest},
                       {"exact_rms_lsb", found.exact_lsb.rms},
                       {"true_max_lsb", found.true_lsb.largest},
                       {"true_rms_lsb", found.true_lsb.rms},
                       {"angle_max_deg", found.angle_degrees.largest},
                       {"angle_rms_deg", found.angle_degrees.rms},
                       {"orthogonality", found.orthogonality}};
    if (!spec_.rotates()) return figures;
    figures.insert({{"vector_exact_max_lsb", found.vector_exact_lsb.largest},
                    {"vector_exact_rms_lsb", found.vector_exact_lsb.rms},
                    {"vector_true_max_lsb", found.vector_true_lsb.largest},
                    {"vector_true_rms_lsb", found.vector_true_lsb.rms}});
    return figures;
  }

  const MappedUnit& mapped() {
    if (!mapped_)
      mapped_ = map_to_cells(verilog_, spec_.name, *setup_.library, deadline_, settings_.booth);
    return *mapped_;
  }

  Figures asic() {
    const MappedUnit& unit = mapped();
    return {{"area", unit.area}, {"delay_ps", unit.delay_ps}, {"flip_flops", unit.flip_flops}};
  }

  Figures period() {
    return {{"period_ps", clock_period_ps(mapped(), *setup_.library, deadline_).value()}};
  }

  Figures power() {
    const Energy energy =
        measure_energy(spec_, mapped().netlist, *setup_.library, setup_.rotations, deadline_);
    Figures figures = {{"energy_pj", energy.picojoules},
                       {"glitch_energy_pj", energy.glitch_picojoules}};
    if (energy.internal_picojoules) {
      figures["internal_energy_pj"] = *energy.internal_picojoules;
      figures["total_energy_pj"] = energy.picojoules + *energy.internal_picojoules;
    }
    return figures;
  }

  Figures checked_figures(const FpgaUnit& unit, const std::string& prefix) {
    if (unit.cells.needs_simulation()) require_right_netlist(spec_, unit.netlist, deadline_);
    return figures_of(unit.cells, prefix);
  }

  Figures counted(const Family& family, const std::string& prefix) {
    return checked_figures(synthesise_fpga(family, verilog_, spec_.name, deadline_), prefix);
  }

  Figures placed(const Family& family, const Device& device, const std::string& prefix) {
    const PlacedUnit unit =
        place_and_route(family, device, verilog_, spec_.name, ports_of(spec_), deadline_);
    Figures figures = checked_figures(unit, prefix);
    figures[prefix + "fits"] = unit.fmax_mhz ? 1 : 0;
    if (unit.logic_cells) figures[prefix + "logic_cells"] = *unit.logic_cells;
    if (unit.fmax_mhz) figures[prefix + "fmax_mhz"] = *unit.fmax_mhz;
    return figures;
  }

  Figures luts() { return counted(ice40_family, ""); }
  Figures ice40() { return placed(ice40_family, settings_.device, ""); }
  Figures ecp5() { return placed(ecp5_family, settings_.ecp5_device, "ecp5_"); }
  Figures xilinx() { return counted(xilinx_family, "xilinx_"); }

  const Measures& measures_;
  const Settings& settings_;
  const Setup& setup_;
  Deadline deadline_;
  Spec spec_;
  std::string verilog_;
  std::string digest_;
  std::optional<MappedUnit> mapped_;
};

std::filesystem::path log_path(const Point& point, const Settings& settings) {
  return settings.folder / "logs" / fmt::format("{:.12}.log", content_hash(arguments_text(point)));
}

void record_failure(Point& point, const Settings& settings, const Deadline& deadline,
                    const std::exception& fault) {
  const std::string why = fault.what();
  const auto* step = dynamic_cast<const StepFailure*>(&fault);
  point.status = has_passed(deadline) ? Status::timeout : Status::failed;
  point.reason = why.substr(0, why.find('\n'));
  if (point.status == Status::timeout) {
    point.reason = fmt::format("it took over {} s: {}", settings.timeout->count(), point.reason);
  }
  const auto path = log_path(point, settings);
  std::filesystem::create_directories(path.parent_path());
  write_file(path, fmt::format("{}\n{}\n\n{}", arguments_text(point), why, step ? step->log : ""));
  point.log = path.string();
}

}  // namespace

bool recall_job(Job& job, const Settings& settings, const Setup& setup) {
  if (job.point.status == Status::skipped) return true;
  try {
    return UnitSteps(job, settings, setup, {}).gather(job.point.figures, /*may_measure=*/false);
  } catch (const std::exception&) {
    return false;  // `run_job` meets the fault again, and records it.
  }
}

void run_job(Job& job, const Settings& settings, const Setup& setup) {
  const Deadline deadline = settings.deadline_from_now();
  try {
    std::filesystem::remove(log_path(job.point, settings));
    UnitSteps(job, settings, setup, deadline).gather(job.point.figures, /*may_measure=*/true);
  } catch (const std::exception& fault) {
    record_failure(job.point, settings, deadline, fault);
  }
}

}  // namespace quatrot::measure
