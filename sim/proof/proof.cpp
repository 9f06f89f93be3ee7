#include "sim/proof/proof.hpp"

#include <algorithm>
#include <chrono>

#include "generator/spec/latency.hpp"
#include "quatrot/generate.hpp"
#include "sim/cosim/dialect.hpp"
#include "sim/cosim/parameters.hpp"
#include "sim/proof/datapath.hpp"
#include "sim/proof/kept.hpp"
#include "sim/proof/serial.hpp"
#include "sim/proof/trace.hpp"
#include "sim/support/progress.hpp"

namespace quatrot::proof {
namespace {

std::string matrix_claim(const Spec& spec) {
  const bool is_unit = spec.input == Input::unit;
  int bits = 0;
  for (const Field& input : signature_of(spec).inputs) bits += input.width;
  const std::string inputs =
      is_unit ? "every input with |q|^2 <= 1.25" : fmt::format("all 2^{} inputs", bits);
  const char* value = is_unit ? "equation (1) in its form for unit input" : "equation (1)";
  if (spec.round == Round::exact) return fmt::format("for {}, each entry is {}", inputs, value);
  if (matrix_layer(spec).drops_columns()) {
    return fmt::format("for {}, each entry is less than 1 LSB from {}, then limited as specified",
                       inputs, value);
  }
  return fmt::format("for {}, each entry is {}, rounded and limited as specified", inputs, value);
}

std::string claim_of(const Spec& spec) {
  if (!spec.rotates()) return matrix_claim(spec);
  return fmt::format("{}, and each y is {} limited as specified", matrix_claim(spec),
                     spec.round == Round::faithful
                         ? "less than 1 LSB from its row of those entries times v, then"
                         : "its row of those entries times v, rounded and");
}

/// Takes the steps in order. Each throws `Unproved`, or returns what it found.
class Prover {
 public:
  Prover(const Spec& spec, const ProofOptions& options) : spec_(spec), options_(options) {}

  Proof run() {
    try {
      if (spec_.input == Input::normalize) {
        throw Unproved(
            "--input normalize divides, and the proof covers only sums of squares and products");
      }
      if (spec_.serial) {
        prove_serial();
      } else if (spec_.is_folded()) {
        prove_rounds();
      } else {
        prove_pipeline();
      }
      if (!spec_.serial) prove_arithmetic();
      proof_.conclusion = claim_of(spec_);
      proof_.proved = true;
    } catch (const cosim::RefusedText& refusal) {
      proof_.conclusion = refusal.what();
    } catch (const Unproved& failure) {
      proof_.conclusion = failure.what();
      if (function_)
        proof_.counterexample = counterexample_among(spec_, *function_, failure.suspects);
      if (proof_.counterexample.empty()) proof_.counterexample = failure.witness;
    }
    return proof_;
  }

 private:
  void step(const char* name, const char* method, const std::function<std::string()>& take) {
    ProofStep taken{name, method};
    const auto start = std::chrono::steady_clock::now();
    const auto report = [&] {
      taken.seconds =
          std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
      proof_.steps.push_back(taken);
      if (options_.on_step) options_.on_step(taken);
    };
    try {
      taken.finding = take();
    } catch (const std::runtime_error&) {
      report();
      throw;
    }
    report();
  }

  [[nodiscard]] std::optional<Progress> clock_for(const char* work) const {
    return options_.show_progress ? std::make_optional<Progress>(work, 0) : std::nullopt;
  }

  Circuit read() {
    Circuit circuit;
    step("read", "Yosys, Verilator", [&] {
      const auto progress = clock_for("reading");
      verilog_ = options_.verilog ? *options_.verilog : generate(spec_);
      design_ = read_design(verilog_, spec_.name, options_.parameters);
      check_ports(design_.at(spec_.name), ports_of(spec_));
      modules_ = {spec_.name};
      if (protocol_of(spec_).has_ready && !spec_.is_folded() && !spec_.serial) {
        modules_ = modules_in_shell(spec_, design_);
        check_ports(design_.at(modules_[0]), ports_of(core_spec(spec_), core_signature(spec_)));
        if (spec_.keeps_matrix()) check_ports(design_.at(modules_[1]), matrix_ports(spec_));
      }
      circuit = flatten(design_, modules_[0]);
      return fmt::format("{} has the right ports, and no latch or loop", spec_.name);
    });
    return circuit;
  }

  void prove_wide_user(const std::function<void(const Design&)>& check) {
    if (!cosim::can_widen_user(spec_, verilog_)) return;
    step("tuser", spec_.serial ? "decision diagrams" : "induction", [&] {
      const auto progress = clock_for("reading again");
      cosim::Parameters parameters = options_.parameters;
      parameters["USER_WIDTH"] = cosim::wide_user_bits;
      const Design wide = read_design(verilog_, spec_.name, parameters);
      check_ports(wide.at(spec_.name), cosim::wide_user_ports(spec_));
      check(wide);
      return fmt::format("the same holds with USER_WIDTH {}", cosim::wide_user_bits);
    });
  }

  void prove_serial() {
    Circuit unit = read();
    step("loop", "decision diagrams", [&] {
      const auto progress = clock_for("following the loop");
      check_serial(spec_, std::move(unit));
      return fmt::format("the handshake holds, and the steps of {} clocks add up to the results",
                         spec_.stages);
    });
    prove_wide_user([&](const Design& wide) { check_serial(spec_, flatten(wide, spec_.name)); });
  }

  void prove_rounds() {
    Circuit unit = read();
    step("journey", "unrolling", [&] {
      const auto progress = clock_for("unrolling");
      trace_ = trace_sample(spec_, unit);
      Function function = replay(spec_, unit, trace_.start);
      require_inputs(function.logic, function.results(), function.inputs,
                     "a result depends on tlast, tuser or the spare bits of a lane");
      function_ = std::move(function);
      return fmt::format("{} steps make a result from its sample alone", spec_.stages);
    });
    step("rounds", "induction", [&] {
      const auto progress = clock_for("induction");
      check_rounds(spec_, std::move(unit), trace_);
      return "each sample takes those steps, on time and in order";
    });
    prove_wide_user([&](const Design& wide) {
      Circuit wide_unit = flatten(wide, spec_.name);
      const SymbolicTrace trace = trace_sample(spec_, wide_unit);
      if (!function_.value().has_gates_of(replay(spec_, wide_unit, trace.start))) {
        throw Unproved("the arithmetic changes with USER_WIDTH");
      }
      check_rounds(spec_, std::move(wide_unit), trace);
    });
  }

  void prove_pipeline() {
    Circuit circuit = read();
    Function core;
    step("pipeline", "unrolling", [&] {
      const auto progress = clock_for("unrolling");
      core = check_pipeline(core_spec(spec_), core_signature(spec_), circuit);
      if (!spec_.keeps_matrix()) function_ = core;
      if (!spec_.clocked()) return std::string("the results depend on the inputs alone");
      return fmt::format("the latency is {}, and ce freezes it", core_spec(spec_).stages);
    });
    if (!spec_.clocked()) return;
    step("valid", "induction", [&] {
      check_valid(core_spec(spec_), std::move(circuit));
      return "it follows the data, and a reset clears it";
    });
    if (!protocol_of(spec_).has_ready) return;
    const int clocks = spec_.keeps_matrix() ? prove_kept_matrix(core) : 0;
    step("stream", "induction", [&] {
      check_stream(spec_, design_, clocks);
      std::string finding = "no sample is dropped, repeated, reordered or changed";
      if (!spec_.keeps_matrix()) return finding;
      return fmt::format(
          "{}. Each meets the matrix of its own q, and only a new q stalls the input, for {} "
          "clocks",
          finding, clocks + 1);
    });
    prove_wide_user([&](const Design& wide) {
      // A module's key holds its parameters, so these are the modules that the other steps prove.
      if (modules_in_shell(spec_, wide) != modules_)
        throw Unproved("the core changes with USER_WIDTH");
      check_stream(spec_, wide, clocks);
    });
  }

  /// Returns the clocks that a new matrix takes.
  int prove_kept_matrix(const Function& core) {
    MatrixRun run;
    step("matrix", "unrolling", [&] {
      const Circuit matrix = flatten(design_, modules_[1]);
      check_clocking(spec_, matrix);
      run = run_matrix(spec_, matrix);
      require_inputs(
          run.function.logic, run.function.results(), run.function.inputs,
          "the matrix depends on more than q, such as what a register held before start");
      function_ = composed(spec_, run.function, core);
      return fmt::format("it is made from q alone in {} clocks, and then stays", run.clocks);
    });
    return run.clocks;
  }

  void prove_arithmetic() {
    step("samples", "simulation", [&] {
      check_samples(spec_, function_.value(), options_.samples);
      return fmt::format("{} inputs match the golden model", options_.samples);
    });
    if (!spec_.rotates()) return prove_entries([&] { return core_datapath(); });
    const Layer layer = dot_layer(spec_);
    Datapath rest;
    Datapath dots;
    std::vector<Combination> combinations;
    step("layers", "wiring", [&] {
      rest = core_datapath();
      dots = split_off_dots(layer, core_signature(spec_).inputs, design_, rest);
      if (spec_.keeps_matrix()) check_passed_on(rest.function);
      combinations = check_identities(layer, dots);
      return fmt::format("v meets the entries only in {} multipliers", dots.blocks.size());
    });
    prove_entries([&] { return spec_.keeps_matrix() ? matrix_datapath() : std::move(rest); });
    prove_sums({"multipliers", "dots"}, layer, dots, combinations);
  }

  [[nodiscard]] Datapath core_datapath() const {
    if (!spec_.is_folded())
      return cut_at_blocks(spec_, core_signature(spec_), design_, modules_[0]);
    return cut_at_uses(spec_, design_, modules_[0], [&](const Circuit& unit, const Visitor& visit) {
      return replay(spec_, unit, trace_.start, visit);
    });
  }

  [[nodiscard]] Datapath matrix_datapath() const {
    return cut_at_uses(spec_, design_, modules_[1], [&](const Circuit& unit, const Visitor& visit) {
      return run_matrix(spec_, unit, visit).function;
    });
  }

  void prove_entries(const std::function<Datapath()>& make_datapath) {
    const Layer layer = matrix_layer(spec_);
    Datapath datapath;
    const auto kind = [&] {
      const auto squares = [](const Block& block) { return block.operands.size() == 1; };
      return std::ranges::all_of(datapath.blocks, squares) ? "squarers" : "products";
    };
    step("pre-adders", "decision diagrams", [&] {
      datapath = make_datapath();
      check_pre_adders(layer, datapath);
      return fmt::format("{} {} take sums that never wrap", datapath.blocks.size(), kind());
    });
    std::vector<Combination> combinations;
    step("identities", "polynomial algebra", [&] {
      combinations = check_identities(layer, datapath);
      return "each entry is a sum of their results";
    });
    prove_sums({kind(), "entries"}, layer, datapath, combinations);
  }

  /// Takes the last two steps of a layer, under these names.
  void prove_sums(const std::array<const char*, 2>& names, const Layer& layer, Datapath& datapath,
                  const std::vector<Combination>& combinations) {
    step(names[0], "trial or algebra", [&] {
      return fmt::format("each {} ({})", layer.drops_columns() ? "has a bounded error" : "is exact",
                         check_blocks(layer, design_, datapath, options_));
    });
    step(names[1], "decision diagrams", [&] {
      const Int bound = check_outputs(layer, datapath, combinations, options_.show_progress);
      if (!layer.drops_columns()) return std::string("the sums, rounding and limits are right");
      const auto parts = static_cast<double>(shift_up(bound * 10000, layer.dropped_bits));
      return fmt::format("the error is at most {:.4f} LSB, and the limits are right", parts / 1e4);
    });
  }

  const Spec& spec_;
  const ProofOptions& options_;
  Proof proof_;
  std::string verilog_;
  Design design_;
  std::vector<std::string> modules_;  // The core comes first, and then any kept matrix.
  SymbolicTrace trace_;
  std::optional<Function> function_;
};

}  // namespace
}  // namespace quatrot::proof

quatrot::Proof quatrot::prove(const Spec& spec, const ProofOptions& options) {
  return proof::Prover(spec, options).run();
}
