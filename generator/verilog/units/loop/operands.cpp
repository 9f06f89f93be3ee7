#include "generator/verilog/units/loop/operands.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <bit>

#include "generator/units/loop/rounding.hpp"

namespace quatrot::loop_text {
namespace {

struct Wire {
  std::string name;
  Expression width;
};

class Picker {
 public:
  Picker(Parts& parts, int lane) : parts_(parts), lane_(lane) {}

  Operands of_term() {
    const auto [first, second] = parts_.has_entries() ? program_factors() : dot_factors();
    const Wire x = declare("factor", widths_.factor, first);
    if (parts_.negation != Negation::by_carry) {
      Operands operands = registered({{"x", x}, {"y", declare("digit", widths_.digit, second)}});
      if (parts_.negation == Negation::of_product)
        operands.pins.emplace_back(
            "negate", parts_.delayed(parts_.subtracts(), int{!parts_.loop.shape.pauses}));
      return operands;
    }
    const Wire window = declare("window", widths_.digit + 1, window_of(second));
    Operands operands = registered({{"x", x}, {"y", window}});
    const std::string held = operands.pins.back().second;
    operands.pins.back().second += "[DIGIT:1]";
    operands.pins.emplace_back("y_carry", held + "[0]");
    return operands;
  }

  Operands of_cascade(int column) {
    const std::string stem = fmt::format("column{}", column);
    const auto entry_in = [&](int row) { return fmt::format("r{}{}", row, column); };
    Wire entry{entry_in(lane_), widths_.entry};
    if (parts_.loop.lanes() == 1)
      entry =
          declare(stem, widths_.entry, selected("row", {entry_in(0), entry_in(1), entry_in(2)}));
    // The first lane holds v for all three.
    const Wire v{fmt::format("v{}", column), widths_.vector};
    Operands operands =
        lane_ == 0 ? registered({{"v", v}, {"r", entry}}) : registered({{"r", entry}});
    const std::string r = operands.pins.back().second;
    const bool is_second = cuts_entries(parts_.spec);
    operands.pins = {{"x", is_second ? v.name + "_s1" : r}, {"y", is_second ? r : v.name + "_s1"}};
    return operands;
  }

 private:
  using Factors = std::pair<std::string, std::string>;

  Wire declare(const std::string& stem, const Expression& width, const std::string& value) {
    Wire wire{stem + lane_suffix(parts_.loop, lane_), width};
    text_ +=
        statement_lines(fmt::format("wire {} {} = {};", parts_.range(width), wire.name, value));
    return wire;
  }

  [[nodiscard]] const Expression& second_width() const {
    return parts_.has_digits() ? widths_.low : widths_.digit;
  }

  Factors widened(const Wire& first, const Wire& second) {
    return {parts_.extended(first.name, first.width, widths_.factor),
            parts_.extended(second.name, second.width, second_width())};
  }

  Factors of_dot(const Wire& v, const Wire& entry) {
    return cuts_entries(parts_.spec) ? widened(v, entry) : widened(entry, v);
  }

  Factors program_factors() {
    const std::string row = parts_.loop.lanes() == 1 ? "row" : fmt::format("2'd{}", lane_ + 1);
    const std::string i = declare("i", 2, fmt::format("index_of(first_axis, {})", row)).name;
    const std::string j = declare("j", 2, fmt::format("index_of(second_axis, {})", row)).name;
    const std::vector<std::string> q = {"q0", "q1", "q2", "q3"};
    const Wire q_i = declare("q_i", widths_.q, selected(i, q));
    Factors of_entry = widened(q_i, declare("q_j", widths_.q, selected(j, q)));
    if (!parts_.has_dots()) return of_entry;

    const bool has_zero_term = parts_.program.back().terms.size() > 3;
    std::vector<std::string> entries = {has_zero_term ? "0" : ""};
    for (const Axis column : {Axis::a, Axis::b, Axis::c})
      entries.push_back(row_register(parts_, column, lane_));
    text_ += fmt::format("  reg [OUT_WIDTH-1:0] {};\n",
                         fmt::join(entries.begin() + 1, entries.end(), ", "));
    const Wire entry = parts_.loop.shape.queues_row
                           ? Wire{entries[1], widths_.entry}
                           : declare("r_j", widths_.entry, selected("second_axis", entries));
    const bool is_second = cuts_entries(parts_.spec);
    const Expression& v_width = is_second ? widths_.factor : second_width();
    std::vector<std::string> with_v = {is_second ? of_entry.first : of_entry.second};
    for (const char* v : {"v0", "v1", "v2"})
      with_v.push_back(parts_.extended(v, widths_.vector, v_width));
    // One multiplexer of four, behind that of q, is one LUT6 or two LUT4s for each bit.
    const std::string k = declare("k", 2, fmt::format("sum == Y_A ? {} : 2'd0", i)).name;
    const std::string with_entry = fmt::format(
        "sum == Y_A ? {} : {}",
        parts_.extended(entry.name, entry.width, is_second ? second_width() : widths_.factor),
        is_second ? of_entry.second : of_entry.first);
    return is_second ? Factors{selected(k, with_v), with_entry}
                     : Factors{with_entry, selected(k, with_v)};
  }

  Factors dot_factors() {
    std::vector<std::string> rows;
    for (const std::string row : {"0", "1", "2"}) {
      const std::string r = "r" + row;
      rows.push_back(
          declare("row" + row, widths_.entry, selected("term", {r + "0", r + "1", r + "2"})).name);
    }
    const Wire v = declare("v_j", widths_.vector, selected("term", {"v0", "v1", "v2"}));
    return of_dot(v, declare("r_ij", widths_.entry, selected("row", rows)));
  }

  // A digit is its bits as a signed number, plus the bit below them. Inverting them all negates it.
  std::string window_of(const std::string& second) {
    const std::string name = declare("second", second_width(), second).name;
    std::string negates = parts_.subtracts();
    std::string window = fmt::format("{{{}, 1'b0}}", name);
    if (parts_.loop.shape.digit_bits == 1) {
      window = fmt::format("{{{}, 1'b0}}", shifted_down(name, widths_.low, "place", "0"));
      text_ += "  // A digit of one bit counts as -1, so all but the sign bit are negated.\n";
      negates = parts_.has_entries() ? negates + " == is_top_digit" : "!is_top_digit";
    } else if (parts_.has_digits()) {
      window = digit_of(declare("bits", widths_.low + 1, window).name);
      if (!parts_.has_entries()) return window;
    }
    return fmt::format("{} ^ {{(DIGIT+1){{{}}}}}", window, negates);
  }

  // A shifter for steps that are no power of two would be far larger than a multiplexer.
  std::string digit_of(const std::string& bits) {
    const auto size = static_cast<unsigned>(widths_.digit.count());
    if (parts_.spec.parameterised() || std::has_single_bit(size))
      return shifted_down(bits, widths_.low + 1, "place * DIGIT", "DIGIT:0");
    std::vector<std::string> digits;
    digits.reserve(static_cast<std::size_t>(widths_.digits_of_any.count()));
    for (int place = 0; place < widths_.digits_of_any.count(); ++place)
      digits.push_back(fmt::format("{}[{}:{}]", bits, (place + 1) * size, place * size));
    return declare("digit", widths_.digit + 1, selected("place", digits)).name;
  }

  std::string shifted_down(const std::string& word, const Expression& width, const char* places,
                           const char* slice) {
    const std::string name = declare("rest", width, word + " >> " + places).name;
    text_ += fmt::format("  wire unused_{0} = &{{1'b0, {0}}};\n", name);
    return fmt::format("{}[{}]", name, slice);
  }

  Operands registered(const std::vector<std::pair<std::string, Wire>>& wires) {
    Operands operands{text_, {}};
    std::string loads;
    for (const auto& [pin, wire] : wires) {
      const bool is_held = !parts_.loop.shape.pauses;
      operands.pins.emplace_back(pin, wire.name + (is_held ? "_s1" : ""));
      if (!is_held) continue;
      operands.text += fmt::format("  reg {} {}_s1;\n", parts_.range(wire.width), wire.name);
      loads += fmt::format("{0}_s1 <= {0};\n", wire.name);
    }
    if (!loads.empty())
      operands.text += parts_.clocked(loads, parts_.keeps_registers() && !parts_.spec.dsp);
    return operands;
  }

  Parts& parts_;
  const LoopWidths& widths_ = parts_.widths;
  int lane_;
  std::string text_;
};

}  // namespace

Operands term_operands(Parts& parts, int lane) { return Picker(parts, lane).of_term(); }

Operands cascade_operands(Parts& parts, int lane, int column) {
  return Picker(parts, lane).of_cascade(column);
}

std::string row_register(const Parts& parts, Axis column, int lane) {
  return fmt::format("r_a{}{}", "wabc"[static_cast<std::size_t>(column)],
                     lane_suffix(parts.loop, lane));
}

}  // namespace quatrot::loop_text
