#include "sim/cosim/stimulus/vectors.hpp"

#include <algorithm>

#include "quatrot/wide.hpp"

namespace quatrot {
namespace {

// Solving is slow, and this many aim at each kind of tie several times, even at 64 bits.
constexpr int most_solved_vectors = 20'000;
// Half of the solutions are lost for each bit by which v is narrower than an entry's fraction.
constexpr int tries_of_a_vector_tie = 1024;
constexpr int tries_of_an_edge = 8;

}  // namespace

Inputs Vectors::sample_with(const Quaternion& q) {
  Inputs sample = with_quaternion(q);
  const Vector v = next(q);
  input_.set(sample, v);
  if (spec_.translate) translation_.set(sample, translation_for(q, v));
  return sample;
}

// Of eight components, two keep what v aims at, three are of any size, one is an end of the range,
// and two bring y within a few LSB of such an end.
Vector Vectors::translation_for(const Quaternion& q, const Vector& v) {
  const int width = spec_.vector_out_width;
  const std::array<Wide, 2> ends = {least_code(width), most_code(width)};
  const Result matrix = model_(q);
  Vector t{};
  for (std::size_t i = 0; i < t.size(); ++i) {
    const int kind = random_.below(8);
    if (kind < 2) continue;
    Wide code = static_cast<std::int64_t>(random_()) >> (64 - width + random_.below(width));
    if (kind >= 5) code = ends.at(random_() % 2);
    if (kind >= 6) {
      Wide dot = 0;
      for (std::size_t j = 0; j < v.size(); ++j) dot += to_wide(matrix.r[3 * i + j]) * v[j];
      code = ends.at(dot < 0 ? 0 : 1) - shift_down(dot, spec_.out_frac) + random_.below(5) - 2;
    }
    t[i] = std::clamp(code, ends[0], ends[1]).convert_to<std::int64_t>();
  }
  return t;
}

// Of eight vectors, one is an edge, three are ties, one a corner, one small and two random.
Vector Vectors::next(const Quaternion& q) {
  const int kind = random_.below(8);
  if (kind < 4 && solved_ < most_solved_vectors) {
    ++solved_;
    const Result matrix = model_(q);
    const Row row = std::span(matrix.r).subspan(3 * (random_() % 3), 3);
    if (const auto v = kind == 0 ? at_overflow_edge(row) : near_tie(row)) return *v;
  }
  if (kind != 4) return draw(kind == 5 ? random_.below(spec_.vector_width) : 0);
  const std::int64_t least = least_code(spec_.vector_width);
  const std::int64_t stripes = std::int64_t{0x5555555555555555} >> (64 - spec_.vector_width);
  const std::array<std::int64_t, 7> corners = {least, ~least, 0, 1, -1, stripes, ~stripes};
  Vector v{};
  for (auto& code : v) code = corners.at(random_() % corners.size());
  return v;
}

Vector Vectors::draw(int spare_bits) {
  Vector v{};
  const int shift = std::min(63, 64 - spec_.vector_width + spare_bits);
  for (auto& code : v) code = static_cast<std::int64_t>(random_()) >> shift;
  return v;
}

// An odd entry has an inverse modulo an LSB of y, so its component can give the sum any remainder.
std::optional<Vector> Vectors::near_tie(Row row) {
  const int frac = spec_.out_frac;
  const std::size_t j =
      std::ranges::find(row, 1, [](const Code& r) { return r.low() & 1; }) - row.begin();
  if (j == row.size() || frac == 0 || frac > 63) return std::nullopt;
  std::uint64_t inverse = 1;
  while (inverse * row[j].limbs[0] != 1) inverse *= 2 - inverse * row[j].limbs[0];

  const bool turns_at_half = spec_.round != Round::floor && spec_.round != Round::zero;
  const std::uint64_t turn = std::uint64_t{turns_at_half} << (frac - 1);
  const std::uint64_t distance = (std::uint64_t{1} << random_.below(frac + 1)) / 2;
  const std::uint64_t aim = random_.below(2) == 0 ? turn + distance : turn - distance;
  for (int tries = 0; tries < tries_of_a_vector_tie; ++tries) {
    Vector v = draw(excess_bits_ + 2);  // A quarter of the range keeps y from saturating.
    v[j] = 0;
    std::uint64_t rest = aim;
    for (std::size_t i = 0; i < v.size(); ++i)
      rest -= row[i].limbs[0] * static_cast<std::uint64_t>(v[i]);
    v[j] = static_cast<std::int64_t>(rest * inverse << (64 - frac)) >> (64 - frac);
    if (v[j] >= least_code(spec_.vector_width) && v[j] <= most_code(spec_.vector_width)) return v;
  }
  return std::nullopt;
}

// The component of the largest entry brings y within a few LSB of an end of its range.
std::optional<Vector> Vectors::at_overflow_edge(Row row) {
  const std::array r = {to_wide(row[0]), to_wide(row[1]), to_wide(row[2])};
  const std::size_t j =
      std::ranges::max_element(r, {}, [](const Wide& entry) { return Wide(abs(entry)); }) -
      r.begin();
  const Wide end = (Wide(1) << (spec_.vector_out_width - 1)) * (random_.below(2) == 0 ? 1 : -1);
  const Wide aim = (end + random_.below(4) - 2) * (Wide(1) << spec_.out_frac);
  for (int tries = 0; tries < tries_of_an_edge && r[j] != 0; ++tries) {
    Vector v = draw(excess_bits_);
    v[j] = 0;
    const Wide code = (aim - r[0] * v[0] - r[1] * v[1] - r[2] * v[2]) / r[j];
    if (code < least_code(spec_.vector_width) || code > most_code(spec_.vector_width)) continue;
    v[j] = code.convert_to<std::int64_t>();
    return v;
  }
  return std::nullopt;
}

}  // namespace quatrot
