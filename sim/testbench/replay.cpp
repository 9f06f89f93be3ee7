#include "sim/testbench/replay.hpp"

#include <fmt/format.h>

#include <sstream>

#include "sim/testbench/testbench.hpp"
#include "support/files.hpp"
#include "support/output_file.hpp"
#include "support/process.hpp"

namespace quatrot {
namespace {

// A small unit gets through all of these in the usual time.
constexpr int most_vectors = 2000;
constexpr std::chrono::seconds usual_time{3};
// A slow unit must finish `least_vectors` in this time.
constexpr std::chrono::seconds longest_time{600};

/// Returns the rest of the line after the last `mark`, if there is one.
std::string after_last(const std::string& text, const std::string& mark) {
  const std::size_t at = text.rfind(mark);
  if (at == std::string::npos) return {};
  return text.substr(at + mark.size(), text.find('\n', at) - at - mark.size());
}

Replay attempt(const Spec& spec, const std::string& verilog, TestbenchOptions options) {
  using enum Replay::Outcome;
  const ScratchFolder folder;
  write_file(folder.path() / "unit.v", verilog);
  write_file(folder.path() / "bench.v", testbench(spec, options));
  // Icarus passes the names of its temporary files through a shell.
  const Finished built = run_process(
      {{"iverilog", "-g2012", "-s", replay_module, "-o", "bench.vvp", "bench.v", "unit.v"},
       folder.path(),
       {"TMPDIR=.", "TMP=."},
       {},
       longest_time});
  if (!built.ok()) {
    return {rejected, fmt::format("Icarus cannot compile the file (status {}): {}", built.status,
                                  built.err.substr(0, built.err.find('\n')))};
  }
  const bool must_finish = options.vectors == least_vectors;
  const Finished run = run_process(
      {{"vvp", "-n", "bench.vvp"}, folder.path(), {}, {}, must_finish ? longest_time : usual_time});
  if (const std::string fault = after_last(run.out, "FAIL: "); !fault.empty()) {
    return {failed, "Icarus differs from the golden model in " + fault};
  }
  int results = 0;
  int cycles = 0;
  std::istringstream(after_last(run.out, "checked ")) >> results >> cycles;
  if (run.timed_out ? results >= least_vectors : run.ok() && results == options.vectors) {
    return {passed, fmt::format("{} results in {} cycles match in Icarus too", results, cycles)};
  }
  if (run.timed_out && !must_finish) {
    options.vectors = least_vectors;
    return attempt(spec, verilog, options);
  }
  return {failed, fmt::format("Icarus {} after {} results",
                              run.timed_out ? "ran out of time" : "stopped", results)};
}

}  // namespace

Replay replay_in_icarus(const Spec& spec, const std::string& verilog,
                        const cosim::Parameters& parameters, std::uint64_t seed) {
  if (find_program("iverilog") && find_program("vvp")) {
    return attempt(spec, verilog, {most_vectors, seed, parameters, true});
  }
  return {Replay::Outcome::no_icarus, "Icarus is not installed (Debian package iverilog)"};
}

}  // namespace quatrot
