#include "measure/flows/rotations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "quatrot/error.hpp"
#include "quatrot/wide.hpp"
#include "sim/cosim/stimulus/quaternions.hpp"

namespace quatrot::measure {
namespace {

/// Takes a Newton step towards unit length, on numbers with 64 fraction bits. It squares the error.
void approach_unit_length(std::array<Wide, 4>& sizes) {
  Wide correction = Wide(3) << 128;
  for (const auto& size : sizes) correction -= size * size;
  for (auto& size : sizes) size = (size * correction + (Wide(1) << 128)) >> 129;
}

// `random_rotation` is on a grid of 2^-31, which wide formats would hold too well.
Rotation fine_rotation(Random& random) {
  const auto rough = random_rotation(random);
  std::array<Wide, 4> sizes;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    const auto top = static_cast<std::uint64_t>(std::ldexp(std::abs(rough[i]), 30));
    sizes[i] = (Wide(top) << 34) + (random() >> 30);
  }
  approach_unit_length(sizes);
  approach_unit_length(sizes);
  Rotation rotation(sizes.size());
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    const Code size = to_code(sizes[i]);
    rotation[i] = {rough[i], rough[i] < 0, size.limbs[1], size.limbs[0]};
  }
  return rotation;
}

}  // namespace

std::vector<Rotation> random_rotations(std::size_t count, std::uint64_t seed) {
  Random random(seed);
  std::vector<Rotation> rotations(count);
  for (auto& rotation : rotations) rotation = fine_rotation(random);
  return rotations;
}

std::vector<Rotation> read_rotations(const std::filesystem::path& path,
                                     const logs::ReadOptions& options, run::Summary& norms) {
  const double tolerance =
      run::norm_tolerance(options.format.frac, options.radix != logs::Radix::real);
  logs::Reader reader(logs::open_source(path), options);
  std::vector<Rotation> rotations;
  for (logs::Row row; reader.next(row);) {
    if (rotations.size() == max_rotations) {
      throw Error(fmt::format("--data may have at most {} rows, and {} has more", max_rotations,
                              path.string()));
    }
    Rotation& rotation = rotations.emplace_back(row.q.begin(), row.q.end());
    for (const auto& vector : std::span(row.vectors).first(options.vectors.size()))
      rotation.insert(rotation.end(), vector.begin(), vector.end());
    const auto& [w, x, y, z] = row.q;
    run::add_norm(norms, tolerance, {row.line, {w.value, x.value, y.value, z.value}});
  }
  return rotations;
}

std::optional<Inputs> codes_for(const Spec& spec, const Rotation& rotation) {
  Quaternion q{};
  bool is_zero = true;
  for (std::size_t i = 0; i < q.size(); ++i) {
    q[i] = logs::quantise(rotation[i], {spec.width, spec.frac}).code;
    is_zero = is_zero && rotation[i].whole == 0 && rotation[i].fraction == 0;
  }
  if (is_zero || !defined_for(spec, q)) return std::nullopt;
  Inputs codes = with_quaternion(q);
  if (!spec.rotates()) return codes;
  Random random(rotation[0].fraction);
  const auto vector_of = [&](std::size_t vector, int width, int random_bits) {
    Vector result{};
    for (std::size_t i = 0; i < result.size(); ++i) {
      const auto given = component_of(rotation, vector, i);
      result[i] = given ? logs::quantise(*given, {width, spec.vector_frac}).code
                        : static_cast<std::int64_t>(random()) >> (64 - std::max(1, random_bits));
    }
    return result;
  };
  // With v in half of the range and t in an eighth, no y leaves it.
  const int bits = std::min(spec.vector_width, spec.vector_out_width);
  VectorInput(spec, "v").set(codes, vector_of(0, spec.vector_width, bits - 1));
  if (spec.translate)
    VectorInput(spec, "t").set(codes, vector_of(1, spec.vector_out_width, bits - 3));
  return codes;
}

}  // namespace quatrot::measure
