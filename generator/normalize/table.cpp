#include "generator/normalize/table.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <numeric>

#include "generator/blocks/logic.hpp"
#include "generator/normalize/segments.hpp"

namespace quatrot::normalize {

namespace {

/// A table that is too slow for one stage is made of parts that each fill one level of LUTs.
class TableBuilder {
 public:
  TableBuilder(BuildContext& context, const Precision& precision, const Bits& index)
      : netlist_(context.netlist), precision_(precision), index_(index) {
    const Technology& technology = context.technology;
    has_parts_ = technology.splits_cells && technology.has_luts;
    if (has_parts_) part_bits_ = std::min(part_bits_, technology.lut_inputs);
  }

  std::vector<Bounded> coefficients() {
    const std::vector<Bits> words = rows_from(0, width_of(index_));
    std::vector<Bounded> result;
    result.reserve(words.size());
    // The coefficients fall from each segment to the next.
    for (std::size_t i = 0; i < words.size(); ++i)
      result.push_back(
          {{words[i]}, {segments_.back().coefficients[i], segments_[0].coefficients[i]}});
    return result;
  }

 private:
  // Builds the 2^bits rows that start at `first`.
  std::vector<Bits> rows_from(int first, int bits) {
    const int end = first + (1 << bits);
    const std::string suffix =
        bits == width_of(index_) ? "" : fmt::format("_{}to{}", first, end - 1);
    std::vector<Net> nets;
    for (const Integer& most : segments_[0].coefficients)
      nets.push_back(net_over(fmt::format("a{}{}", nets.size(), suffix), 0, magnitude_bits(most)));
    if (bits == part_bits_) {
      cell::Table table{"coefficients" + suffix, comment(first, end), {}, has_parts_};
      for (int row = first; row < end; ++row) table.rows.push_back(segments_[row].coefficients);
      return netlist_.add(std::move(table), {{index_.begin(), index_.begin() + bits}}, nets);
    }
    std::vector<Bits> words = rows_from(first, bits - 1);
    const std::vector<Bits> upper = rows_from(std::midpoint(first, end), bits - 1);
    for (std::size_t i = 0; i < words.size(); ++i)
      words[i] = choose(netlist_, nets[i], index_[bits - 1], upper[i], words[i]);
    return words;
  }

  [[nodiscard]] std::string comment(int first, int end) const {
    if (first > 0)
      return fmt::format("This part of the table holds rows {} to {}.", first, end - 1);
    return fmt::format(
        "This table holds the polynomial for 1/sqrt(m) in each of {0} equal segments from 1 to 2, "
        "and {0} from 2 to 4. The coefficients have {1} fraction bits, and a0 holds the half bit "
        "that rounds k.{2}",
        segments_.size() / 2, precision_.y_frac,
        end < std::ssize(segments_) ? fmt::format(" This part has its first {} rows.", end) : "");
  }

  Netlist& netlist_;
  const Precision& precision_;
  const Bits& index_;
  std::vector<Segment> segments_ = segments_for(precision_);
  bool has_parts_ = false;
  int part_bits_ = width_of(index_);
};

}  // namespace

std::vector<Bounded> look_up(BuildContext& context, const Precision& precision, const Bits& index) {
  return TableBuilder(context, precision, index).coefficients();
}

}  // namespace quatrot::normalize
