#include "sim/proof/proof.hpp"

#include <algorithm>
#include <chrono>

#include "generator/spec/latency.hpp"
#include "quatrot/generate.hpp"
#include "sim/cosim/dialect.hpp"
#include "sim/cosim/parameters.hpp"
#include "sim/proof/datapath.hpp"
#include "sim/proof/trace.hpp"
#include "sim/support/progress.hpp"

namespace quatrot::proof {
namespace {

std::string claim_of(const Spec& spec) {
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
      if (spec_.is_folded()) {
        prove_rounds();
      } else {
        prove_pipeline();
      }
      prove_arithmetic();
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
      core_ = spec_.name;
      if (protocol_of(spec_).has_ready && spec_.is_pipelined()) {
        core_ = core_of(spec_, design_);
        check_ports(design_.at(core_), ports_of(core_spec(spec_)));
      }
      circuit = flatten(design_, core_);
      return fmt::format("{} has the right ports, and no latch or loop", spec_.name);
    });
    return circuit;
  }

  void prove_wide_user(const std::function<void(const Design&)>& check) {
    if (!cosim::can_widen_user(spec_, verilog_)) return;
    step("tuser", "induction", [&] {
      const auto progress = clock_for("reading again");
      cosim::Parameters parameters = options_.parameters;
      parameters["USER_WIDTH"] = cosim::wide_user_bits;
      const Design wide = read_design(verilog_, spec_.name, parameters);
      check_ports(wide.at(spec_.name), cosim::wide_user_ports(spec_));
      check(wide);
      return fmt::format("the same holds with USER_WIDTH {}", cosim::wide_user_bits);
    });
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
    step("pipeline", "unrolling", [&] {
      const auto progress = clock_for("unrolling");
      function_ = check_pipeline(core_spec(spec_), signature_of(spec_), circuit);
      if (!spec_.clocked()) return std::string("the results depend on the inputs alone");
      return fmt::format("the latency is {}, and ce freezes it", core_spec(spec_).stages);
    });
    if (!spec_.clocked()) return;
    step("valid", "induction", [&] {
      check_valid(core_spec(spec_), std::move(circuit));
      return "it follows the data, and a reset clears it";
    });
    if (!protocol_of(spec_).has_ready) return;
    step("stream", "induction", [&] {
      check_stream(spec_, design_);
      return "no sample is dropped, repeated, reordered or changed";
    });
    prove_wide_user([&](const Design& wide) {
      // A module's key holds its parameters, so this is the core that the other steps prove.
      if (core_of(spec_, wide) != core_) throw Unproved("the core changes with USER_WIDTH");
      check_stream(spec_, wide);
    });
  }

  void prove_arithmetic() {
    step("samples", "simulation", [&] {
      check_samples(spec_, function_.value(), options_.samples);
      return fmt::format("{} inputs match the golden model", options_.samples);
    });
    const Layer layer = matrix_layer(spec_);
    Datapath datapath;
    const auto kind = [&] {
      const auto squares = [](const Block& block) { return block.operands.size() == 1; };
      return std::ranges::all_of(datapath.blocks, squares) ? "squarers" : "products";
    };
    step("pre-adders", "decision diagrams", [&] {
      const auto run = [&](const Circuit& unit, const Visitor& visit) {
        return replay(spec_, unit, trace_.start, visit);
      };
      datapath = spec_.is_folded() ? cut_at_uses(spec_, design_, core_, run)
                                   : cut_at_blocks(spec_, signature_of(spec_), design_, core_);
      check_pre_adders(layer, datapath);
      return fmt::format("{} {} take sums that never wrap", datapath.blocks.size(), kind());
    });
    std::vector<Combination> combinations;
    step("identities", "polynomial algebra", [&] {
      combinations = check_identities(layer, datapath);
      return "each entry is a sum of their results";
    });
    step(kind(), "trial or algebra", [&] {
      return check_blocks(layer, design_, datapath, options_) +
             (layer.drops_columns() ? ", with a bound" : ", and exact");
    });
    step("entries", "decision diagrams", [&] {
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
  std::string core_;
  SymbolicTrace trace_;
  std::optional<Function> function_;
};

}  // namespace
}  // namespace quatrot::proof

quatrot::Proof quatrot::prove(const Spec& spec, const ProofOptions& options) {
  return proof::Prover(spec, options).run();
}
