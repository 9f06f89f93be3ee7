#include "sim/cosim/stimulus/corners.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "sim/cosim/stimulus/quaternions.hpp"

namespace quatrot {
namespace {

using Quaternions = std::vector<Quaternion>;

constexpr std::size_t corners_of_a_kind = 1024;

std::int64_t code_near(const Spec& spec, double value) { return quantize(spec, {value})[0]; }

/// Returns the inputs that people try first, and those that other converters are known to get
/// wrong.
Quaternions famous_inputs(const Spec& spec) {
  const std::int64_t least = least_code(spec.width);
  const std::int64_t most = most_code(spec.width);
  const std::int64_t half = code_near(spec, 0.5);
  const std::int64_t past_root_half = std::min(most - 1, code_near(spec, 0.7071067811865476)) + 1;
  Quaternions inputs = {{code_near(spec, 1), 0, 0, 0},
                        {least, least, least, least},
                        {0, 0, 0, 0},
                        {half, half, half, half},
                        {most, most, most, most},
                        {past_root_half, 0, past_root_half, 0},
                        {half, -half, half, -half},
                        {-1, -1, -1, -1}};
  for (const std::int64_t code : {least, code_near(spec, -1), std::int64_t{1}, most}) {
    for (std::size_t i = 0; i < 4; ++i) inputs.emplace_back().at(i) = code;
  }
  return inputs;
}

/// Returns every choice of four from `codes`, in random order.
Quaternions combinations(const std::vector<std::int64_t>& codes, Random& random) {
  Quaternions inputs;
  const std::size_t n = codes.size();
  for (std::size_t i = 0; i < n * n * n * n; ++i) {
    inputs.push_back({codes[i % n], codes[i / n % n], codes[i / n / n % n], codes[i / n / n / n]});
    std::swap(inputs[i], inputs[random() % (i + 1)]);
  }
  return inputs;
}

/// Finds pairs of neighbours for which `side` differs, by bisection between drawn inputs.
Quaternions edges(const std::function<Quaternion()>& draw,
                  const std::function<bool(const Quaternion&)>& side, std::size_t count) {
  Quaternions inputs;
  for (std::size_t tries = 0; tries < 4 * count && inputs.size() < count; ++tries) {
    Quaternion a = draw();
    Quaternion b = draw();
    const bool side_of_a = side(a);
    if (side_of_a == side(b)) continue;
    for (;;) {
      Quaternion middle{};
      for (std::size_t i = 0; i < middle.size(); ++i) middle[i] = std::midpoint(a[i], b[i]);
      if (middle == a) break;
      (side(middle) == side_of_a ? a : b) = middle;
    }
    inputs.insert(inputs.end(), {a, b});
  }
  return inputs;
}

Quaternions overflow_edges(const Spec& spec, Random& random) {
  if (!spec.has_overflow()) return {};
  const Model model(spec);
  // The edge is where entries are near the output's range, which may be far below the input's.
  const int edge_bits = spec.frac + (spec.out_width - spec.out_frac) / 2;
  const auto draw = [&] {
    Quaternion q = random_codes(spec, random);
    const int spare = std::max(0, spec.width - 2 - edge_bits);
    const int shift = spec.input == Input::any ? spare + random.below(3) : 0;
    for (auto& code : q) code >>= std::min(shift, spec.width - 1);
    return q;
  };
  return edges(
      draw, [&](const Quaternion& q) { return model(q).overflow; }, corners_of_a_kind / 2);
}

Quaternions domain_edges(const Spec& spec, Random& random) {
  if (spec.input != Input::unit) return {};
  const auto draw = [&] {
    Quaternion q = random_unit(spec, random);
    if (random.below(2) == 0) return q;
    for (auto& code : q) {
      code = std::clamp(code, least_code(spec.width) / 2, most_code(spec.width) / 2) * 2;
    }
    return q;
  };
  return edges(
      draw, [&](const Quaternion& q) { return defined_for(spec, q); }, corners_of_a_kind);
}

}  // namespace

std::vector<Quaternion> corner_inputs(const Spec& spec) {
  Random random(0);
  const std::int64_t least = least_code(spec.width);
  const std::int64_t stripes = std::int64_t{0x5555555555555555} >> (64 - spec.width);
  const std::int64_t one = code_near(spec, 1);
  const std::int64_t half = code_near(spec, 0.5);
  std::vector<Quaternions> kinds = {famous_inputs(spec),
                                    combinations({least, ~least, 0, -1, stripes, ~stripes}, random),
                                    combinations({one, -one, half, -half, 0, 1}, random)};
  kinds.push_back(overflow_edges(spec, random));
  kinds.push_back(domain_edges(spec, random));

  std::size_t longest = 0;
  for (Quaternions& kind : kinds) {
    std::erase_if(kind, [&](const Quaternion& q) { return !defined_for(spec, q); });
    longest = std::max(longest, kind.size());
  }
  Quaternions corners;
  for (std::size_t i = 0; i < longest; ++i) {
    for (const Quaternions& kind : kinds) {
      if (i < kind.size()) corners.push_back(kind[i]);
    }
  }
  return corners;
}

}  // namespace quatrot
