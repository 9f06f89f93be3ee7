#include "sim/run/lengths.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

namespace quatrot::run {

namespace {

/// The unit's matrix is R(q), less |q|^2 - 1 times this one.
struct MatrixForm {
  const char* options;
  std::array<double, 9> taken_off;
};

constexpr std::array<MatrixForm, 3> forms = {{
    {"--input any", {}},
    {"--input unit --arch direct", {1, 0, 0, 0, 1, 0, 0, 0, 1}},
    {"--input unit --arch squarer", {1, 1, -1, -1, 1, 1, 1, -1, 1}},
}};

std::size_t form_of(const Spec& spec) {
  if (spec.input == Input::any) return 0;
  return spec.arch == Arch::direct || spec.arch == Arch::plain ? 1 : 2;
}

}  // namespace

void LengthErrors::add(const Spec& spec, const std::array<double, 9>& rotation, double norm_squared,
                       const std::array<double, 3>& v) {
  allows_unit_input_ &= norm_squared <= 1.25;
  const double scale =
      std::ldexp(norm_squared - 1, spec.rotates() ? spec.vector_frac : spec.out_frac);
  for (std::size_t form = 0; form < forms.size(); ++form) {
    std::array<double, 9> errors{};
    for (std::size_t i = 0; i < rotation.size(); ++i) {
      const double error =
          rotation[i] - forms[form].taken_off[spec.transpose ? i % 3 * 3 + i / 3 : i];
      errors[spec.rotates() ? i / 3 : i] += spec.rotates() ? error * v[i % 3] : error;
    }
    for (const double error : errors)
      largest_[form] = std::max(largest_[form], std::abs(scale * error));
  }
}

std::string LengthErrors::advice(const Spec& spec) const {
  if (spec.has_invalid()) return "";
  const std::size_t best = allows_unit_input_ && spec.frac > 0 && largest_[1] < largest_[0] ? 1 : 0;
  const double own = largest_[form_of(spec)];
  if (own < std::max(2 * largest_[best], largest_[best] + 1)) return "";
  const bool has_fixed_structure = spec.allowed_clocks == 0 && spec.clocks_per_q() > 1;
  return fmt::format(
      "warning: the lengths of these quaternions put the results off by up to {:.2f} LSB. With {}, "
      "that would be {:.2f} LSB{}",
      own, forms[best].options, largest_[best],
      best == 1 && has_fixed_structure
          ? ". That needs --clocks-per-result in place of --serial or --squarers"
          : "");
}

}  // namespace quatrot::run
