#include "measure/tune/flow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "measure/flows/asic.hpp"
#include "measure/flows/period.hpp"
#include "support/files.hpp"
#include "support/output_file.hpp"

namespace quatrot::tune {
namespace {

// A user's name for something becomes one short word, which no tool can read as a directive.
std::string quoted_word(std::string name) {
  std::ranges::replace_if(
      name, [](char letter) { return letter <= ' ' || letter > '~'; }, '?');
  return fmt::format("'{:.40}'", name);
}

Flow cell_flow(const measure::Settings& settings) {
  require_program("sta", "opensta");
  const measure::Library library = measure::load_library(settings.liberty, settings.dont_use);
  return {"Yosys and OpenSTA, with the cells of " + quoted_word(library.root.name()),
          [=](const Spec& spec, const std::string& verilog) {
            const auto deadline = settings.deadline_from_now();
            const auto unit = map_to_cells(verilog, spec.name, library, deadline, settings.booth);
            return Measurement{
                unit.area, clock_period_ps(unit, library, deadline).value(),
                std::make_shared<measure::CellNetlist>(cell_netlist_of(unit, library))};
          }};
}

// An ECP5 has no count of logic cells, so its size is its LUTs and flip-flops together.
Flow fpga_flow(const measure::Family& family, const measure::Device& device,
               const measure::Settings& settings) {
  const std::string router = family.router();
  require_program(router, router);
  return {fmt::format("Yosys and {}, on the device {}", router, device.name),
          [=](const Spec& spec, const std::string& verilog) {
            const measure::PlacedUnit unit = place_and_route(
                family, device, verilog, spec.name, ports_of(spec), settings.deadline_from_now());
            return Measurement{
                1.0 * unit.logic_cells.value_or(unit.cells.luts + unit.cells.flip_flops),
                unit.fmax_mhz ? 1e6 / *unit.fmax_mhz : 0,
                std::make_shared<measure::CellNetlist>(unit.netlist)};
          }};
}

std::optional<Measurement> last_line_of(std::string_view output) {
  output = output.substr(0, output.find_last_not_of(" \t\r\n") + 1);
  std::istringstream line(std::string(output.substr(output.rfind('\n') + 1)));
  Measurement found;
  if (line >> found.size >> found.period_ps && line.eof() && found.size > 0 && found.period_ps > 0)
    return found;
  return std::nullopt;
}

std::string fault_of(const Finished& run, std::chrono::seconds timeout) {
  if (run.timed_out)
    return fmt::format("was stopped after {} s; --timeout allows more", timeout.count());
  if (run.status != 0) return fmt::format("failed with exit status {}", run.status);
  return "did not end its output with a line of two positive numbers, SIZE PERIOD_PS";
}

std::string shown(const char* stream, const std::string& text) {
  if (text.empty()) return fmt::format("\nIts standard {} was empty.", stream);
  return fmt::format("\nIts standard {} ended with:\n{}", stream, measure::last_lines(text));
}

}  // namespace

Flow target_flow(const Spec& spec, const measure::Settings& settings) {
  if (spec.target == Target::generic || spec.target == Target::xilinx) {
    throw Error(
        "tune has tools to measure --target asic, ice40 and ecp5. For any other target, give your "
        "own with --flow");
  }
  if (spec.target == Target::ice40 && spec.dsp)
    throw Error("quatrot's flow for iCE40 uses no DSP blocks, so --dsp needs your own --flow");
  require_program("yosys", "yosys");
  if (spec.target == Target::asic) return cell_flow(settings);
  return spec.target == Target::ice40
             ? fpga_flow(measure::ice40_family, settings.device, settings)
             : fpga_flow(measure::ecp5_family, settings.ecp5_device, settings);
}

Flow user_flow(const std::string& program, const std::string& megahertz,
               std::chrono::seconds timeout) {
  const auto path = find_program(program);
  if (!path) {
    throw Error(
        fmt::format("--flow {} is not a program that can be run: {}", shell_word(program),
                    program.find('/') == std::string::npos
                        ? "it is not on PATH. For a file in this folder, write ./ before its name"
                        : "there is no such file, or it is not executable"));
  }
  return {
      "the flow " + quoted_word(path->filename()),
      [=](const Spec& spec, const std::string& verilog) {
        const ScratchFolder scratch;
        const auto file = absolute(scratch.path() / "unit.v");
        write_file(file, verilog);
        const Finished run = run_process({.arguments = {*path, file, spec.name, megahertz},
                                          .time_limit = timeout,
                                          .kept_bytes = measure::shown_bytes});
        if (const auto found = last_line_of(run.out); found && run.ok()) return *found;
        throw Error(fmt::format("the flow {} {}.{}{}", shell_word(program), fault_of(run, timeout),
                                shown("output", run.out), shown("error", run.err)));
      }};
}

// No unit runs at 2 GHz and at 200 times the clock that was asked for.
bool looks_like_nanoseconds(const Measurement& measured, double wanted_megahertz) {
  return measured.megahertz() > std::clamp<double>(200 * wanted_megahertz, 2000, max_frequency);
}

}  // namespace quatrot::tune
