#include "proof/verilog/cells.hpp"

#include <algorithm>

#include "proof/logic/unproved.hpp"

namespace quatrot::proof {
namespace {

/// Adds the operations of one cell to a module.
class Lowering {
 public:
  Lowering(Module& module, const YosysCell& cell) : module_(module), cell_(cell) {}

  Nets bitwise(Drive drive) {
    Nets result = operand("A", width());
    const Nets b = operand("B", width());
    const Net select = drive == Drive::choose ? pin("S").at(0) : 0;
    for (std::size_t i = 0; i < result.size(); ++i) result[i] = add(drive, result[i], b[i], select);
    return result;
  }

  Nets ripple(bool subtracts) {
    return ripple(operand("A", width()), operand("B", width()), subtracts);
  }

  Nets multiply() {
    const Nets a = operand("A", width());
    const Nets b = operand("B", pin("B").size() + 1);  // Its last bit is a sign.
    const std::size_t rows = is_signed() ? b.size() - 1 : b.size();
    Nets total(width(), 0);
    for (std::size_t i = 0; i < std::min(rows, width()); ++i) {
      Nets row(width(), 0);
      for (std::size_t j = i; j < width(); ++j) row[j] = add(Drive::both, a[j - i], b[i]);
      total = ripple(total, row, i + 1 == rows);
    }
    return total;
  }

  /// Returns an operand of `*` as a signed word, with no bits that cannot matter.
  [[nodiscard]] Nets factor(const std::string& name) const {
    return operand(name, std::min(width(), pin(name).size() + (is_signed() ? 0 : 1)));
  }

  Nets ripple(Nets result, const Nets& b, bool subtracts) {
    Net carry = subtracts ? 1 : 0;
    for (std::size_t i = 0; i < result.size(); ++i) {
      const Net addend = subtracts ? add(Drive::invert, b[i]) : b[i];
      const Net odd = add(Drive::differ, result[i], addend);
      const Net generated = add(Drive::both, result[i], addend);
      result[i] = add(Drive::differ, odd, carry);
      carry = add(Drive::either, generated, add(Drive::both, odd, carry));
    }
    return result;
  }

  Net equal() {
    const std::size_t widest = std::max(pin("A").size(), pin("B").size());
    const Nets a = operand("A", widest);
    const Nets b = operand("B", widest);
    Net all = 1;
    for (std::size_t i = 0; i < widest; ++i)
      all = add(Drive::both, all, add(Drive::same, a[i], b[i]));
    return all;
  }

  Net any(const std::string& name) {
    Net found = 0;
    for (const Net net : pin(name)) found = add(Drive::either, found, net);
    return found;
  }

  Net add(Drive drive, Net a, Net b = 0, Net select = 0) {
    module_.operations.push_back({drive, {a, b, select}, module_.net_count});
    return module_.net_count++;
  }

  /// A result of one bit is padded with zeros.
  void drive_output(Nets result) {
    result.resize(width(), 0);
    for (std::size_t i = 0; i < result.size(); ++i) {
      module_.operations.push_back({Drive::copy, {result[i], 0, 0}, pin("Y")[i]});
    }
  }

  void add_flip_flops() {
    if (!parameter_bit("CLK_POLARITY")) {
      throw Unproved(module_.source_name +
                     " holds a register on a falling clock edge; use posedge clk");
    }
    Net forced = 0;
    if (cell_.type == "$adff") {
      forced = add(parameter_bit("ARST_POLARITY") ? Drive::copy : Drive::invert, pin("ARST").at(0));
    }
    for (std::size_t i = 0; i < pin("Q").size(); ++i) {
      const Net value = parameter_bit("ARST_VALUE", i) ? 1 : 0;
      const Net state = module_.net_count++;
      const Net next = add(Drive::choose, pin("D").at(i), value, forced);
      module_.flip_flops.push_back({state, next, pin("CLK").at(0), forced, cell_.line});
      module_.operations.push_back({Drive::choose, {state, value, forced}, pin("Q")[i]});
    }
  }

 private:
  [[nodiscard]] const Nets& pin(const std::string& name) const { return cell_.pins.at(name); }
  [[nodiscard]] std::size_t width() const { return pin("Y").size(); }

  [[nodiscard]] bool parameter_bit(const std::string& name, std::size_t place = 0) const {
    const auto found = cell_.parameters.find(name);
    if (found == cell_.parameters.end() || place >= found->second.size()) return false;
    const char digit = found->second[found->second.size() - 1 - place];
    if (digit != '0' && digit != '1')
      throw Unproved(module_.source_name + " resets a register to x; reset it to 0");
    return digit == '1';
  }

  /// An operation is signed only if all its operands are.
  [[nodiscard]] bool is_signed() const {
    return parameter_bit("A_SIGNED") && (!cell_.pins.contains("B") || parameter_bit("B_SIGNED"));
  }

  [[nodiscard]] Nets operand(const std::string& name, std::size_t bits) const {
    Nets nets = cell_.pins.contains(name) ? pin(name) : Nets{};
    const Net fill = is_signed() && !nets.empty() ? nets.back() : 0;
    nets.resize(bits, fill);
    return nets;
  }

  Module& module_;
  const YosysCell& cell_;
};

using Recipe = Nets (*)(Lowering&);

template <Drive drive>
Nets bitwise_recipe(Lowering& cell) {
  return cell.bitwise(drive);
}

template <Drive drive>
Nets logical_recipe(Lowering& cell) {
  const Net a = cell.any("A");
  return {cell.add(drive, a, drive == Drive::both || drive == Drive::either ? cell.any("B") : 0)};
}

const std::map<std::string, Recipe>& recipes() {
  static const std::map<std::string, Recipe> table = {
      {"$_BUF_", bitwise_recipe<Drive::copy>},
      {"$_NOT_", bitwise_recipe<Drive::invert>},
      {"$_AND_", bitwise_recipe<Drive::both>},
      {"$_OR_", bitwise_recipe<Drive::either>},
      {"$_XOR_", bitwise_recipe<Drive::differ>},
      {"$_XNOR_", bitwise_recipe<Drive::same>},
      {"$_MUX_", bitwise_recipe<Drive::choose>},
      {"$not", bitwise_recipe<Drive::invert>},
      {"$and", bitwise_recipe<Drive::both>},
      {"$or", bitwise_recipe<Drive::either>},
      {"$xor", bitwise_recipe<Drive::differ>},
      {"$mux", bitwise_recipe<Drive::choose>},
      {"$logic_not", logical_recipe<Drive::invert>},
      {"$logic_and", logical_recipe<Drive::both>},
      {"$logic_or", logical_recipe<Drive::either>},
      {"$reduce_or", logical_recipe<Drive::copy>},
      {"$eq", [](Lowering& cell) { return Nets{cell.equal()}; }},
      {"$mul", [](Lowering& cell) { return cell.multiply(); }},
      {"$add", [](Lowering& cell) { return cell.ripple(false); }},
      {"$sub", [](Lowering& cell) { return cell.ripple(true); }}};
  return table;
}

}  // namespace

std::string cells_to_map() {
  std::string selection = "t:* t:$dff %d t:$adff %d";
  for (const auto& recipe : recipes()) selection += " t:" + recipe.first + " %d";
  return selection;
}

std::optional<Module> product_module(YosysCell& cell) {
  const auto varies = [&](const char* pin) {
    return std::ranges::any_of(cell.pins.at(pin), [](Net net) { return net > 1; });
  };
  if (cell.type != "$mul" || !varies("A") || !varies("B")) return std::nullopt;
  Module module;
  module.source_name = product_module_name;
  const Lowering original(module, cell);
  cell.pins = {{"A", original.factor("A")}, {"B", original.factor("B")}, {"Y", cell.pins.at("Y")}};
  YosysCell inner{"$mul", cell.pins, {{"A_SIGNED", "1"}, {"B_SIGNED", "1"}}};
  for (auto& [name, nets] : inner.pins) {
    for (Net& net : nets) net = module.net_count++;
    module.ports[name] = {name != "Y", true, nets};
  }
  add_cell(module, inner);
  return module;
}

void add_cell(Module& module, const YosysCell& cell) {
  Lowering lowering(module, cell);
  if (const auto recipe = recipes().find(cell.type); recipe != recipes().end()) {
    lowering.drive_output(recipe->second(lowering));
  } else if (cell.type == "$dff" || cell.type == "$adff") {
    lowering.add_flip_flops();
  } else if (cell.type.starts_with("$_DLATCH")) {
    throw Unproved(module.source_name + " holds a latch; set each variable on every path");
  } else if (cell.type != "$anyseq") {  // That is an x, whose output is left without a driver.
    throw Unproved(module.source_name + " holds a cell of the type " + cell.type +
                   "; use plain logic and registers with at most one reset");
  }
}

}  // namespace quatrot::proof
