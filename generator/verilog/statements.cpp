#include "generator/verilog/statements.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace quatrot {
namespace {

// This visitor has a call operator for each kind of operation.
class Statement {
 public:
  Statement(const Netlist& netlist, const Cell& cell, Signals& signals, ModuleLibrary& library)
      : netlist_(netlist),
        cell_(cell),
        in_(cell.operands),
        signals_(signals),
        expressions_(signals.expressions),
        library_(library) {}

  // The writer declares these in the module's head or in groups, or writes them in place.
  template <OneOf<cell::Input, cell::SubmoduleInput, cell::SubmoduleOutput, cell::Parameter,
                  cell::Constant, cell::Register, cell::Load>
                Kind>
  std::string operator()(const Kind& /*kind*/) {
    throw std::logic_error("this cell has no statement of its own");
  }

  std::string operator()(const cell::Output& output) {
    return statement_lines(fmt::format("assign {} = {};", output.port, operand(0)));
  }

  std::string operator()(const cell::Wire& /*kind*/) { return assignment(operand(0)); }

  std::string operator()(const cell::Split& split) {
    std::string text;
    for (int i = 0; i < std::ssize(split.parts); ++i) {
      const Extent& part = split.parts[i];
      text += assignment(operand(0) + (part.width() == 1 ? "[" + expressions_.index(part.low) + "]"
                                                         : expressions_.range(part)),
                         i);
    }
    return text;
  }

  std::string operator()(const cell::Extend& extend) {
    return assignment(extended(width()) +
                      (extend.up == 0 ? "" : " << " + expressions_.term(extend.up)));
  }

  std::string operator()(const cell::AndOr& and_or) {
    std::vector<std::string> groups;
    groups.reserve(in_.size());
    for (const Bits& group : in_)
      groups.push_back(signals_.condition(group, !and_or.dual, in_.size() > 1));
    return assignment(fmt::format("{}", fmt::join(groups, and_or.dual ? " && " : " || ")));
  }

  std::string operator()(const cell::Differ& /*kind*/) {
    return assignment(operand(0) + " != " + operand(1));
  }

  std::string operator()(const cell::Choose& choose) {
    std::vector<std::string> choices;
    for (std::size_t i = 0; i + 1 < in_.size(); i += 2) {
      const std::string test =
          in_[i][0].is_constant() ? operand(i) : signals_.condition(in_[i], false, true);
      choices.push_back((choose.exclusive ? spread(test) + " & " : test + " ? ") +
                        addend(in_[i + 1]));
    }
    if (!choose.exclusive) choices.push_back(addend(in_.back()));
    return assignment(fmt::format("{}", fmt::join(choices, choose.exclusive ? " | " : " : ")));
  }

  std::string operator()(const cell::Force& /*kind*/) {
    const std::string set = operand(0) + " | " + spread(operand(1));
    return assignment(in_[2][0] == zero_bit ? set
                                            : fmt::format("({}) & ~{}", set, spread(operand(2))));
  }

  std::string operator()(const cell::Table& table) {
    std::vector<PortLine> ports = {
        {true, false, expressions_.range({0, width_of(in_[0])}), "index"}};
    Connections connections = {{"index", operand(0)}};
    std::vector<std::string> fields;
    for (int i = 0; i < std::ssize(cell_.results); ++i) {
      fields.push_back(net(i).name);
      ports.push_back({false, false, expressions_.range(net(i).extent), net(i).name});
      connections.emplace_back(net(i).name, result(i));
    }
    std::string cases;
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
      std::vector<std::string> values(fields.size());
      for (int i = 0; i < std::ssize(values); ++i) {
        values[i] = fmt::format("{}'h{:0>{}}", net(i).width(),
                                table.rows[row][i].str(0, std::ios::hex), (net(i).width() + 3) / 4);
      }
      const std::string label =
          row + 1 == table.rows.size() ? "default:" : fmt::format("{}'d{}:", in_[0].size(), row);
      cases +=
          statement_lines(fmt::format("{:8} row = {{{}}};", label, fmt::join(values, ", ")), 6);
    }
    library_.define(
        table.module,
        comment_lines(table.comment, 0) + module_head("$MODULE", {}, ports) +
            fmt::format(
                "  reg [{}:0] row;\n  always @* begin\n    case (index)\n{}    endcase\n  end\n"
                "  assign {{{}}} = row;\nendmodule\n",
                total_width() - 1, cases, fmt::join(fields, ", ")));
    return instance(table.module, {}, "look_up_" + table.module, connections);
  }

  std::string operator()(const cell::Add& add) {
    if (add.style == AdderStyle::synthesised)
      return assignment(add.in_dsp ? signed_sum_text() : sum_text());
    if (add.style == AdderStyle::difference) {
      return instance("subtract", sized(total_width()), "subtract_" + result(),
                      {{"a", operand(0)},
                       {"b", signals_.text(inverted(in_[1]))},
                       {"borrow_in", signals_.text(inverted(in_[2]))},
                       {"difference", results()}});
    }
    const char* kind = add.style == AdderStyle::ripple  ? "ripple"
                       : add.style == AdderStyle::chain ? "chain"
                                                        : "fused";
    const std::string vectors = name_operands(2);
    return vectors + instance(kind, sized(net().extent.is_fixed() ? total_width() : width()),
                              "add_" + result(),
                              {{"a", operand(0)},
                               {"b", operand(1)},
                               {"carry_in", operand(2)},
                               {"sum", results()}});
  }

  std::string operator()(const cell::Multiply& multiply) {
    const std::string product = signed_operand(0) + " * " + signed_operand(1);
    if (cell_.results.size() > 1) {
      return declarations_of(netlist_, "wire", cell_.results, signals_) +
             statement_lines(fmt::format("assign {} = {};", results(), product));
    }
    return assignment(multiply.doubles ? "(" + product + ") <<< 1" : product);
  }

  std::string operator()(const cell::Compress& /*kind*/) {
    const std::string vectors = name_operands(3);
    return vectors + instance("compress", sized(width()), "add_" + result(),
                              {{"a", operand(0)},
                               {"b", operand(1)},
                               {"c", operand(2)},
                               {"sum", result()},
                               {"carry", result(1)}});
  }

  std::string operator()(const cell::Carries& /*kind*/) {
    return instance("carries", sized(width()), "find_" + result(),
                    {{"x", operand(0)}, {"carry_in", operand(1)}, {"carries", result()}});
  }

  std::string operator()(const cell::SelectRow& /*kind*/) {
    const Bits& code = in_[0];
    Connections ports = {{"code", operand(0)}};
    if (code.size() == 3)
      ports = {{"pair", signals_.text({code[1], code[2]})}, {"carry", signals_.text({code[0]})}};
    ports.insert(ports.end(), {{"y", operand(1)}, {"row", result()}});
    return instance(code.size() == 3 ? "select" : "row", sized(width()), "select_" + result(),
                    ports);
  }

  std::string operator()(const cell::Recode& /*kind*/) {
    const bool has_sign = width().count() % 2 == 1;
    const Expression pair_bits = width() - int{has_sign};
    const std::string ones =
        fmt::format("{{{}{{2'b01}}}}", expressions_.term(pair_bits.node().parts[1]));
    return assignment(extended(width()) + " + " + (has_sign ? "{1'b0, " + ones + "}" : ones));
  }

  std::string operator()(const cell::RowSum& rows) {
    Connections parameters = {{"N", expressions_.text(netlist_.width_of(in_[0]))},
                              {"OUT", expressions_.text(width())},
                              {"PARTS", std::to_string(cell_.results.size())}};
    if (rows.x_width != netlist_.width_of(in_[0]))
      parameters.emplace_back("X_WIDTH", expressions_.text(rows.x_width));
    if (rows.truncation_column != 0) {
      parameters.insert(parameters.end(), {{"CUT", expressions_.text(rows.truncation_column)},
                                           {"COMPENSATION", expressions_.text(rows.compensation)}});
    }
    parameters.emplace_back("BIAS", operand(2));
    return instance(
        rows.of_square ? "rows" : "product_rows", parameters, "sum_rows",
        {{rows.of_square ? "x" : "y", operand(0)}, {"digits", operand(1)}, {"sums", results()}});
  }

  std::string operator()(const cell::Delay& delay) {
    Connections parameters = sized(width());
    parameters.emplace_back("CLOCKS", std::to_string(delay.clocks - int{delay.ends_in_flip_flop}));
    const char* kind = delay.ends_in_flip_flop ? "fast_delay"
                       : cell_.is_kept         ? "kept_delay"
                                               : "delay";
    return instance(kind, parameters, "delay_" + result(),
                    {{"clk", "clk"}, {"ce", "ce"}, {"d", operand(0)}, {"q", result()}});
  }

 private:
  [[nodiscard]] const Net& net(int i = 0) const { return netlist_.nets[cell_.results[i]]; }
  [[nodiscard]] Expression width() const { return net().extent.width(); }
  [[nodiscard]] int total_width() const {
    int total = 0;
    for (const int id : cell_.results) total += netlist_.nets[id].width();
    return total;
  }

  std::string result(int i = 0) { return signals_.name(cell_.results[i]); }
  std::string operand(std::size_t i) {
    return vectors_.contains(i) ? vectors_[i] : signals_.text(in_[i]);
  }
  std::string signed_operand(std::size_t i) {
    if (std::ranges::all_of(in_[i], &Bit::is_constant)) return replaced(operand(i), "'", "'s");
    const int first = in_[i][0].net;
    const bool is_signed =
        first >= 0 && netlist_.nets[first].is_signed && netlist_.bits_of(first) == in_[i];
    return is_signed ? operand(i) : "$signed(" + operand(i) + ")";
  }
  Connections sized(const Expression& bits) { return {{"N", expressions_.text(bits)}}; }

  std::string results() {
    Bits bits;
    for (const int id : cell_.results) bits = joined(bits, netlist_.bits_of(id));
    return signals_.text(bits);
  }

  std::string addend(const Bits& bits) {
    return net().extent.is_fixed() ? signals_.text(bits) : signals_.unsized_text(bits);
  }

  std::string spread(const std::string& bit) {
    return width() == 1 ? bit : fmt::format("{{{}{{{}}}}}", expressions_.term(width()), bit);
  }

  // The sign is repeated at least once, since Verilog-2005 has no empty replication.
  std::string extended(const Expression& bits) {
    const Expression own = netlist_.width_of(in_[0]);
    const Extent& extent = netlist_.nets[in_[0][0].net].extent;
    return fmt::format("{{{{({0}){{{1}[{2}]}}}}, {1}{3}}}", expressions_.index(bits - own + 1),
                       operand(0), expressions_.index(extent.top - 1),
                       expressions_.range({extent.low, extent.top - 1}));
  }

  // a + ~b + 1 reads better as a - b.
  std::string sum_text() {
    const Bit carry = in_.back()[0];
    if (carry == one_bit && in_.size() == 3 && is_all_inverted(in_[1])) {
      return addend(in_[0]) + " - " + addend(inverted(in_[1]));
    }
    std::vector<std::string> terms;
    for (std::size_t i = 0; i + 1 < in_.size(); ++i) {
      if (i == 0 || in_[i] != Bits(in_[i].size())) terms.push_back(addend(in_[i]));
    }
    if (!carry.is_constant() && !net().extent.is_fixed()) {
      terms.push_back(fmt::format("{{{{({}){{1'b0}}}}, {}}}", expressions_.index(width() - 1),
                                  signals_.text({carry})));
    } else if (carry != zero_bit) {
      terms.push_back(addend(Word{{carry}}.columns(0, total_width())));
    }
    return fmt::format("{}", fmt::join(terms, " + "));
  }

  // A DSP block's adder is wider than this one, so it must know to extend the signs.
  std::string signed_sum_text() {
    return in_[1] == Bits(in_[1].size()) ? operand(0)
                                         : signed_operand(0) + " + " + signed_operand(1);
  }

  // An operand that is gathered from several words gets a wire, which a waveform can show.
  std::string name_operands(std::size_t count) {
    std::string text;
    for (std::size_t i = 0; i < count; ++i) {
      std::set<int> sources;
      for (const Bit bit : in_[i]) sources.insert(bit.net);
      if (sources.size() < 3) continue;
      const std::string name = fmt::format("{}_{}", "abc"[i], result());
      text += statement_lines(fmt::format(
          "wire {} {} = {};", expressions_.range({net().low(), net().low() + width_of(in_[i])}),
          name, operand(i)));
      vectors_[i] = name;
    }
    return text;
  }

  std::string assignment(const std::string& value, int i = 0) {
    return statement_lines(fmt::format("wire {}{} = {};", signals_.type(net(i)), result(i), value));
  }

  std::string instance(const std::string& kind, const Connections& parameters,
                       const std::string& name, const Connections& ports) {
    return declarations_of(netlist_, "wire", cell_.results, signals_) +
           library_.instance(kind, parameters, name, ports);
  }

  const Netlist& netlist_;
  const Cell& cell_;
  const std::vector<Bits>& in_;
  Signals& signals_;
  Expressions& expressions_;
  ModuleLibrary& library_;
  std::map<std::size_t, std::string> vectors_;  // The key is the operand's index.
};

}  // namespace

std::string statement_of(const Netlist& netlist, const Cell& cell, Signals& signals,
                         ModuleLibrary& library) {
  return std::visit(Statement(netlist, cell, signals, library), cell.kind);
}

std::string declarations_of(const Netlist& netlist, const char* kind, const std::vector<int>& nets,
                            Signals& signals) {
  std::string text;
  for (std::size_t i = 0; i < nets.size();) {
    const std::string type = signals.type(netlist.nets[nets[i]]);
    std::vector<std::string> names;
    for (; i < nets.size() && signals.type(netlist.nets[nets[i]]) == type; ++i)
      names.push_back(signals.name(nets[i]));
    text += statement_lines(fmt::format("{} {}{};", kind, type, fmt::join(names, ", ")));
  }
  return text;
}

}  // namespace quatrot
