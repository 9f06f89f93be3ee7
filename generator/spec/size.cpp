#include "generator/spec/size.hpp"

#include <algorithm>

namespace quatrot {
namespace {

constexpr double one_block = 1e6;

constexpr Parts ice40_weights = {25, 0.87, 1.1, 0.95, 1.9, 0.1, one_block};
constexpr Parts xilinx_weights = {28, 0.58, 0.58, 0.66, 1.07, 0.1, one_block};
constexpr Parts ecp5_weights = {28, 0.89, 1.05, 0.92, 2.01, 0.1, one_block};
constexpr Parts asic_weights = {3010, 50, 33, 140, 174, 159, one_block};
// A generic unit is most often built for an FPGA, whose synthesiser sums rows in full adders.
constexpr Parts generic_weights = {26, 0.89, 0.92, 1.1, 4, 0.1, one_block};

Parts times(Parts parts, double count) {
  for (double Parts::*part : all_parts) parts.*part *= count;
  return parts;
}

// These are the inputs that only the second layer reads.
double vector_bits(const Spec& spec) {
  return 3 * (spec.vector_width + (spec.translate ? spec.vector_out_width : 0));
}

Parts rounding_parts(const Spec& spec, int width, bool by_pins = false) {
  return {.gates = spec.overflow == Overflow::wrap || !spec.has_overflow() || by_pins ? 3.0
                                                                                      : width + 4.0,
          .adders = spec.round == Round::zero ? width : 0.0};
}

// A `*` has a row for each bit, and a full adder is larger than a bit of a carry chain.
Parts product_parts(const Spec& spec, double x, double y) {
  if (spec.dsp) return {.blocks = 1};
  return {.rows = x * y * (spec.arch == Arch::plain ? 0.7 : 0.5)};
}

// The first row needs no adder, and the last has one more digit to select.
Parts multiplier_parts(const Spec& spec, int x, int digit) {
  if (spec.arch == Arch::plain) return product_parts(spec, x, digit + 1);
  if (digit == 1) return {.gates = 1.0 * x};
  const int rows = (digit + 1) / 2;
  return {
      .gates = (x + 1.0) * (2 - digit % 2), .adders = digit + 1.0, .rows = (x + 2.0) * (rows - 1)};
}

/// These are widths of a loop, in bits.
struct LoopBits {
  int factor = 0;
  int second = 0;
  int digit = 0;
  int digits = 1;
  int acc = 0;
};

LoopBits bits_of(const Spec& spec, const kind::Loop& loop) {
  LoopBits bits;
  if (loop.job != LoopJob::dots) bits.factor = bits.second = spec.width;
  if (loop.job != LoopJob::matrix) {
    bits.factor = std::max(bits.factor, cuts_entries(spec) ? spec.vector_width : spec.out_width);
    bits.second = std::max(bits.second, cuts_entries(spec) ? spec.out_width : spec.vector_width);
  }
  bits.digit = loop.shape.digit_bits > 0 ? loop.shape.digit_bits : bits.second;
  bits.digits = (bits.second + bits.digit - 1) / bits.digit;
  bits.acc = std::max(bits.factor + bits.digit, spec.has_invalid() ? 0 : spec.dropped_bits()) + 2;
  if (spec.translate && loop.job != LoopJob::matrix)
    bits.acc = std::max(bits.acc, spec.vector_out_width + spec.out_frac + 3);
  return bits;
}

// A block's own registers cost nothing and raise the clock, so each counts as a small gain.
Parts block_parts(const Spec& spec, const kind::Loop& loop, const LoopBits& bits) {
  constexpr double gain_of_a_register = 20;
  const LoopShape& shape = loop.shape;
  const bool has_adders = spec.target == Target::xilinx || spec.target == Target::generic;
  const int inner = std::min(shape.product_registers, has_adders && !loop.is_cascade() ? 2 : 1);
  Parts parts{.flip_flops = (shape.product_registers - inner) * bits.acc -
                            gain_of_a_register * (inner + int{!shape.pauses}),
              .blocks = 1};
  if (!has_adders && loop.job != LoopJob::dots) parts.adders += bits.digit;
  if (has_adders && shape.registers_total) return parts += {.flip_flops = -2.0 * bits.acc};
  return parts += {.adders = has_adders && loop.is_cascade() ? 0.0 : bits.acc};
}

Parts multiply_add_parts(const Spec& spec, const kind::Loop& loop, const LoopBits& bits) {
  if (spec.dsp) return block_parts(spec, loop, bits);
  const LoopShape& shape = loop.shape;

  Parts parts = multiplier_parts(spec, bits.factor, bits.digit);
  parts.adders += bits.acc;
  // With no register between them, synthesis copies parts of the multiplexers into the rows.
  if (shape.pauses) parts.gates += std::min(bits.digit - 1, 3) * bits.factor / 3.0;
  // A register inside the multiplier holds several of its partial sums.
  const int registers = shape.product_registers;
  parts.flip_flops += (shape.pauses ? 0 : bits.factor + bits.digit) +
                      (bits.factor + bits.digit) * (registers > 1 ? 2 * registers - 1 : registers);
  return parts;
}

// t is picked, waits for its sum, and is loaded where a constant would take only a reset.
Parts translation_parts(const Spec& spec, const kind::Loop& loop) {
  const double bits = spec.translate && loop.job != LoopJob::matrix ? spec.vector_out_width : 0;
  return {.selects = bits * ((loop.lanes() == 1 ? 2 : 0) + int{!loop.is_cascade() && !spec.dsp}),
          .flip_flops = bits * (loop.shape.product_registers + int{loop.is_cascade()})};
}

Parts lane_parts(const Spec& spec, const kind::Loop& loop) {
  const LoopShape& shape = loop.shape;
  const LoopBits bits = bits_of(spec, loop);
  const int entry = spec.out_width;
  Parts parts = times(multiply_add_parts(spec, loop, bits), loop.is_cascade() ? 3 : 1);
  parts += translation_parts(spec, loop);
  if (shape.registers_total) parts.flip_flops += std::max(entry, spec.vector_out_width) + 5;
  // A pin can clear only a register that is the one reader of its value.
  // Beside nine blocks, flip-flops already fill more of a Xilinx part's slices than LUTs do.
  const bool by_pins = shape.limits_by_pins && loop.job != LoopJob::rotation &&
                       (shape.multipliers < 9 || spec.target != Target::xilinx);
  if (shape.limits_by_pins) parts.flip_flops += std::max(entry, spec.vector_out_width);
  if (loop.job != LoopJob::matrix) parts += rounding_parts(spec, spec.vector_out_width, by_pins);
  if (loop.is_cascade()) {
    parts.selects += loop.lanes() == 1 ? 6 * entry : 0;
    return parts;
  }
  parts.flip_flops += bits.acc;
  if (bits.digits > 1)
    parts.selects += (bits.digits - 1) * (bits.digit + int{bits.digit > 1}) + 1.5 * bits.acc;
  if (loop.job == LoopJob::dots) {
    parts.selects += 8 * entry + 2 * spec.vector_width;
    return parts;
  }
  parts.selects += 6 * spec.width +
                   (shape.doubles && (spec.input != Input::unit || loop.job == LoopJob::rotation)
                        ? 1.5 * (entry + 4)
                        : 0);
  parts.gates += bits.digit + 1;
  if (loop.job == LoopJob::rotation)
    parts += {.selects = (shape.queues_row ? 1.0 : 3.0) * entry + 3 * spec.vector_width,
              .flip_flops = 3.0 * entry};
  if (loop.job == LoopJob::matrix || entry != spec.vector_out_width)
    parts += rounding_parts(spec, entry, by_pins);
  if (spec.has_invalid()) {
    const double exact = 2 * spec.width + 2;
    parts += times({.selects = 1.5 * exact,
                    .gates = exact,
                    .adders = exact,
                    .flip_flops = 1.5 * exact + entry},
                   std::max(1, shape.dividers));
    parts.adders += entry;
  }
  return parts;
}

Parts loop_parts(const Spec& spec, const kind::Loop& loop) {
  Parts parts = times(lane_parts(spec, loop), loop.lanes());
  parts.control = loop.job == LoopJob::dots ? 0.5 : loop.shape.pauses ? 1.1 : 1;
  parts.flip_flops +=
      4 * loop.drain + (spec.rotates() && loop.job != LoopJob::matrix ? 3 * spec.vector_out_width
                                                                      : 9 * spec.out_width);
  if (loop.has_input_register) {
    parts.flip_flops += (loop.job == LoopJob::dots ? 9 * spec.out_width : 4 * spec.width) +
                        (loop.job == LoopJob::matrix ? 0 : vector_bits(spec));
  }
  return parts;
}

// Truncation leaves out a triangle of each square or product.
double kept_share(const Spec& spec, bool is_whole, int dropped, int columns) {
  if (spec.round != Round::faithful || is_whole) return 1;
  const double share = std::clamp(1.0 * (dropped - 3) / columns, 0.0, 0.5);
  return 1 - 2 * share * share;
}

// These counts are for each bit of q, and follow the schedules that the search finds.
Parts sharing_parts(int squarers) {
  if (squarers == 1) return {.selects = 20, .gates = 5, .adders = 13, .flip_flops = 33};
  if (squarers == 2) return {.selects = 32, .gates = 10, .adders = 18, .flip_flops = 34};
  return {.selects = 32, .gates = 12, .adders = 32, .flip_flops = 42};
}

Parts matrix_parts(const Spec& spec) {
  // Entries of a unit quaternion take fewer sums, and need no limits.
  constexpr double unit_share = 0.42;
  const double w = spec.width;
  const double kept =
      kept_share(spec, spec.has_whole_products(), spec.dropped_bits(), 2 * spec.width);
  const bool is_any = spec.input == Input::any;
  const double sum_bits = w * kept * (is_any ? 1 : unit_share);
  const Parts square =
      spec.dsp ? Parts{.blocks = 1} : Parts{.adders = 3.5 * w, .rows = kept * w * w / 4};
  if (spec.squarers > 0) {
    Parts parts = times(square, spec.squarers);
    parts += times(sharing_parts(spec.squarers), sum_bits);
    return parts += {.control = 1};
  }
  const int products = spec.arch == Arch::direct || spec.arch == Arch::plain ? 6 : 0;
  Parts parts = times(square, (is_any && !(spec.dsp && products > 0) ? 10 : 9) - products);
  parts += times(product_parts(spec, w * kept, w), products);
  parts += {.gates = 12 * sum_bits, .adders = 40 * sum_bits, .flip_flops = 9 * w * spec.stages};
  // The normaliser is about as large as the matrix.
  return times(parts, spec.has_invalid() ? 2 : 1);
}

Parts squarers_parts(const Spec& spec) {
  Parts parts = matrix_parts(spec);
  const double inputs = (spec.squarers == 0 ? 4 * spec.width : 0) + vector_bits(spec);
  if (spec.interface == Interface::axis && !structure_of(spec).is_bare)
    parts += {.gates = inputs, .flip_flops = inputs};
  if (!spec.rotates()) return parts;
  const int columns = spec.out_width + spec.vector_width;
  const double kept = kept_share(spec, spec.has_whole_dot_products(), spec.out_frac, columns);
  parts += times(product_parts(spec, spec.out_width * kept, spec.vector_width), 9);
  parts += times(rounding_parts(spec, spec.vector_out_width), 3);
  return parts += {.gates = spec.squarers > 0 ? 3.0 * spec.width : 0,
                   .adders = 12 * kept * columns + (spec.translate ? 3 * spec.vector_out_width : 0),
                   .flip_flops = 3.0 * columns * spec.stages};
}

// A kept q needs a comparator. Otherwise v waits while its matrix is made.
Parts chaining_parts(const Spec& spec, bool keeps_matrix) {
  if (keeps_matrix) return {.gates = 3.0 * spec.width, .flip_flops = 4.0 * spec.width};
  return {.flip_flops = 2 * vector_bits(spec)};
}

}  // namespace

Parts& Parts::operator+=(const Parts& other) {
  for (double Parts::*part : all_parts) this->*part += other.*part;
  return *this;
}

Parts parts_of(const Spec& spec) {
  const Structure structure = structure_of(spec);
  if (!structure.vector_loop) {
    return structure.matrix_loop
               ? loop_parts(spec, matrix_loop_of(spec, *structure.matrix_loop, false))
               : squarers_parts(spec);
  }
  Parts parts = parts_of(matrix_unit_of(spec, structure));
  parts += loop_parts(spec, vector_loop_of(spec, *structure.vector_loop));
  return parts += chaining_parts(spec, structure.keeps_matrix);
}

double size_of(const Spec& spec, const Parts& parts) {
  static constexpr std::array by_target = {generic_weights, asic_weights, ice40_weights,
                                           xilinx_weights, ecp5_weights};
  const Parts& weights = by_target.at(static_cast<std::size_t>(spec.target));
  double size = 0;
  for (double Parts::*part : all_parts) size += weights.*part * parts.*part;
  return size;
}

double loop_size(const Spec& spec, const kind::Loop& loop) {
  return size_of(spec, loop_parts(spec, loop));
}

double squarers_size(const Spec& spec) { return size_of(spec, squarers_parts(spec)); }

double chaining_size(const Spec& spec, bool keeps_matrix) {
  return size_of(spec, chaining_parts(spec, keeps_matrix));
}

}  // namespace quatrot
