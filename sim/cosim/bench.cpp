#include "sim/cosim/bench.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "sim/cosim/stimulus/stimulus.hpp"
#include "sim/cosim/timing/kinds.hpp"

namespace quatrot::cosim {
namespace {

constexpr std::uint64_t cycle_nanoseconds = 10;
constexpr std::uint64_t pulse_nanosecond = 7;  // This lies between the two clock edges.

std::string difference(std::string_view port, const Code& expected, const Code& actual) {
  if (expected == actual) return "";
  return fmt::format("\n  {}: expected {}, actual {}", port, to_string(expected),
                     to_string(actual));
}

std::string differences(const Signature& signature, const Outputs& expected,
                        const Outputs& actual) {
  std::string text;
  for (std::size_t i = 0; i < signature.outputs.size(); ++i)
    text += difference(signature.outputs[i].name, expected.values[i], actual.values[i]);
  for (const std::string& flag : signature.flags)
    text += difference(flag, int{expected.flag(flag)}, int{actual.flag(flag)});
  return text;
}

bool last_of(std::uint64_t noise) { return (noise >> 63) != 0; }

}  // namespace

InputSource random_source(const Spec& spec, std::uint64_t seed, std::uint64_t count) {
  return [stimulus = Stimulus(spec, seed), count]() mutable -> std::optional<Inputs> {
    if (count == 0) return std::nullopt;
    --count;
    return stimulus.next();
  };
}

InputSource exhaustive_source(const Spec& spec, std::int64_t first, std::int64_t last) {
  const Fields fields = signature_of(spec).inputs;
  Inputs next{first};
  for (std::size_t i = 1; i < fields.size(); ++i) next[i] = least_code(fields[i].width);
  return [=]() mutable -> std::optional<Inputs> {
    while (next[0] <= last) {
      const Inputs inputs = next;
      std::size_t digit = fields.size() - 1;
      for (; digit > 0 && next[digit] == most_code(fields[digit].width); --digit)
        next[digit] = ~next[digit];
      ++next[digit];
      if (defined_for(spec, quaternion_of(inputs))) return inputs;
    }
    return std::nullopt;
  };
}

Bench::Bench(const Spec& spec, const Wires& wires, InputSource source, std::uint64_t seed,
             const Promises& promises)
    : spec_(spec),
      reference_(reference_for(spec)),
      bound_(spec.round == Round::faithful ? faithful_bound(spec, promises) : nullptr),
      wires_(wires),
      source_(std::move(source)),
      random_(~seed),
      traffic_(spec, random_()),
      timing_(timing_model_for(spec, promises)),
      idle_enough_(4 * spec.stages) {}

bool Bench::fetch() {
  if (sent_ < fetched_) return true;
  if (exhausted_ || fetched_ - verdict_.results == samples_.size()) return false;
  const std::optional<Inputs> codes = source_();
  exhausted_ = !codes;
  if (codes) sample(fetched_++) = {*codes, is_stream_ ? random_() : 0};
  return !exhausted_;
}

const Bench::Sample& Bench::junk() {
  for (std::size_t i = 0; i < wires_.inputs.size(); ++i)
    junk_.codes[i] = static_cast<std::int64_t>(random_());
  junk_.noise = random_();
  return junk_;
}

void Bench::drive() {
  if (finished()) return;
  controls_ = spec_.clocked() ? traffic_.next(output_waiting_, timing_->is_finishing())
                              : Controls{.offer = true};
  // A source that is reset with the unit may drop its sample at once.
  controls_.offer = (controls_.offer || (offer_stands_ && !controls_.reset)) && fetch();
  const Sample& input = controls_.offer ? sample(sent_) : junk();
  wires_.set_inputs(input.codes, input.noise);
  wires_.set_reset(controls_.reset);
  wires_.in_valid.set_bit(controls_.offer);
  wires_.advance.set_bit(controls_.advance);
  if (!is_stream_) return;
  wires_.in_last.set_bit(last_of(input.noise));
  wires_.in_user.set(input.noise);
  ready_after_edge_ = wires_.in_ready.high();  // The design has not settled since that edge.
}

void Bench::check() {
  if (finished()) return;
  const Handshake now = handshake();
  if (const std::string fault = timing_->check(now); !fault.empty()) fail(fault);
  if (was_reset_) move_samples(now);
  if (controls_.reset) {
    was_reset_ = true;
    pulse_cycle_.reset();
    sent_ = verdict_.results;
  }
  if (exhausted_ && verdict_.results == fetched_) ++idle_cycles_;
  ++verdict_.cycles;
}

bool Bench::assert_pulse() {
  if (finished() || controls_.reset || !was_reset_) return false;
  wires_.set_reset(true);
  pulse_cycle_ = verdict_.cycles - 1;
  if (spec_.reset == Reset::sync) return true;
  timing_->pulse_reset();
  sent_ = verdict_.results;
  offer_stands_ = output_waiting_ = false;
  return true;
}

Handshake Bench::handshake() {
  if (!spec_.clocked())
    return {
        .s_valid = controls_.offer, .s_ready = true, .m_valid = controls_.offer, .m_ready = true};
  return {.reset = controls_.reset,
          .s_valid = controls_.offer,
          .s_ready = is_stream_ ? wires_.in_ready.high() : controls_.advance,
          .m_valid = wires_.out_valid.high(),
          .m_ready = controls_.advance,
          .s_ready_after_edge = ready_after_edge_,
          .q = quaternion_of(sample(sent_).codes)};
}

void Bench::move_samples(const Handshake& now) {
  if (verdict_.mismatch) return;
  if (now.s_valid && now.s_ready) ++sent_;
  if (now.m_valid) check_result();
  if (now.m_valid && now.m_ready && !verdict_.mismatch) ++verdict_.results;
  offer_stands_ = is_stream_ && now.s_valid && !now.s_ready && !now.reset;
  output_waiting_ = is_stream_ && now.m_valid && !now.m_ready;
}

void Bench::check_result() {
  const Sample& input = sample(verdict_.results);
  const Outputs expected = reference_(input.codes);
  if (!wires_.shows(expected)) {
    const Outputs actual = wires_.result();
    fail("the result is wrong" + differences(signature_of(spec_), expected, actual) +
         (bound_ ? bound_(input.codes, actual) : ""));
  } else if (bound_) {
    const std::string faults = bound_(input.codes, expected);
    if (!faults.empty()) fail("the unit and the golden model both break the bound" + faults);
  }
  if (!is_stream_) return;
  if (const bool last = last_of(input.noise); last != wires_.out_last.high())
    fail(fmt::format("m_axis_tlast: expected {:d}, actual {:d}", last, !last));
  if (const std::uint64_t user = input.noise & wires_.in_user.mask();
      user != wires_.out_user.get()) {
    fail(fmt::format("m_axis_tuser: expected {}, actual {}", user, wires_.out_user.get()));
  }
}

void Bench::fail(const std::string& what) {
  if (verdict_.mismatch) return;
  std::string text = what;
  if (verdict_.results < sent_)
    text += "\n  input: " + inputs_text(spec_, sample(verdict_.results).codes);
  if (spec_.clocked()) {
    text += fmt::format("\n  in this cycle: {} = {}, {} = {:d}, {} = {:d}", reset_port(spec_),
                        wires_.reset.get(), protocol_of(spec_).in_valid, controls_.offer,
                        protocol_of(spec_).advance, controls_.advance);
  }
  if (pulse_cycle_ && verdict_.cycles - *pulse_cycle_ <= static_cast<std::uint64_t>(idle_enough_)) {
    text += fmt::format("\n  in cycle {}: a pulse of {} between clock edges", *pulse_cycle_,
                        reset_port(spec_));
  }
  verdict_.mismatch = {verdict_.cycles, text};
}

bool run_cycles(Simulation& simulation, std::span<Bench> benches, std::uint64_t count) {
  const Signal clk = simulation.signal("clk");
  for (; count > 0; --count) {
    const auto running = std::ranges::find_if_not(benches, &Bench::finished);
    if (running == benches.end()) return false;
    const std::uint64_t time = running->verdict().cycles * cycle_nanoseconds;
    clk.set_bit(false);
    for (Bench& bench : benches) bench.drive();
    simulation.eval(time);
    for (Bench& bench : benches) bench.check();
    // An edge before the first reset could wash out the state at power-on.
    if (clk.width() == 0 || time == 0) continue;
    clk.set_bit(true);
    simulation.eval(time + cycle_nanoseconds / 2);
    bool pulses = false;
    for (Bench& bench : benches) pulses |= bench.begin_pulse();
    if (!pulses) continue;
    simulation.eval(time + pulse_nanosecond);
    for (const Bench& bench : benches) bench.end_pulse();
    simulation.eval(time + pulse_nanosecond + 1);
  }
  return true;
}

}  // namespace quatrot::cosim
