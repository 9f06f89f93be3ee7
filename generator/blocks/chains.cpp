#include "generator/blocks/chains.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <limits>
#include <optional>

#include "generator/blocks/adder.hpp"
#include "generator/blocks/bit_heap.hpp"

namespace quatrot {
namespace {

struct Operand {
  Word word;
  Range range;
};

class ChainTree {
 public:
  ChainTree(BuildContext& context, const BitHeap& heap, int top) : context_(context), top_(top) {
    for (const Word& word : heap.words) {
      if (word.low >= top || word.bits.empty()) continue;
      operands_.push_back({word, word.range()});
      carry_into_.push_back(zero_bit);
    }
    for (const Word& carry : heap.carries) {
      if (carry.low < top && !place_bit(carry.bits[0], carry.low)) attach(carry);
    }
    place_constant(heap.constant, heap.low);
    for (std::size_t i = 0; i < operands_.size(); ++i) {
      totals_.push_back(totals_.back() + operands_[i].range + carry_range(i));
    }
  }

  Word sum() {
    const std::size_t count = operands_.size();
    const auto least_depth = static_cast<int>(std::bit_width(count - 1));
    // Four levels more than the least give nearly all of the saving. In a pipeline, they are worth
    // their delay only where a row that is added alone needs no LUTs of its own.
    constexpr int spare_levels = 4;
    const bool is_shallow = context_.stages > 0 && !context_.technology.fuses_selects;
    const int depth = least_depth + (is_shallow ? 0 : spare_levels);
    shapes_.resize(count * count);
    choices_.assign(static_cast<std::size_t>(depth) + 1,
                    std::vector<std::optional<Choice>>(count * count));
    return build(0, count, depth);
  }

 private:
  struct Choice {
    int cost = std::numeric_limits<int>::max() / 4;
    std::size_t split = 0;
  };

  [[nodiscard]] std::size_t span_index(std::size_t first, std::size_t end) const {
    return first * operands_.size() + end - 1;
  }

  [[nodiscard]] Range carry_range(std::size_t i) const {
    return Word{{carry_into_[i]}, operands_[i].word.low}.range();
  }

  // Each operand but the first starts one adder, and offers the carry into it.
  bool place_bit(Bit bit, int column) {
    for (std::size_t i = 0; i < operands_.size(); ++i) {
      Word& word = operands_[i].word;
      if (column >= word.low && column < word.top() - 1 && word.at(column) == zero_bit) {
        word.bits[column - word.low] = bit;
        operands_[i].range = operands_[i].range + Word{{bit}, column}.range();
        return true;
      }
      if (i > 0 && word.low == column && carry_into_[i] == zero_bit) {
        carry_into_[i] = bit;
        return true;
      }
    }
    return false;
  }

  // A word that finds no free place gets a short adder on the operand that ends soonest above it.
  void attach(const Word& extra) {
    auto host = std::find_if(operands_.begin(), operands_.end(), [&](const Operand& operand) {
      return operand.word.top() > extra.low;
    });
    if (host == operands_.end()) --host;
    host->range = host->range + extra.range();
    Shape shape = shape_of(host->range, top_);
    shape.top = std::max(shape.top, extra.low + 1);
    host->word =
        add(context_, {fmt::format("adjusted{}", adjustments_++), host->word, extra, shape});
  }

  // A long run of ones is a subtraction at its low end and an addition past its high end.
  void place_constant(Integer constant, int low) {
    constexpr int window_bits = 4;
    for (int column = low; column < top_; ++column) {
      if (!bit_of(constant, column)) continue;
      Integer part = 0;
      for (int i = column; i < column + window_bits; ++i) {
        if (bit_of(constant, i)) part += power_of_two(i);
      }
      if (bit_of(constant, column + window_bits - 1) && bit_of(constant, column + window_bits)) {
        part -= power_of_two(column + window_bits);
      } else if (place_bit(one_bit, column)) {
        constant -= power_of_two(column);
        continue;
      }
      attach(constant_word(part, column));
      constant -= part;
    }
  }

  // The carry of the first operand goes into a later adder.
  const Shape& shape_of_span(std::size_t first, std::size_t end) {
    std::optional<Shape>& known = shapes_[span_index(first, end)];
    if (known) return *known;
    const Range carry = carry_range(first);
    Shape shape = shape_of({totals_[end].least - totals_[first].least - carry.least,
                            totals_[end].most - totals_[first].most - carry.most},
                           top_);
    shape.top = std::max(shape.top, operands_[end - 1].word.low + 1);
    return known.emplace(shape);
  }

  // Counts the selects that an adder takes into its LUTs: those of an operand that is a lone row.
  [[nodiscard]] int fused_bits(std::size_t first, std::size_t split, std::size_t end) const {
    if (!context_.technology.fuses_selects || (split > first + 1 && end > split + 1)) return 0;
    const Word& row = operands_[end == split + 1 ? split : first].word;
    return std::max(row.top() - operands_[split].word.low, 0);
  }

  Choice best(std::size_t first, std::size_t end, int depth) {
    if (end - first == 1) return {0, 0};
    if (static_cast<int>(std::bit_width(end - first - 1)) > depth) return {};
    auto& known = choices_[depth][span_index(first, end)];
    if (known) return *known;
    const int top = shape_of_span(first, end).top;
    Choice choice;
    for (std::size_t split = first + 1; split < end; ++split) {
      const int cost = best(first, split, depth - 1).cost + best(split, end, depth - 1).cost + top -
                       operands_[split].word.low - fused_bits(first, split, end);
      if (cost < choice.cost) choice = {cost, split};
    }
    return known.emplace(choice);
  }

  Word build(std::size_t first, std::size_t end, int depth) {
    if (end - first == 1) return operands_[first].word;
    const std::size_t split = best(first, end, depth).split;
    const Word lower = build(first, split, depth - 1);
    const Word upper = build(split, end, depth - 1);
    return add(context_, {.name = fmt::format("rows{}to{}", first, end - 1),
                          .a = lower,
                          .b = upper,
                          .shape = shape_of_span(first, end),
                          .carry_in = carry_into_[split]});
  }

  BuildContext& context_;
  int top_;
  std::vector<Operand> operands_;
  Bits carry_into_;
  std::vector<Range> totals_{Range{}};  // Entry i sums the operands before i, with carries.
  std::vector<std::optional<Shape>> shapes_;
  std::vector<std::vector<std::optional<Choice>>> choices_;  // The indices are depth and span.
  int adjustments_ = 0;
};

}  // namespace

Word sum_by_chains(BuildContext& context, const BitHeap& heap, Shape shape) {
  context.netlist.heading("Carry chains add the rows. Each starts where its operands overlap.");
  return ChainTree(context, heap, shape.top).sum();
}

}  // namespace quatrot
