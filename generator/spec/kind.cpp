#include "generator/spec/kind.hpp"

namespace quatrot {

namespace {

int port_registers(const Spec& spec) {
  return int{spec.registers_inputs()} + int{spec.registers_outputs()};
}

Sharing sharing_of(const Spec& spec) {
  const int squares = spec.input == Input::unit ? 9 : 10;
  return {spec.squarers, (squares + spec.squarers - 1) / spec.squarers};
}

kind::Pipelined pipelined_kind(const Spec& spec) {
  if (spec.interface == Interface::axis && spec.registers_inputs()) {
    return {.rates = {.latency = spec.stages, .least_latency = 2},
            .shell_has_first_stage = true,
            .core = {spec.stages - 1, false, spec.registers_outputs()}};
  }
  return {.rates = {.latency = spec.stages, .least_latency = port_registers(spec)},
          .core = {spec.stages, spec.registers_inputs(), spec.registers_outputs()}};
}

kind::Folded folded_kind(const Spec& spec) {
  const Sharing sharing = sharing_of(spec);
  return {.rates = {.latency = spec.stages,
                    .least_latency = sharing.least_latency(),
                    .clocks_per_result = sharing.interval},
          .sharing = sharing};
}

kind::KeptMatrix kept_matrix_kind(const Spec& spec) {
  return {.rates = {.latency = spec.stages,
                    .least_latency = port_registers(spec),
                    .new_q_stall = kind::KeptMatrix::max_matrix_latency + 1},
          .sharing = sharing_of(spec),
          .core = {spec.stages, spec.registers_inputs(), spec.registers_outputs()}};
}

// A sum takes four clocks for each bit of its second factors, and one more to be stored. A quotient
// takes a clock for each fraction bit, and two more. The loop takes a clock to start, and starts
// only once the last result has left.
kind::Serial serial_kind(const Spec& spec) {
  const int sum = 4 * spec.width + 1;
  const int division = spec.input == Input::normalize ? sum + 9 * (spec.out_frac + 2) : 0;
  const int loop = 9 * sum + division + (spec.rotates() ? 3 * (4 * spec.out_width + 1) : 0);
  const int latency = int{spec.registers_inputs()} + 1 + loop;
  return {.rates = {.latency = latency, .least_latency = latency, .clocks_per_result = loop + 2},
          .loop_clocks = loop,
          .has_input_register = spec.registers_inputs()};
}

}  // namespace

UnitKind kind_of(const Spec& spec) {
  if (spec.serial) return serial_kind(spec);
  if (spec.squarers == 0) return pipelined_kind(spec);
  if (spec.rotates()) return kept_matrix_kind(spec);
  return folded_kind(spec);
}

Rates rates_of(const Spec& spec) {
  return std::visit([](const auto& kind) { return kind.rates; }, kind_of(spec));
}

}  // namespace quatrot
