#include "generator/ir/evaluator.hpp"

#include <numeric>

namespace quatrot {
namespace {

Integer low_bits(const Integer& value, int count) {
  const Integer rest = value % power_of_two(count);
  return rest < 0 ? rest + power_of_two(count) : rest;
}

Integer as_signed(const Integer& value, const Bits& bits) {
  return bit_of(value, width_of(bits) - 1) ? value - power_of_two(width_of(bits)) : value;
}

Integer ones(int count) { return power_of_two(count) - 1; }
Integer round_down(const Integer& value, int column) { return value - low_bits(value, column); }
Integer truth(bool holds) { return holds ? 1 : 0; }

std::vector<Integer> sums_of_rows(const cell::RowSum& rows, const Cell& cell,
                                  const std::vector<Integer>& in) {
  const int digits = width_of(cell.operands[1]) / 2;
  const int parts = static_cast<int>(cell.results.size());
  const int column = rows.truncation_column.count();
  const Integer y = as_signed(in[0], cell.operands[0]);
  std::vector<Integer> sums(parts);
  sums.back() = in[2] + (rows.compensation.value() << column);
  for (int i = 0; i < digits; ++i) {
    int digit = static_cast<int>(in[1] >> 2 * i & 3) - 1;
    if (i + 1 == digits && rows.x_width.count() % 2 == 0 && in[1] >> 2 * digits != 0) {
      digit = -2;
    }
    Integer row;
    if (rows.of_square) {
      const Integer above = round_down(y, 2 * i + 2) / power_of_two(2 * i + 2);
      const Integer selected = i + 1 == digits ? 0 : digit < 0 ? -above - 1 : digit * above;
      row = (digit * digit + 8 * selected) * power_of_two(4 * i);
    } else {
      // A negative row that is truncated loses its carry too.
      row = (digit * y - truth(digit < 0 && 2 * i + 1 < column)) * power_of_two(2 * i + 1);
    }
    sums[((i + 1) * parts - 1) / digits] += round_down(row, column);
  }
  return sums;
}

}  // namespace

// The values may be wider than their nets, and `write` trims them.
Evaluator::Values Evaluator::results_of(int id, int copy, const Ports& inputs, Ports& outputs) {
  const Cell& cell = netlist_.cells[id];
  const int net = cell.results.empty() ? 0 : cell.results[0];
  const int width = netlist_.nets[net].width();
  Values in;
  for (const Bits& bits : cell.operands)
    in.push_back(read(bits, cell.is<cell::SubmoduleInput>() ? 0 : copy));
  const auto signed_operand = [&](int i) { return as_signed(in[i], cell.operands[i]); };
  return std::visit(
      Cases{[&](const cell::Input&) -> Values { return {inputs.at(netlist_.nets[net].name)}; },
            [&](const cell::Output& output) {
              outputs[output.port] = in[0];
              return Values{};
            },
            [&](const cell::SubmoduleInput&) -> Values { return {in[copy]}; },
            [&](const cell::SubmoduleOutput&) {
              write(cell.results[copy], 0, in[0]);
              return Values{};
            },
            [&](const cell::Parameter& bound) -> Values { return {bound.values[copy].value()}; },
            [&](const cell::Constant& constant) -> Values { return {constant.value.value()}; },
            [&](const cell::Wire&) { return in; },
            [&](const cell::Split& split) {
              Values parts;
              for (const Extent& part : split.parts) parts.push_back(in[0] >> part.low.count());
              return parts;
            },
            [&](const cell::Extend& extend) -> Values {
              return {signed_operand(0) * power_of_two(extend.up.count())};
            },
            [&](const cell::AndOr& and_or) -> Values {
              bool decides = false;
              for (std::size_t i = 0; i < in.size(); ++i) {
                decides = decides || in[i] == (and_or.dual ? 0 : ones(width_of(cell.operands[i])));
              }
              return {truth(decides != and_or.dual)};
            },
            [&](const cell::Differ&) -> Values { return {truth(in[0] != in[1])}; },
            [&](const cell::Choose&) -> Values {
              std::size_t i = 0;
              while (i + 1 < in.size() && in[i] == 0) i += 2;
              return {in[std::min(i + 1, in.size() - 1)]};
            },
            [&](const cell::Force&) -> Values {
              return {in[2] != 0 ? 0 : in[1] != 0 ? -1 : in[0]};
            },
            [&](const cell::Table& table) { return table.rows[static_cast<int>(in[0])]; },
            [&](const cell::Add&) -> Values {
              const Integer sum = std::accumulate(in.begin(), in.end(), Integer());
              return {sum, sum >> width};
            },
            [&](const cell::Multiply& multiply) -> Values {
              const Integer product =
                  signed_operand(0) * signed_operand(1) * (multiply.doubles ? 2 : 1);
              return {product, round_down(product, width) / power_of_two(width)};
            },
            [&](const cell::Compress&) -> Values {
              return {in[0] ^ in[1] ^ in[2], (in[0] & in[1]) | (in[2] & (in[0] | in[1]))};
            },
            [&](const cell::Carries&) -> Values {
              Integer carries;
              for (int i = 1; i <= width; ++i) {
                carries |= (low_bits(in[0], 2 * i) + ones(2 * i) / 3 + in[1]) >> 2 * i << (i - 1);
              }
              return {carries};
            },
            [&](const cell::SelectRow&) -> Values {
              const bool has_carry = width_of(cell.operands[0]) == 3;
              const Integer code = has_carry ? (in[0] / 2 + in[0] % 2 + 1) % 4 : in[0];
              const Integer y = in[1] / 2;
              return {code == 0 ? -y - 1 : code == 1 ? 0 : code == 2 ? y : in[1]};
            },
            [&](const cell::Recode&) -> Values {
              return {signed_operand(0) + ones(width / 2 * 2) / 3};
            },
            [&](const cell::RowSum& rows) { return sums_of_rows(rows, cell, in); },
            [&](const cell::Delay& delay) {
              auto& line = lines_.try_emplace({id, copy}, delay.clocks).first->second;
              line.push_back(std::exchange(in[0], line.front()));
              line.pop_front();
              return in;
            },
            [&](const cell::Register&) -> Values { return {loaded_[net]}; },
            [&](const cell::Load& load) {
              if (in[0] != 0) loaded_[load.net] = in[1];
              return Values{};
            }},
      cell.kind);
}

Evaluator::Evaluator(const Netlist& netlist) : netlist_(netlist) {
  for (const Net& net : netlist.nets) values_.emplace_back(netlist.copies(net.scope));
}

Integer Evaluator::read(const Bits& bits, int copy) const {
  Integer value;
  for (int i = 0; i < width_of(bits); ++i) {
    const Bit bit = bits[i];
    const bool is_high = !bit.is_constant() &&
                         bit_test(values_[bit.net][copy], bit.index - netlist_.nets[bit.net].low());
    if (is_high != bit.inverted) bit_set(value, i);
  }
  return value;
}

void Evaluator::write(int net, int copy, const Integer& value) {
  values_[net][copy] = low_bits(value, netlist_.nets[net].width());
}

Evaluator::Ports Evaluator::clock(const Ports& inputs) {
  Ports outputs;
  for (int id = 0; id < std::ssize(netlist_.cells); ++id) {
    for (int copy = 0; copy < netlist_.copies(netlist_.cells[id].scope); ++copy) {
      const Values values = results_of(id, copy, inputs, outputs);
      const std::vector<int>& nets = netlist_.cells[id].results;
      for (std::size_t i = 0; i < std::min(nets.size(), values.size()); ++i)
        write(nets[i], copy, values[i]);
    }
  }
  return outputs;
}

}  // namespace quatrot
