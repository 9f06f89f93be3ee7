#include "generator/spec/kind.hpp"

#include <algorithm>

namespace quatrot {

namespace {

int port_registers(const Spec& spec) {
  return int{spec.registers_inputs()} + int{spec.registers_outputs()};
}

kind::Pipelined pipelined_kind(const Spec& spec, bool is_bare) {
  const bool has_skid_buffer = spec.interface == Interface::axis && !is_bare;
  if (has_skid_buffer && spec.registers_inputs()) {
    return {.rates = {.latency = spec.stages, .least_latency = 2},
            .has_skid_buffer = true,
            .shell_has_first_stage = true,
            .core = {spec.stages - 1, false, spec.registers_outputs()}};
  }
  // The pins of the last register can then limit the results.
  const bool ends_in_register = is_bare && spec.stages > int{spec.registers_inputs()};
  return {
      .rates = {.latency = spec.stages, .least_latency = port_registers(spec)},
      .has_skid_buffer = has_skid_buffer,
      .core = {spec.stages, spec.registers_inputs(), spec.registers_outputs() || ends_in_register}};
}

kind::Folded folded_kind(const Spec& spec) {
  const Sharing sharing = sharing_of(spec, spec.squarers);
  return {.rates = {.latency = spec.stages,
                    .least_latency = sharing.least_latency(),
                    .clocks_per_result = sharing.interval},
          .sharing = sharing};
}

kind::KeptMatrix kept_matrix_kind(const Spec& spec) {
  return {.rates = {.latency = spec.stages,
                    .least_latency = port_registers(spec),
                    .new_q_stall = kind::KeptMatrix::max_matrix_latency + 1},
          .sharing = sharing_of(spec, spec.squarers),
          .core = {spec.stages, spec.registers_inputs(), spec.registers_outputs()}};
}

int terms_clocks(const Spec& spec, const LoopShape& shape, const Sum& sum) {
  return static_cast<int>(sum.terms.size()) * digits_of(spec, shape, sum);
}

int clocks_of_a_sum(const Spec& spec, const kind::Loop& loop, const Sum& sum) {
  return loop.rests + terms_clocks(spec, loop.shape, sum) + int{loop.shape.pauses};
}

int clocks_of_a_row(const Spec& spec, const kind::Loop& loop, const Program& program) {
  if (loop.is_cascade()) return 1;
  int clocks = loop.waits;
  for (const Sum& sum : program) {
    clocks += clocks_of_a_sum(spec, loop, sum);
    if (spec.has_invalid() && loop.shape.pauses && !sum.is_dot()) clocks += quotient_bits(spec);
  }
  return clocks;
}

kind::Loop loop_kind(const Spec& spec, LoopJob job, const LoopShape& shape, bool is_buffered) {
  kind::Loop loop{.job = job, .shape = shape, .has_input_register = is_buffered};
  const Program program = program_of(spec, job, shape);
  loop.drain = loop.sum_stage() + int{shape.limits_by_pins};
  if (shape.dividers > 0) {
    loop.drain += quotient_bits(spec);
    loop.divider_clocks = (quotient_bits(spec) + shape.dividers - 1) / shape.dividers;
    loop.rests = std::max(0, loop.divider_clocks - terms_clocks(spec, shape, program.back()));
  }
  // Unless the row is queued, its last entry is needed only for the third term.
  if (job == LoopJob::rotation) loop.waits = std::max(0, loop.drain - (shape.queues_row ? 0 : 2));
  // A loop that pauses also takes a clock to start.
  loop.clocks = int{shape.pauses} + 3 / loop.lanes() * clocks_of_a_row(spec, loop, program);
  // |q|^2 has the terms of a diagonal entry.
  if (spec.has_invalid() && job != LoopJob::dots)
    loop.clocks += clocks_of_a_sum(spec, loop, program.front());

  // All but a cascade stand still while a result is valid. An input register takes a clock to fill,
  // which in a loop that pauses is that same clock.
  const int lost = int{!loop.is_cascade()} + int{is_buffered && !shape.pauses};
  const int latency = int{is_buffered} + loop.clocks + loop.drain;
  loop.rates = {latency, latency, loop.clocks + lost};
  return loop;
}

kind::Chained chained_kind(const Spec& spec, const Structure& structure) {
  Spec matrix = matrix_unit_of(spec, structure);
  const kind::Loop dots = vector_loop_of(spec, structure.vector_loop.value());
  return {chained_rates(structure, rates_of(matrix), dots), std::move(matrix), dots,
          structure.keeps_matrix};
}

}  // namespace

Sharing sharing_of(const Spec& spec, int squarers) {
  const int squares = spec.input == Input::unit ? 9 : 10;
  return {squarers, (squares + squarers - 1) / squarers};
}

kind::Loop matrix_loop_of(const Spec& spec, const LoopShape& shape, bool has_vector_loop) {
  const LoopJob job = spec.rotates() && !has_vector_loop ? LoopJob::rotation : LoopJob::matrix;
  return loop_kind(spec, job, shape, spec.registers_inputs());
}

kind::Loop vector_loop_of(const Spec& spec, const LoopShape& shape) {
  return loop_kind(spec, LoopJob::dots, shape, shape.is_buffered);
}

Spec matrix_unit_of(const Spec& spec, const Structure& structure) {
  Spec matrix = spec;
  matrix.name += "_matrix";
  matrix.op = Operation::matrix;
  matrix.translate = false;
  matrix.vector_width = matrix.vector_frac = matrix.vector_out_width = 0;
  matrix.structure = structure_text({structure.matrix_loop, structure.squarers, structure.is_bare});
  matrix.squarers = structure.squarers;
  matrix.registered = spec.registers_inputs() ? Register::both : Register::outputs;
  matrix.stages = structure.matrix_stages;
  matrix.stages = rates_of(matrix).latency;
  return matrix;
}

Rates chained_rates(const Structure& structure, const Rates& matrix, const kind::Loop& dots) {
  Rates rates = dots.rates;
  const int round = matrix.clocks_per_result;
  if (structure.keeps_matrix) {
    // A clock notices the new q. Then the old matrix must leave a loop, or a round must end.
    const int restart = structure.matrix_loop ? 1 : (round - matrix.latency % round) % round;
    rates.new_q_stall = 1 + restart + matrix.latency + dots.clocks - rates.clocks_per_result;
    return rates;
  }
  rates.least_latency = rates.latency += matrix.latency;
  // Without a buffer, the matrix unit stands still while its result is read. The loop's own lost
  // clock counts only if it falls into that time.
  const bool is_interrupted = !dots.is_cascade() && dots.drain + 1 >= round;
  rates.clocks_per_result = dots.has_input_register ? std::max(round, rates.clocks_per_result)
                                                    : round + dots.clocks - 1 + int{is_interrupted};
  return rates;
}

UnitKind kind_of(const Spec& spec) {
  const Structure structure = structure_of(spec);
  if (structure.vector_loop) return chained_kind(spec, structure);
  if (structure.matrix_loop) return matrix_loop_of(spec, *structure.matrix_loop, false);
  if (structure.squarers == 0) return pipelined_kind(spec, structure.is_bare);
  if (spec.rotates()) return kept_matrix_kind(spec);
  return folded_kind(spec);
}

Rates rates_of(const Spec& spec) {
  return std::visit([](const auto& kind) { return kind.rates; }, kind_of(spec));
}

}  // namespace quatrot
