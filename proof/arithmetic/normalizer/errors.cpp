#include "proof/arithmetic/normalizer/errors.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "proof/logic/exhaust.hpp"
#include "support/progress.hpp"

namespace quatrot::proof {

namespace {

// This many bits of lambda take minutes to try.
constexpr std::size_t max_lambda_bits = 34;

Range united(const Range& a, const Range& b) {
  return {std::min(a.least, b.least), std::max(a.most, b.most)};
}

Int root_rounded_up(const Int& square) { return square <= 0 ? Int(0) : Int(sqrt(square - 1) + 1); }

/// Some component of x is 1/2 or more in size, and none is above 1.
Range range_of_squares(int x_width) {
  return {power_of_two(2 * x_width - 4), power_of_two(2 * x_width)};
}

/// Returns the scalers for those k whose top bits are these.
std::vector<Block> with_top_bits(Logic& logic, std::vector<Block> scalers, const BitVector& top) {
  BitVector k = scalers[0].operands[0].x;
  Binding binding;
  bind_word(binding, k, k);
  bind_word(binding, {k.end() - std::ssize(top), k.end()}, top);
  for (Literal& bit : k) bit = binding.at(bit);
  if (k.back() != low) k.push_back(low);
  for (Block& scaler : scalers) {
    scaler.operands[0].x = k;
    for (auto& [port, bits] : scaler.side_inputs) bits = copy_of(logic, bits, logic, binding)(bits);
  }
  return scalers;
}

/// Returns how much `word` exceeds `total` when these inputs have these values.
Int excess_at(Logic& logic, const BitVector& word, const BitVector& total,
              const std::vector<std::pair<BitVector, Int>>& values) {
  const BitVector excess = difference(logic, word, total);
  LogicSimulation simulation(logic, excess);
  for (const auto& [inputs, value] : values) simulation.set(inputs, 0, value);
  simulation.run();
  return simulation.get(excess, 0);
}

/// Shows that `u` is the scaler's output plus a constant, and gives the accuracy of its top bits.
Approximation accuracy_of(Logic& logic, const Block& scaler, const Cut& u, std::size_t kept_bits) {
  const std::string complaint =
      "a component of u is not the result of " + scaler.name + " and a constant";
  if (scaler.y.size() < u.value.size()) throw Unproved(complaint);
  require_inputs(logic, u.value, {scaler.y}, complaint);
  const Int added = excess_at(logic, u.value, constant(0), {});
  const BitVector due = resized(sum(logic, scaler.y, constant(added)), u.value.size());
  if (Diagrams(logic, interleaved({scaler.y})).find(is_unequal(logic, u.value, due), {}))
    throw Unproved(complaint);

  // A `*` gives k x, and not twice that.
  const int doublings = scaler.times == 1 ? 1 : 0;
  const int dropped = static_cast<int>(u.value.size() - kept_bits);
  const Int unit = power_of_two(scaler.accuracy.shift);
  const Range error =
      scaler.accuracy.error + Range{added + 1 - power_of_two(dropped), added} * Range{unit, unit};
  return {scaler.accuracy.shift + dropped + doublings, error * Range{1 + doublings, 1 + doublings}};
}

}  // namespace

Approximation bound_lambda(const Design& design, const NormalizerParts& parts,
                           const ProofOptions& options) {
  std::vector<Block> squarers = parts.squarers;
  const LayerEquations layer =
      bound_blocks(design, parts.whole, squarers, parts.x_width, parts.lambda.value, options);
  Approximation found{squarers[0].accuracy.shift};
  Logic logic;
  Binding known;
  std::vector<BitVector> squares;
  std::vector<std::pair<BitVector, Int>> least;
  BitVector facts;
  BitVector total = constant(0);
  for (const Block& squarer : squarers) {
    const Range range = output_range(layer, squarer);
    const BitVector& square = squares.emplace_back(
        logic.inputs(std::max(constant(range.least).size(), constant(range.most).size())));
    bind_word(known, squarer.y, resized(square, squarer.y.size()));
    add_bounds(logic, facts, square, range);
    least.emplace_back(square, range.least);
    total = sum(logic, total, square);
    found.error = found.error + squarer.accuracy.error;
    if (squarer.times != 1) throw Unproved(squarer.name + " is not a square");
  }
  const BitVector lambda =
      joined({opened(design, parts.whole, parts.lambda.value, logic, known), {low}});
  const char* const complaint = "lambda is not the sum of the four squares and a constant";
  require_inputs(logic, lambda, squares, complaint);

  const Int added = excess_at(logic, lambda, total, least);
  const Literal is_wrong = is_unequal(logic, lambda, sum(logic, total, constant(added)));
  if (Diagrams(logic, interleaved(squares)).find(is_wrong, facts)) throw Unproved(complaint);
  found.error = found.error +
                Range{added, added} * Range{power_of_two(found.shift), power_of_two(found.shift)};
  return found;
}

// The digits of an unsigned k are right only up to 2.66, so there are two cases: k is below 2, or
// from 2 to 2.5.
Scaling bound_scalers(const Design& design, const NormalizerParts& parts,
                      const ProofOptions& options) {
  const auto k_width = static_cast<int>(parts.k.word.size());
  if (k_width < 3) throw Unproved("k has too few bits");
  BitVector read = parts.whole.function.results();
  for (const Block& block : parts.core) read = joined({read, bits_of(block.inputs)});
  read = parts.whole.function.logic.support(read);
  Scaling scaling{.u = {}, .accuracy = {}, .k_limit = 5 * power_of_two(k_width - 3)};
  BitVector values;
  for (const Cut& u : parts.u) {
    scaling.u.emplace_back(std::ranges::find_first_of(u.word, read), u.word.end());
    values = joined({values, u.value});
  }
  if (scaling.frac() < 1 || scaling.frac() + 2 > max_width)
    throw Unproved("u has too few bits, or too many");

  ProofOptions by_algebra = options;
  by_algebra.tries_inputs = false;
  std::optional<Approximation> all;
  for (const BitVector& top : {BitVector{low}, BitVector{low, low, high}}) {
    Datapath datapath = parts.whole;
    std::vector<Block> scalers = with_top_bits(datapath.function.logic, parts.scalers, top);
    bound_blocks(design, datapath, scalers, parts.x_width, values, by_algebra);
    for (std::size_t i = 0; i < scalers.size(); ++i) {
      const Approximation own =
          accuracy_of(datapath.function.logic, scalers[i], parts.u[i], scaling.u[i].size());
      if (own.shift != all.value_or(own).shift || scaling.u[i].size() != scaling.u[0].size())
        throw Unproved("the components of u differ in their formats");
      all = {own.shift, united(own.error, all.value_or(own).error)};
    }
  }
  scaling.accuracy = all.value();
  return scaling;
}

// X / 2^shift lies between lambda - most and lambda - least. One more input picks the end.
Range bound_root(const Design& design, const NormalizerParts& parts, const Approximation& lambda,
                 const Scaling& scaling, int out_frac, bool show_progress) {
  const Range off{shift_down(lambda.error.least, lambda.shift),
                  shift_up(lambda.error.most, lambda.shift)};
  const Range squares = range_of_squares(parts.x_width);
  const Range reached =
      Range{shift_down(squares.least, lambda.shift), shift_up(squares.most, lambda.shift)} + off;
  if (parts.lambda.word.size() > max_lambda_bits || scaling.unit_exponent() < lambda.shift)
    throw Unproved("lambda has too many bits to try, or too few");
  const Int one = power_of_two(scaling.unit_exponent() - lambda.shift);

  Logic logic;
  BitVector tried = logic.inputs(parts.lambda.word.size());
  Binding known;
  bind_word(known, parts.lambda.word, tried);
  const BitVector k = joined({opened(design, parts.whole, parts.k.value, logic, known), {low}});
  require_inputs(logic, k, {tried}, "k depends on more than lambda");
  const BitVector word = joined({tried, {low}});
  const Literal picks_most = off.least == off.most ? low : tried.emplace_back(logic.input());
  const BitVector length =
      difference(logic, word, choose(logic, picks_most, constant(off.most), constant(off.least)));
  const Literal is_unreached = logic.either(is_less(logic, word, constant(reached.least)),
                                            is_less(logic, constant(reached.most), word));
  const BitVector value =
      choose(logic, is_unreached, constant(one), product(logic, square(logic, k), length));
  if (value.size() > max_exhausted_value_bits)
    throw Unproved("k and lambda have too many bits to try");

  std::optional<Progress> progress;
  if (show_progress) progress.emplace("trying each lambda", std::uint64_t{1} << tried.size());
  // Such a spread would put an entry that is 1 a whole LSB off, so the search can stop there.
  const Int tolerance = shift_down(2 * one, out_frac);
  const Extremes found = exhaust(logic, tried, value, tolerance, [&](std::uint64_t count) {
    if (progress) progress->advance(count);
  });
  if (found.range.most - found.range.least > tolerance) {
    const Int worst =
        found.range.most - one > one - found.range.least ? found.at.most : found.at.least;
    throw Unproved("k is far from 1/sqrt(lambda)",
                   fmt::format("where lambda has the code {}",
                               modulo(worst, static_cast<int>(parts.lambda.word.size()))));
  }
  const Range root = found.range * Range{power_of_two(lambda.shift), power_of_two(lambda.shift)};
  if (scaling.k_limit * scaling.k_limit * squares.least <= root.most)
    throw Unproved("k may reach 2.5");
  return root;
}

// docs/prove.md states the lemmas that this rests on. All distances have `point` fraction bits,
// and are rounded up.
Int input_error_of(const LayerEquations& core, const Scaling& scaling, const Range& root,
                   int x_width, int q_width) {
  const int point = scaling.unit_exponent() + 2;
  const Int one = power_of_two(point);
  const Int scale = power_of_two(2 * point - scaling.unit_exponent());
  const Int along = std::max<Int>(root_rounded_up(root.most * scale) - one,
                                  one - sqrt(std::max<Int>(0, root.least) * scale));
  const auto& [shift, error] = scaling.accuracy;
  const Int across =
      2 * std::max<Int>(error.most, -error.least) * power_of_two(point - shift - scaling.frac());
  const Int distance = along + across;
  if (4 * (one + distance) * (one + distance) > 5 * one * one)
    throw Unproved("u may be far from length 1");

  int norm = 0;
  for (const Quadratic& form : core.forms) norm = std::max(norm, norm_of(form));
  const Int trimming = x_width < q_width ? shift_up(8 * one, x_width - 1) : Int(0);
  const Int moved = shift_up(norm * distance * (2 * one + distance), point) + trimming;
  return shift_up(moved * power_of_two(2 * scaling.frac()), point);
}

}  // namespace quatrot::proof
