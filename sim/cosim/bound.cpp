#include "sim/cosim/bound.hpp"

#include <fmt/format.h>

#include "generator/spec/ports.hpp"
#include "sim/model/entries.hpp"
#include "sim/model/output_format.hpp"

namespace quatrot::cosim {
namespace {

using model::Entries;
using model::Int128;

bool is_code_of(const Code& code, const Wide& value) { return code == to_code(value); }

bool is_code_of(const Code& code, Int128 value) {
  const Code upper(static_cast<std::int64_t>(value >> 64));
  return code.limbs ==
         std::array{static_cast<std::uint64_t>(value), upper.limbs[0], upper.limbs[1]};
}

template <class Int>
class FaithfulBound {
 public:
  explicit FaithfulBound(const Spec& spec) : spec_(spec), format_(spec) {}

  std::string operator()(const Quaternion& q, const Result& result) const {
    const bool invalid = spec_.has_invalid() && q == Quaternion{};
    const auto both = neighbours(invalid ? Quaternion{1, 0, 0, 0} : q);
    const std::array limited = {format_.limit(both[0]), format_.limit(both[1])};
    std::string faults;
    bool may_overflow = false;
    bool must_overflow = false;
    for (std::size_t i = 0; i < result.r.size(); ++i) {
      const std::size_t port = spec_.transpose ? i % 3 * 3 + i / 3 : i;
      bool as_it_is = false;
      bool by_limit = false;
      for (std::size_t side = 0; side < both.size(); ++side) {
        if (!is_code_of(result.r[port], limited[side][i])) continue;
        (limited[side][i] == both[side][i] ? as_it_is : by_limit) = true;
      }
      if (!as_it_is && !by_limit) {
        faults += fmt::format("\n  {}: {} is 1 LSB or more from equation (1)", entry_names[port],
                              to_string(result.r[port]));
      }
      may_overflow |= by_limit;
      must_overflow |= !as_it_is;
    }
    if (faults.empty() && (result.overflow ? !may_overflow : must_overflow)) {
      faults += "\n  overflow does not follow from equation (1)";
    }
    if (result.invalid != invalid) faults += "\n  invalid does not say whether q is zero";
    return faults;
  }

 private:
  /// The codes below and above each exact entry. They are one code if the entry is a code.
  [[nodiscard]] std::array<Entries<Int>, 2> neighbours(const Quaternion& q) const {
    const Entries<Int> exact = spec_.input == Input::unit ? model::unit_entries<Int>(spec_, q)
                                                          : model::exact_entries<Int>(q);
    Int divisor = Int(1) << (2 * spec_.frac);
    if (spec_.input == Input::normalize) {
      divisor = 0;
      for (const std::int64_t component : q) divisor += Int(component) * component;
    }
    const Int scale = Int(1) << spec_.out_frac;
    std::array<Entries<Int>, 2> both{};
    for (std::size_t i = 0; i < exact.size(); ++i) {
      const Int toward_zero = exact[i] * scale / divisor;
      const Int rest = exact[i] * scale - toward_zero * divisor;
      both[0][i] = toward_zero - (rest < 0 ? 1 : 0);
      both[1][i] = toward_zero + (rest > 0 ? 1 : 0);
    }
    return both;
  }

  Spec spec_;
  model::OutputFormat<Int> format_;
};

}  // namespace

Bound faithful_bound(const Spec& spec) {
  const int bits = std::max(2 * spec.width + 2 + spec.out_frac, spec.out_width) + 2;
  if (bits <= 64) return FaithfulBound<std::int64_t>(spec);
  if (bits <= 128) return FaithfulBound<Int128>(spec);
  return FaithfulBound<Wide>(spec);
}

}  // namespace quatrot::cosim
