#include "generator/verilog/units/loop/results.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "generator/units/loop/rounding.hpp"
#include "generator/verilog/fields.hpp"
#include "generator/verilog/interface.hpp"
#include "generator/verilog/units/loop/operands.hpp"

namespace quatrot::loop_text {
namespace {

std::vector<std::string> in_each_lane(const Parts& parts, const std::string& stem,
                                      const std::string& ending = "") {
  std::vector<std::string> names;
  names.reserve(3);
  for (int lane = 0; lane < parts.loop.lanes(); ++lane)
    names.push_back(stem + lane_suffix(parts.loop, lane) + ending);
  return names;
}

const char* dot_stem(const Parts& parts) {
  return shares_rounding(parts.spec, parts.loop) ? "r" : "y";
}

// Lists the outputs of a lane, with the one that is made last in front.
std::vector<std::string> outputs_of(const Parts& parts, int lane) {
  std::vector<std::string> names;
  for (int row = lane; row < 3; row += parts.loop.lanes()) {
    if (parts.has_dots()) names.push_back(fmt::format("y{}", row));
    for (int step = 0; step < 3 && !parts.has_dots(); ++step)
      names.push_back(fmt::format("r{}{}", row, (row + step) % 3));
  }
  std::ranges::reverse(names);
  return names;
}

std::string stores_of(Parts& parts, int lane) {
  const std::string suffix = lane_suffix(parts.loop, lane);
  const std::vector<std::string> outputs = outputs_of(parts, lane);
  const std::string value = (parts.has_dots() ? dot_stem(parts) : "r") + suffix;
  std::string shift = fmt::format("{} <= {};\n", outputs[0], value);
  if (outputs.size() > 1) {
    shift = fmt::format("{{{}}}{}<= {{{}, {}}};\n", fmt::join(outputs, ", "),
                        outputs.size() > 3 ? "\n      " : " ", value,
                        fmt::join(outputs.begin(), outputs.end() - 1, ", "));
  }
  if (parts.loop.job != LoopJob::rotation) return "  " + shift;
  if (parts.loop.shape.queues_row)
    return fmt::format("  if ({}) ", parts.stores_sum(parts.program.back())) + shift;
  std::string text;
  for (const Sum& sum : parts.program) {
    text += fmt::format("  if ({}) ", parts.stores_sum(sum));
    text += sum.is_dot()
                ? shift
                : fmt::format("{} <= r{};\n", row_register(parts, sum.column, lane), suffix);
  }
  return text;
}

std::string overflow_of_store(Parts& parts) {
  const auto any = [&](const char* stem) {
    const std::vector<std::string> flags = in_each_lane(parts, stem, "_overflow");
    return flags.size() == 1 ? flags[0] : fmt::format("|{{{}}}", fmt::join(flags, ", "));
  };
  if (!parts.has_entries())
    return fmt::format("{} || {}", any("y"), parts.at_store("entry_overflow"));
  if (!parts.has_dots() || shares_rounding(parts.spec, parts.loop)) return any("r");
  return fmt::format("{} ? {} : {}", parts.stores_sum(parts.program.back()), any("y"), any("r"));
}

// One register is enough if the next sample cannot end before this one has left.
std::string side_band(Parts& parts) {
  int fewest_clocks = 0;
  for (const Sum& sum : parts.program) fewest_clocks += static_cast<int>(sum.terms.size());
  const bool overlaps = parts.loop.is_cascade() ||
                        (parts.spec.parameterised() ? fewest_clocks * 3 / parts.loop.lanes()
                                                    : parts.loop.clocks) <= parts.loop.drain;
  if (!overlaps) return "if (ends) side_q <= side;\n";
  return fmt::format("if ({}) side_q <= {};\n", parts.at_store("ends"),
                     parts.at_store("side", "[USER_WIDTH:0]"));
}

std::string store_flag(Parts& parts) {
  if (parts.divides()) return parts.at_store("ends_entry");
  if (parts.loop.shape.pauses) return "stores";
  if (!parts.loop.is_cascade()) return parts.at_store("ends_sum");
  return parts.at_store(parts.loop.lanes() > 1 ? "ends" : "has_sample");
}

// Yosys 0.23 would make a shift register of the queue, and lose its enable.
std::string row_queues(Parts& parts) {
  if (!parts.loop.shape.queues_row) return "";
  std::string shifts;
  for (int lane = 0; lane < parts.loop.lanes(); ++lane) {
    const auto entry = [&](Axis column) { return row_register(parts, column, lane); };
    shifts += fmt::format("if (shifts) {{{0}, {1}, {2}}} <= {{r{3}, {0}, {1}}};\n", entry(Axis::c),
                          entry(Axis::b), entry(Axis::a), lane_suffix(parts.loop, lane));
  }
  return "  // The entries of a row shift in, and move on as each term of its dot product takes "
         "one.\n" +
         statement_lines(fmt::format("wire shifts = ({} && {} != Y_A) || (adds && sum == Y_A);",
                                     store_flag(parts), parts.at_store("sum", "[1:0]"))) +
         parts.clocked(shifts, technology_for(parts.spec).has_shift_registers()) + "\n";
}

std::string handshake(Parts& parts) {
  const std::string moves = parts.enable().empty() ? "" : "ce && ";
  const std::string ends = moves.empty() ? "ends" : "(" + moves + parts.at_store("ends") + ")";
  std::string text = "  wire stays_valid = out_valid_q && !m_axis_tready;\n" +
                     fmt::format("  wire next_valid = {} || stays_valid;\n", ends);
  std::string on_reset = "      out_valid_q <= 1'b0;\n";
  std::string updates = "      out_valid_q <= next_valid;\n";
  if (parts.registers_enable()) {
    on_reset += "      ce <= 1'b1;\n";
    updates += "      ce <= !next_valid;\n";
  }
  if (parts.spec.has_overflow()) {
    text += statement_lines(fmt::format("wire overflows = {};", overflow_of_store(parts))) +
            "  reg overflow_q;\n";
    on_reset += "      overflow_q <= 1'b0;\n";
    updates += statement_lines(
        fmt::format(
            "overflow_q <= ({}{} && overflows) || (overflow_q && (stays_valid || !out_valid_q));",
            moves, store_flag(parts)),
        6);
  }
  return text + reset_block(parts.spec, on_reset, updates) +
         "  assign {m_axis_tvalid, m_axis_tuser, m_axis_tlast} = {out_valid_q, side_q};\n" +
         (parts.spec.has_overflow() ? "  assign overflow = overflow_q;\n" : "") +
         (parts.divides() ? "  assign invalid = invalid_q;\n" : "");
}

}  // namespace

std::string rounded_wires(const Parts& parts) {
  std::string text;
  const auto declare = [&](const char* stem, const char* width) {
    text += fmt::format("  wire [{}-1:0] {};\n", width, fmt::join(in_each_lane(parts, stem), ", "));
    if (parts.spec.has_overflow())
      text += fmt::format("  wire {};\n", fmt::join(in_each_lane(parts, stem, "_overflow"), ", "));
  };
  if (parts.has_entries()) declare("r", "OUT_WIDTH");
  if (shares_rounding(parts.spec, parts.loop)) {
    text = "  // y has the same width and the same rounding as an entry, so r serves for both.\n" +
           text;
  } else if (parts.has_dots()) {
    declare("y", "VECTOR_OUT_WIDTH");
  }
  return text;
}

std::string results(Parts& parts, const Signature& signature) {
  std::string body = side_band(parts) + fmt::format("if ({}) begin\n", store_flag(parts));
  if (parts.divides()) body += "  invalid_q <= is_zero;\n";
  for (int lane = 0; lane < parts.loop.lanes(); ++lane) body += stores_of(parts, lane);
  return row_queues(parts) +
         "  // The results are stored one after another, and stay while m_axis_tvalid is high.\n" +
         declare_fields("reg", signature.outputs) + "  reg [USER_WIDTH:0] side_q;\n" +
         (parts.divides() ? "  reg invalid_q;\n" : "") + parts.clocked(body + "end\n") +
         handshake(parts) + "\n" + output_lanes(signature);
}

}  // namespace quatrot::loop_text
