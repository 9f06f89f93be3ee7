#include "generator/blocks/carry_save.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "generator/blocks/adder.hpp"
#include "generator/blocks/bit_heap.hpp"
#include "generator/technology/timing_graph.hpp"

namespace quatrot {
namespace {

struct Dot {
  Bit bit;
  int arrival = 0;
};

using Dots = std::vector<std::vector<Dot>>;  // The first index is the column.
using FullAdder = std::array<Dot, 3>;

Dots dots_of(const BuildContext& context, const BitHeap& heap, int top) {
  const Netlist& netlist = context.netlist;
  const TimingGraph graph = timing_graph_of(netlist, context.technology);
  const std::vector<int> arrivals = arrivals_of(netlist, graph, context.technology.timing);
  Dots columns(static_cast<std::size_t>(top));
  const auto drop = [&](int column, Bit bit) {
    if (bit == zero_bit || column >= top) return;
    columns[column].push_back(
        {bit, bit.is_constant() ? 0 : arrivals[graph.signal_of(netlist, bit)]});
  };
  for (const Word& word : heap.words) {
    for (int column = word.low; column < word.top(); ++column) drop(column, word.at(column));
  }
  for (const Word& carry : heap.carries) drop(carry.low, carry.bits[0]);
  for (int column = heap.low; column < top; ++column) {
    if (bit_of(heap.constant, column)) drop(column, one_bit);
  }
  return columns;
}

// The adder at the end takes a third bit in its first column as its carry.
std::size_t first_shared_column(const Dots& columns) {
  std::size_t column = 0;
  while (column < columns.size() && columns[column].size() < 2) ++column;
  return column;
}

std::size_t height_of(const Dots& columns) {
  const std::size_t carry_column = first_shared_column(columns);
  std::size_t height = 0;
  for (std::size_t column = 0; column < columns.size(); ++column) {
    height = std::max(height, columns[column].size() - (column == carry_column ? 1 : 0));
  }
  return height;
}

// Takes out of each column the bits that must be added for it to end no higher than `goal`.
std::vector<std::vector<FullAdder>> choose_adders(Dots& columns, std::size_t goal) {
  const std::size_t carry_column = first_shared_column(columns);
  std::vector<std::vector<FullAdder>> adders(columns.size());
  for (std::size_t column = 0; column < columns.size(); ++column) {
    std::vector<Dot>& dots = columns[column];
    std::stable_sort(dots.begin(), dots.end(),
                     [](const Dot& a, const Dot& b) { return a.arrival < b.arrival; });
    const std::size_t room = goal + (column == carry_column ? 1 : 0);
    std::size_t height = dots.size() + (column > 0 ? adders[column - 1].size() : 0);
    while (height > room && dots.size() >= 2) {
      const bool is_full = height - room >= 2 && dots.size() >= 3;
      adders[column].push_back({dots[0], dots[1], is_full ? dots[2] : Dot{zero_bit}});
      dots.erase(dots.begin(), dots.begin() + (is_full ? 3 : 2));
      height -= is_full ? 2 : 1;
    }
  }
  return adders;
}

void build_run(BuildContext& context, Dots& columns, const std::string& name, std::size_t low,
               const std::vector<FullAdder>& run) {
  std::vector<Bits> operands(3);
  for (const FullAdder& adder : run) {
    for (std::size_t i = 0; i < adder.size(); ++i) operands[i].push_back(adder[i].bit);
  }
  const int first = static_cast<int>(low);
  const int top = first + width_of(operands[0]);
  const auto results = context.netlist.add(
      cell::Compress{}, std::move(operands),
      {net_over("sum" + name, first, top), net_over("carry" + name, first + 1, top + 1)});
  const Timing& timing = context.technology.timing;
  const int one_xor = timing.full_adder / 2 + timing.fan_out;
  for (std::size_t i = 0; i < run.size(); ++i) {
    // A carry counts as no later than its operands, which gives the smallest netlists.
    const int arrival = std::max(run[i][1].arrival + one_xor, run[i][2].arrival);
    columns[low + i].push_back({results[0][i], arrival + one_xor});
    if (low + i + 1 < columns.size()) columns[low + i + 1].push_back({results[1][i], arrival});
  }
}

// The bits that a level adds lie under those that it passes on.
std::string level_diagram(const Dots& passed, const std::vector<std::vector<FullAdder>>& adders) {
  const auto low = static_cast<std::size_t>(
      std::find_if(adders.begin(), adders.end(), [](auto& column) { return !column.empty(); }) -
      adders.begin());
  if (passed.size() - low > widest_diagram) return "";
  std::vector<std::string> lines;
  for (std::size_t column = passed.size(); column-- > low;) {
    std::string dots;
    for (const FullAdder& adder : adders[column]) dots += adder[2].bit == zero_bit ? "hh" : "fff";
    dots.append(passed[column].size(), 'o');
    lines.resize(std::max(lines.size(), dots.size()));
    for (std::size_t i = 0; i < dots.size(); ++i) {
      lines[i].resize(passed.size() - column + 1, ' ');
      lines[i] += dots[i];
    }
  }
  return fmt::format(
      "In columns {} to {}, f goes into a full adder, h into a half adder, and o waits:\n{}",
      passed.size() - 1, low, fmt::join(lines, "\n"));
}

// Returns how many words of adders there are after this level.
int reduce_level(BuildContext& context, Dots& columns, std::size_t goal, int built) {
  const auto adders = choose_adders(columns, goal);
  context.netlist.heading(fmt::format("These adders leave at most {} bits in a column.", goal));
  context.netlist.note(level_diagram(columns, adders));
  for (std::size_t layer = 0;; ++layer) {
    const int before = built;
    std::vector<FullAdder> run;
    for (std::size_t column = 0; column <= adders.size(); ++column) {
      if (column < adders.size() && layer < adders[column].size()) {
        run.push_back(adders[column][layer]);
      } else if (!run.empty()) {
        build_run(context, columns, fmt::format("{}", built++), column - run.size(), run);
        run.clear();
      }
    }
    if (built == before) return built;
  }
}

Word line_of(const Dots& columns, std::size_t line, std::size_t low) {
  Word word{{}, static_cast<int>(low)};
  for (std::size_t column = low; column < columns.size(); ++column) {
    word.bits.push_back(line < columns[column].size() ? columns[column][line].bit : zero_bit);
  }
  return word;
}

}  // namespace

Word sum_by_carry_save(BuildContext& context, const BitHeap& heap, Shape shape) {
  Dots columns = dots_of(context, with_flipped_signs(heap), shape.top);
  for (int built = 0; height_of(columns) > 2;) {
    std::size_t goal = 2;
    while (goal * 3 / 2 < height_of(columns)) goal = goal * 3 / 2;
    built = reduce_level(context, columns, goal, built);
  }
  context.netlist.heading("One adder takes what is left.");
  const std::size_t first = first_shared_column(columns);
  return add(context, {.name = "total",
                       .a = line_of(columns, 0, static_cast<std::size_t>(heap.low)),
                       .b = line_of(columns, 1, first),
                       .shape = shape,
                       .carry_in = line_of(columns, 2, first).at(static_cast<int>(first))});
}

}  // namespace quatrot
