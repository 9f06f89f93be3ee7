#include <fmt/format.h>
#include <fmt/ranges.h>

#include "generator/blocks/adder.hpp"
#include "generator/normalize/segments.hpp"
#include "generator/normalize/steps.hpp"
#include "generator/verilog/text.hpp"

namespace quatrot::normalize {
namespace {

struct Bounded {
  Word word;
  Range range;
};

// lambda = m or m/4, and m = 1 + fraction or twice that.
struct Reduced {
  Bits below_one;
  Bits upper_octave;
  Bits fraction;
};

Word squared_length(Unit& unit, const Components& x) {
  Circuit& circuit = unit.circuit;
  const int one = 2 * unit.precision.x_frac;
  circuit.netlist.comment(
      fmt::format("lambda = |x|^2 lies between 1/4 and 4. Column {} has the weight 1.", one));
  std::array<Word, 4> squares;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const Leaf leaf{fmt::format("xx{}", i), unit.precision.squares, 0, one + 3};
    squares[i] =
        unit.is_plain ? plain_leaf(circuit, leaf, x[i]) : square_block(circuit, leaf, x[i]);
  }
  const Word first = add(circuit, {"xx01", squares[0], squares[1], {one + 2}});
  const Word second = add(circuit, {"xx23", squares[2], squares[3], {one + 2}});
  return add(circuit, {"lambda", first, second, {one + 3}});
}

Reduced reduce(Unit& unit, const Word& lambda) {
  Netlist& netlist = unit.circuit.netlist;
  const Delay gate{unit.circuit.timing().gate, 0, true};
  const int one = 2 * unit.precision.x_frac;
  const int bits = unit.precision.index_bits + 1 + unit.precision.w_frac(1);
  const int low = one - bits - 2;

  netlist.comment(
      "m is lambda, held below 4, and times 4 if it is below 1. It is 1 + fraction, or twice "
      "that.");
  const Word held{netlist.assign({"held", bits + 4}, fmt::format("$0 | {{{}{{$1}}}}", bits + 4),
                                 {lambda.columns(low, one + 2), {lambda.at(one + 2)}}, gate),
                  low};
  const Bits below_one =
      netlist.assign({"below_one"}, "~|$0", {lambda.columns(one, one + 3)}, gate);
  const Word m{netlist.assign({"m", bits + 2}, "$0 ? $1 : $2",
                              {below_one, held.columns(low, one), held.columns(low + 2, one + 2)},
                              gate)};
  const Bits upper_octave = {m.at(bits + 1)};
  return {below_one, upper_octave,
          netlist.assign({"fraction", bits}, "$0 ? $1 : $2",
                         {upper_octave, m.columns(1, bits + 1), m.columns(0, bits)}, gate)};
}

std::string table_module(const Precision& precision, const std::vector<Segment>& segments,
                         const std::vector<Net>& outputs) {
  const int index_width = precision.index_bits + 1;
  std::vector<PortLine> ports = {{true, false, fmt::format("[{}:0]", index_width - 1), "segment"}};
  std::vector<std::string> names;
  int width = 0;
  for (const Net& net : outputs) {
    ports.push_back({false, false, fmt::format("[{}:0]", net.width - 1), net.name});
    names.push_back(net.name);
    width += net.width;
  }
  std::string rows;
  for (std::size_t row = 0; row < segments.size(); ++row) {
    std::vector<std::string> fields;
    for (std::size_t i = 0; i < outputs.size(); ++i) {
      fields.push_back(fmt::format("{}'h{:0{}x}", outputs[i].width,
                                   static_cast<std::uint64_t>(segments[row].coefficients[i]),
                                   (outputs[i].width + 3) / 4));
    }
    const std::string label = fmt::format("{}'d{}:", index_width, row);
    rows += statement_lines(fmt::format("{:7} row = {{{}}};", label, fmt::join(fields, ", ")), 6);
  }
  return comment_lines(fmt::format("The polynomial for 1/sqrt(m) in each of {0} equal segments "
                                   "from 1 to 2, and {0} from 2 to 4. The coefficients have {1} "
                                   "fraction bits, and a0 holds the half bit that rounds k.",
                                   segments.size() / 2, precision.y_frac),
                       0) +
         module_head("$NAME_coefficients", {}, ports) +
         fmt::format(
             "  reg [{}:0] row;\n  always @* begin\n    case (segment)\n{}    endcase\n  end\n"
             "  assign {{{}}} = row;\nendmodule\n",
             width - 1, rows, fmt::join(names, ", "));
}

std::vector<Bounded> look_up(Unit& unit, const Bits& segment) {
  const auto segments = segments_for(unit.precision);
  std::vector<Bounded> coefficients;
  std::vector<Net> nets;
  std::string connections;
  for (std::size_t i = 0; i < segments[0].coefficients.size(); ++i) {
    // They fall from each segment to the next.
    const Range range{segments.back().coefficients[i], segments.front().coefficients[i]};
    coefficients.push_back({{}, range});
    nets.push_back({fmt::format("a{}", i), magnitude_bits(range.most)});
    connections += fmt::format(", .a{0}(@{0})", i);
  }
  Netlist& netlist = unit.circuit.netlist;
  netlist.require({"coefficients", table_module(unit.precision, segments, nets)});
  const auto words =
      netlist.drive(nets, fmt::format("$NAME_coefficients look_up (.segment($0){});", connections),
                    {segment}, {3 * unit.circuit.timing().gate, 0, true});
  for (std::size_t i = 0; i < words.size(); ++i) coefficients[i].word.bits = words[i];
  return coefficients;
}

// coefficient + w * higher, where `higher` is the polynomial's terms from `power` up.
Bounded horner_step(Unit& unit, const Bits& w, int power, const Bounded& coefficient,
                    const Bounded& higher) {
  Circuit& circuit = unit.circuit;
  const Truncation truncation = unit.precision.horner(power);
  const int cut = truncation.cut;
  const Integer most =
      std::max(higher.range.most, Integer(-higher.range.least)) + (truncation.worst() + 3) / 4;
  const Range product_range{-most, most};
  const std::string name = power == unit.precision.degree ? "a" : "p";
  const Leaf leaf{fmt::format("w_{}{}", name, power), truncation, 0,
                  cut + magnitude_bits(most) + 1};

  const Bits x(w.end() - cut, w.end());
  const Bits y = higher.word.columns(0, higher.word.top() + (higher.word.is_signed ? 0 : 1));
  const Word product =
      unit.is_plain ? plain_leaf(circuit, leaf, x, y) : product_block(circuit, leaf, x, y);
  const Range range = coefficient.range + product_range;
  const int whole = unit.precision.y_frac + 1;
  const Shape shape = power == 1 ? Shape{whole} : shape_of(range, whole);
  return {add(circuit, {power == 1 ? "y" : fmt::format("p{}", power - 1), coefficient.word,
                        product.shifted(-cut), shape}),
          range};
}

Word inverse_root(Unit& unit, const Reduced& m) {
  Netlist& netlist = unit.circuit.netlist;
  const auto split = m.fraction.end() - unit.precision.index_bits;
  Bits segment(split, m.fraction.end());
  segment.push_back(m.upper_octave[0]);
  Bits offset = inverted({m.fraction.begin(), split});
  offset.back() = ~offset.back();

  netlist.comment(fmt::format(
      "y = 1/sqrt(m) = a0 + w (a1 + ...), with {} fraction bits. The leading bits of m choose a "
      "segment, across which w falls from 1 to -1.",
      unit.precision.y_frac));
  const Bits w = netlist.assign({"w", width_of(offset)}, "$0", {offset});
  const auto coefficients = look_up(unit, segment);
  Bounded sum = coefficients.back();
  for (int power = unit.precision.degree; power > 0; --power) {
    sum = horner_step(unit, w, power, coefficients[static_cast<std::size_t>(power - 1)], sum);
  }
  return sum.word;
}

}  // namespace

Bits inverse_length(Unit& unit, const Components& x) {
  const Reduced m = reduce(unit, squared_length(unit, x));
  const Word y = inverse_root(unit, m);
  const int width = unit.precision.k_frac + 2;
  const int low = unit.precision.y_frac - unit.precision.k_frac;
  unit.circuit.netlist.comment(
      fmt::format("k = 1/sqrt(lambda), with {} fraction bits.", unit.precision.k_frac));
  return unit.circuit.netlist.assign(
      {"k", width}, "$0 ? $1 : $2",
      {m.below_one, y.shifted(1).columns(low, low + width), y.columns(low, low + width)},
      {unit.circuit.timing().gate});
}

}  // namespace quatrot::normalize
