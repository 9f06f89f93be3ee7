#include "generator/verilog/fields.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "generator/verilog/text.hpp"

namespace quatrot {
namespace {

std::string lane_width(const Field& field) {
  return fmt::format("  localparam integer {0}LANE = ({0}WIDTH + 7) / 8 * 8;\n", field.prefix);
}

}  // namespace

std::string declare_fields(const char* kind, const Fields& fields) {
  std::string text;
  for (const Fields& run : by_format(fields)) {
    text += fmt::format("  {} [{}WIDTH-1:0] {};\n", kind, run[0].prefix,
                        fmt::join(names_of(run), ", "));
  }
  return text;
}

std::string packed_fields(const Fields& fields, const std::string& suffix) {
  return fmt::to_string(fmt::join(names_of({fields.rbegin(), fields.rend()}, suffix), ", "));
}

std::string packed_width(const Fields& fields) {
  std::vector<std::string> terms;
  for (const Fields& run : by_format(fields))
    terms.push_back(fmt::format("{} * {}WIDTH", run.size(), run[0].prefix));
  return fmt::to_string(fmt::join(terms, " + "));
}

std::string input_wires(const Fields& fields, const std::string& suffix) {
  std::string text;
  std::string start;
  for (const Fields& run : by_format(fields)) {
    text += lane_width(run[0]);
    const int first = in_lane_order(run)[0].offset;
    for (const Field& field : run) {
      text += statement_lines(fmt::format(
          "wire [{0}WIDTH-1:0] {1}{2} = s_axis_tdata[{3}{4}*{0}LANE+:{0}WIDTH];", field.prefix,
          field.name, suffix, start, (field.offset - first) / field.lane_bits()));
    }
    start += fmt::format("{}*{}LANE+", run.size(), run[0].prefix);
  }
  return text;
}

std::string input_lanes(const Fields& fields, const std::string& suffix) {
  return "  // Each input has a lane of whole bytes, whose spare bits are ignored.\n" +
         input_wires(fields, suffix) + "  wire unused_spare_bits = &{1'b0, s_axis_tdata};\n\n";
}

std::string output_lanes(const Signature& signature) {
  constexpr std::size_t lanes_in_a_line = 6;
  const Fields lanes = in_lane_order(signature.outputs);
  std::string list;
  for (std::size_t i = 0; i < lanes.size(); ++i) {
    if (i > 0) list += i % lanes_in_a_line == 0 ? ",\n" + std::string(25, ' ') : ", ";
    list += "lane(" + lanes[lanes.size() - 1 - i].name + ")";
  }
  const std::string& prefix = lanes[0].prefix;
  const bool is_declared = std::ranges::count(signature.inputs, prefix, &Field::prefix) > 0;
  const std::string extended = fmt::format(
      "lane = {{{{({0}LANE-{0}WIDTH+1){{entry[{0}WIDTH-1]}}}}, entry[{0}WIDTH-2:0]}};", prefix);
  return fmt::format(R"(  // Each output is sign-extended to a lane of whole bytes.
{1}  function [{0}LANE-1:0] lane(input [{0}WIDTH-1:0] entry);
{2}  endfunction
  assign m_axis_tdata = {{{3}}};
)",
                     prefix, is_declared ? "" : lane_width(lanes[0]), statement_lines(extended, 4),
                     list);
}

}  // namespace quatrot
