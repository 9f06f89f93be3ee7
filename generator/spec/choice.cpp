#include "generator/spec/choice.hpp"

#include <algorithm>
#include <bit>
#include <climits>

#include "generator/spec/kind.hpp"
#include "generator/spec/refusal.hpp"
#include "generator/spec/resolve.hpp"
#include "generator/spec/size.hpp"

namespace quatrot {
namespace {

// No saving in logic is worth the parameters of a generic unit.
constexpr double price_of_parameters = 1e5;

// Lists the least digit for each count of clocks, and 0 for a whole factor. Where the widths are
// parameters, a shifter picks the digit, and is small only for a power of two.
std::vector<int> digit_sizes(const Spec& spec, bool divides) {
  if (spec.dsp) return {0};
  const int dot_bits = spec.rotates() ? std::min(spec.out_width, spec.vector_width) : spec.width;
  const int widest = std::max(spec.width, dot_bits);
  std::vector<int> sizes;
  if (!divides) sizes.push_back(0);
  for (int bits = 1; bits < widest + int{divides}; ++bits) {
    const auto saves = [&](int width) {
      return bits == 1 || (width - 1) / bits < (width - 1) / (bits - 1);
    };
    if (spec.target == Target::generic ? std::has_single_bit(static_cast<unsigned>(bits))
                                       : saves(spec.width) || saves(dot_bits))
      sizes.push_back(bits);
  }
  return sizes;
}

// Adds the shape with each choice of its pipeline registers.
void add_pipelines(const Spec& spec, std::vector<LoopShape>& shapes, LoopShape shape) {
  const bool may_use_pins = spec.dsp && spec.has_overflow() && spec.overflow != Overflow::wrap;
  for (; shape.product_registers <= max_product_registers; ++shape.product_registers) {
    for (const bool registers_total : {false, true}) {
      shape.registers_total = registers_total;
      shape.limits_by_pins = false;
      shapes.push_back(shape);
      shape.limits_by_pins = true;
      if (may_use_pins) shapes.push_back(shape);
    }
  }
}

std::vector<LoopShape> dividing_shapes(const Spec& spec) {
  std::vector<LoopShape> shapes;
  for (const int bits : digit_sizes(spec, true)) {
    if (bits > 0) shapes.push_back({.digit_bits = bits, .pauses = true});
  }
  for (const int bits : digit_sizes(spec, false)) {
    for (const bool doubles : {false, true}) {
      // More dividers help only until the loop needs no rest.
      for (LoopShape shape{.digit_bits = bits, .doubles = doubles, .dividers = 1};
           shape.dividers <= max_dividers; ++shape.dividers) {
        add_pipelines(spec, shapes, shape);
        if (matrix_loop_of(spec, shape, true).rests == 0) break;
      }
    }
  }
  std::erase_if(shapes, [&](const LoopShape& shape) { return !can_divide(spec, shape); });
  return shapes;
}

std::vector<LoopShape> matrix_shapes(const Spec& spec) {
  if (spec.has_invalid()) return dividing_shapes(spec);
  std::vector<LoopShape> shapes;
  for (const int bits : digit_sizes(spec, false)) {
    for (const int multipliers : {1, 3}) {
      for (const bool doubles : {false, true}) {
        if (!doubles && spec.input == Input::unit) continue;
        shapes.push_back({multipliers, bits, doubles, true});
        add_pipelines(spec, shapes, {multipliers, bits, doubles});
      }
    }
  }
  return shapes;
}

std::vector<LoopShape> vector_shapes(const Spec& spec) {
  std::vector<LoopShape> shapes;
  for (const bool is_buffered : {false, true}) {
    for (const int bits : digit_sizes(spec, false)) {
      shapes.push_back({.digit_bits = bits, .pauses = true, .is_buffered = is_buffered});
      add_pipelines(spec, shapes, {.digit_bits = bits, .is_buffered = is_buffered});
    }
    for (const int multipliers : {3, 9})
      add_pipelines(spec, shapes, {.multipliers = multipliers, .is_buffered = is_buffered});
  }
  return shapes;
}

class Ranking {
 public:
  Ranking(const Options& options, const Spec& spec) : options_(options), spec_(spec) {
    if (spec.rotates() && spec.interface == Interface::axis) {
      for (const LoopShape& shape : vector_shapes(spec)) {
        const kind::Loop loop = vector_loop_of(spec, shape);
        if (loop.rates.clocks_per_result <= spec.allowed_clocks)
          dots_.emplace_back(loop, loop_size(spec, loop));
      }
    }
    for (const int squarers : {0, 1, 2, 5}) {
      if (allows(squarers)) add_squarers(squarers);
    }
    const bool needs_squarers = options.arch == Arch::squarer || options.arch == Arch::paper;
    if (needs_squarers || options.squarers || spec.interface != Interface::axis) return;
    for (const LoopShape& shape : matrix_shapes(spec)) add_loop(shape);
  }

  std::vector<RankedStructure> first(std::size_t count) {
    refuse_if(found_.empty(), refusal());
    const auto by_size = [](const auto& a, const auto& b) { return a.size < b.size; };
    if (count == 1) return {*std::ranges::min_element(found_, by_size)};
    std::ranges::stable_sort(found_, by_size);
    found_.resize(std::min(count, found_.size()));
    return std::move(found_);
  }

 private:
  // What `--squarers` itself asks for is refused later, with its own reason.
  [[nodiscard]] bool allows(int squarers) const {
    if (options_.squarers) return squarers == *options_.squarers;
    return squarers == 0 || (spec_.interface == Interface::axis && !spec_.has_invalid() &&
                             options_.arch != Arch::direct && options_.arch != Arch::plain);
  }

  void add_squarers(int squarers) {
    // Beside DSP blocks, a skid buffer would be a large part of the logic.
    Structure structure{
        .squarers = squarers,
        .is_bare = spec_.dsp && squarers == 0 && spec_.interface == Interface::axis};
    Spec unit = spec_;
    unit.arch = options_.arch.value_or(usual_arch(spec_, structure));
    unit.squarers = squarers;
    unit.structure = structure_text(structure);
    Rates rates = rates_of(unit);
    rates.latency =
        std::max(rates.least_latency, options_.stages.value_or(usual_latency(unit, true)));
    unit.stages = rates.latency;
    // A pipeline with too few stages is refused later too.
    if (squarers == 0) rates.latency = options_.stages.value_or(0);
    if (rates.new_q_stall == 0 || !spec_.registers_inputs())
      add(structure, rates, squarers_size(unit));

    for (const auto& [dots, dots_size] : dots_) {
      // One squarer and one multiplier take a block less than a multiplier for each row, but twice
      // its LUTs.
      if (spec_.dsp && squarers == 1 && !dots.is_cascade() && !options_.arch && !options_.squarers)
        continue;
      // One pipeline of both layers has the same blocks, and less logic.
      if (structure.is_bare && dots.clocks == 1) continue;
      structure.vector_loop = dots.shape;
      Spec matrix = matrix_unit_of(unit, structure);
      const int least = rates_of(matrix).least_latency;
      const int usual = std::max(least, usual_latency(matrix, true));
      for (const bool keeps : {false, true}) {
        matrix.stages = options_.stages && !keeps ? *options_.stages - dots.rates.latency : usual;
        if (matrix.stages < least) continue;
        structure.matrix_stages = matrix.stages;
        structure.keeps_matrix = keeps;
        add_chained(structure, rates_of(matrix), dots, squarers_size(matrix) + dots_size);
      }
    }
  }

  void add_loop(const LoopShape& shape) {
    Structure structure{.matrix_loop = shape};
    for (const bool queues_row : {false, true}) {
      if (spec_.rotates() && shape.dividers > 0) break;
      if (queues_row && (!spec_.rotates() || shape.digit_bits > 0)) continue;
      LoopShape both = shape;
      both.queues_row = queues_row;
      const kind::Loop whole = matrix_loop_of(spec_, both, false);
      add({.matrix_loop = both}, whole.rates, loop_size(spec_, whole));
    }
    const kind::Loop matrix = matrix_loop_of(spec_, shape, true);
    if (matrix.rates.clocks_per_result > spec_.allowed_clocks_per_q) return;
    const double matrix_size = loop_size(spec_, matrix);
    for (const auto& [dots, dots_size] : dots_) {
      structure.vector_loop = dots.shape;
      for (const bool keeps : {false, true}) {
        structure.keeps_matrix = keeps;
        add_chained(structure, matrix.rates, dots, matrix_size + dots_size);
      }
    }
  }

  void add_chained(const Structure& structure, const Rates& matrix, const kind::Loop& dots,
                   double layers_size) {
    if (structure.keeps_matrix &&
        (spec_.allowed_clocks_per_q == spec_.allowed_clocks || !can_keep_matrix(spec_, structure)))
      return;
    add(structure, chained_rates(structure, matrix, dots),
        layers_size + chaining_size(spec_, structure.keeps_matrix));
  }

  // Of the normalisers, only a loop that pauses has its formats as parameters.
  [[nodiscard]] bool loses_parameters(const Structure& structure) const {
    return spec_.target == Target::generic && spec_.has_invalid() &&
           !(structure.matrix_loop && structure.matrix_loop->pauses);
  }

  void add(const Structure& structure, const Rates& rates, double size) {
    if (options_.stages.value_or(rates.latency) != rates.latency) return;
    if (loses_parameters(structure)) size += price_of_parameters;
    fewest_clocks_ = std::min(fewest_clocks_, rates.clocks_per_q());
    if (rates.clocks_per_result <= spec_.allowed_clocks &&
        rates.clocks_per_q() <= spec_.allowed_clocks_per_q)
      found_.push_back({structure, size});
  }

  // A pipeline meets any rate, so only `--squarers` can leave no structure.
  [[nodiscard]] std::string refusal() const {
    std::string given = "--squarers " + std::to_string(options_.squarers.value_or(0));
    if (options_.stages) given += " with --stages " + std::to_string(*options_.stages);
    const std::string asked = spec_.allowed_clocks_per_q > spec_.allowed_clocks
                                  ? "--clocks-per-q " + std::to_string(spec_.allowed_clocks_per_q)
                                  : "--clocks-per-result " + std::to_string(spec_.allowed_clocks);
    const std::string reason = fewest_clocks_ == INT_MAX
                                   ? "has too few stages for the squarers"
                                   : "needs " + std::to_string(fewest_clocks_) +
                                         " clocks for each q, which is more than " + asked +
                                         " allows";
    return given + " " + reason + ". Leave it out, and the program chooses the structure";
  }

  const Options& options_;
  const Spec& spec_;
  std::vector<std::pair<kind::Loop, double>> dots_;  // Each is fast enough, and has its size.
  std::vector<RankedStructure> found_;
  int fewest_clocks_ = INT_MAX;
};

}  // namespace

std::vector<RankedStructure> ranked_structures(const Options& options, const Spec& spec,
                                               std::size_t count) {
  return Ranking(options, spec).first(count);
}

Arch usual_arch(const Spec& spec, const Structure& structure) {
  return structure.matrix_loop || (spec.dsp && structure.squarers == 0) ? Arch::direct
                                                                        : Arch::squarer;
}

bool can_divide(const Spec& spec, const LoopShape& shape) {
  if (shape.multipliers > 1 || shape.limits_by_pins) return false;
  if (shape.pauses) return shape.dividers == 0 && shape.digit_bits > 0 && !shape.doubles;
  const kind::Loop loop = matrix_loop_of(spec, shape, true);
  return shape.dividers > 0 && (shape.dividers - 1) * loop.divider_clocks < quotient_bits(spec) &&
         loop.drain < loop.clocks && spec.out_frac <= max_normalize_out_frac;
}

bool can_keep_matrix(const Spec& spec, const Structure& structure) {
  return (structure.matrix_loop || structure.squarers > 0) &&
         !structure.vector_loop.value().is_buffered && !spec.registers_inputs();
}

}  // namespace quatrot
