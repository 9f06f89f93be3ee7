#include "generator/blocks/fit.hpp"

#include <fmt/format.h>

#include <array>

#include "generator/blocks/adder.hpp"
#include "generator/blocks/logic.hpp"

namespace quatrot {
namespace {

// The entry's columns start at 0. `stem` begins the names of its wires.
Bits round_entry(BuildContext& context, const Fit& fit, const std::string& stem, Bits x,
                 const Bits& half, const Expression& kept) {
  Netlist& netlist = context.netlist;
  if (fit.half != 0) x = add(context, net_over(stem + "biased", 0, fit.columns.top, true), x, half);
  const Expression down =
      local("DOWN", larger(fit.drop, 1), "The remainder has this many bits, and at least one");
  const Expression top = down.is_fixed() ? kept + down : down + kept;
  const Bits aligned =
      extend(netlist, net_over(stem + "aligned", 0, top, true), x, local("UP", down - fit.drop));
  const Net remainder = net_over("remainder", 0, down);
  const Net rounded = net_over(stem + "rounded", 0, kept, true);
  if (fit.round == Round::even) {
    const auto parts = split(
        netlist, aligned,
        {remainder, net_over("lowest", down, down + 1), net_over("upper", down + 1, top, true)});
    const Bits is_whole =
        constant(netlist, local("IS_WHOLE", fit.drop < 1, "Nothing is dropped", 1), 1);
    netlist.note("A tie leaves no remainder once the half is in.");
    const Bits bits = joined(
        {all_of_any(netlist, stem + "lsb", {parts[1], joined(parts[0], is_whole)})}, parts[2]);
    return kept.is_fixed() ? bits : wire(netlist, rounded, bits);
  }
  if (fit.round == Round::zero) {
    const auto parts = split(
        netlist, aligned,
        {remainder, net_over("floored", down, top, true), net_over("is_negative", top - 1, top)});
    const Bit up = all_of_any(netlist, stem + "rounds_up", {parts[2], parts[0]});
    return up == zero_bit ? parts[1] : add(context, rounded, parts[1], Bits(rounded.width()), up);
  }
  return split(netlist, aligned, {remainder, net_over("rounded", down, top, true)})[1];
}

Fitted saturate_entry(BuildContext& context, const Fit& fit, const std::string& stem,
                      const Bits& rounded, const Expression& kept) {
  Netlist& netlist = context.netlist;
  const bool clamps = fit.overflow == Overflow::clamp;
  const Expression value_bits = clamps ? fit.out_frac : fit.out_width - 1;
  const auto parts = split(netlist, rounded,
                           {net_over("value", 0, fit.out_width, true),
                            net_over("high", value_bits, kept), net_over("sign", kept - 1, kept)});
  const auto& [value, high, sign] = std::tie(parts[0], parts[1], parts[2]);
  if (!fit.may_overflow) return {value, zero_bit};

  const Expression most =
      clamps ? pick(value_bits < fit.out_width - 1, 1 << value_bits, (1 << value_bits) - 1)
             : (1 << value_bits) - 1;
  std::vector<Bits> is_above = {inverted(sign), high};
  if (clamps) {
    const Bits ceiling =
        constant(netlist, local("CEILING", most, "This is +1, if the output holds it", kept), kept);
    is_above.push_back({differ(netlist, stem + "off_ceiling", rounded, ceiling)});
  }
  // ABC copies a gate for each pin that it drives, if no other lies deeper. So small LUTs give the
  // pins a flag from a register, whose own reset takes the sign.
  const bool registers_flag =
      fit.by_pins && !fit.is_stored_outside && !clamps && context.technology.lut_inputs < 6;
  const Bit too_high =
      registers_flag
          ? netlist.add(cell::Choose{.is_registered = true},
                        {sign, {zero_bit}, {all_of_any(netlist, stem + "any_high", {high})}},
                        {net_over(stem + "too_high", 0, 1)})[0][0]
          : all_of_any(netlist, stem + "too_high", is_above);
  const Bit too_low = all_of_any(netlist, stem + "too_low", {sign, inverted(high)});
  const Bit outside = any_of_all(netlist, stem + "outside", {{too_high}, {too_low}});
  if (fit.overflow == Overflow::wrap || outside == zero_bit) return {value, outside};
  if (!clamps && !fit.by_pins && context.technology.saturates_with_gates) {
    return {joined(force(netlist, stem + "limited", {value.begin(), value.end() - 1}, too_high,
                         too_low),
                   sign),
            outside};
  }
  const auto bound = [&](const char* name, const Expression& code) {
    return constant(netlist, local(name, code, "", fit.out_width), fit.out_width);
  };
  if (fit.by_pins) {
    const auto limit = [&](const char* name, Bit when, const Bits& end, const Bits& from,
                           bool is_registered) {
      return netlist.add(cell::Choose{.is_registered = is_registered}, {{when}, end, from},
                         {net_over(stem + name, 0, fit.out_width, true)})[0];
    };
    const Bits capped = limit("capped", too_high, bound("MOST", most), value, true);
    return {limit("limited", too_low, bound("LEAST", -(1 << value_bits)), capped,
                  !fit.is_stored_outside),
            outside};
  }
  return {
      netlist.add(
          cell::Choose{},
          {{too_high}, bound("MOST", most), {too_low}, bound("LEAST", -(1 << value_bits)), value},
          {net_over(stem + "limited", 0, fit.out_width, true)})[0],
      outside};
}

Fitted fit_entry(BuildContext& context, const Fit& fit, const std::string& stem, const Bits& x,
                 const Bits& half) {
  const Expression kept = local("KEPT", larger(fit.columns.top - fit.drop, fit.out_width),
                                "Rounding leaves this many bits");
  return saturate_entry(context, fit, stem, round_entry(context, fit, stem, x, half, kept), kept);
}

std::string fit_comment(const Fit& fit) {
  static constexpr std::array overflow_texts = {"saturates", "wraps", "clamps to [-1, +1]"};
  const char* rounding = "to nearest";
  if (fit.round == Round::even) rounding = "to nearest, ties to even";
  if (fit.round == Round::floor) rounding = "down";
  if (fit.round == Round::zero) rounding = "toward zero";
  return fmt::format("This module drops DROP low bits: it rounds {}, then {}.{}", rounding,
                     overflow_texts.at(static_cast<std::size_t>(fit.overflow)),
                     fit.half == 0 ? "" : " HALF is what x lacks of the half LSB that this takes.");
}

// Slices that follow parameters need wires of their own, so each entry gets an instance.
std::vector<Fitted> fit_in_block(BuildContext& context, Fit fit, const std::vector<Bits>& entries,
                                 const std::vector<std::string>& names) {
  Netlist& netlist = context.netlist;
  Submodule submodule{"fit", fit_comment(fit), {}};
  std::array<std::vector<std::string>, 2> wires;
  for (const std::string& name : names) {
    submodule.instances.push_back({"fit_" + name});
    wires[0].push_back(name + "_fit");
    wires[1].push_back(name + "_outside");
  }
  fit.columns.top = bind_parameter(submodule, "N", fit.columns.top);
  fit.drop = bind_parameter(submodule, "DROP", fit.drop);
  fit.out_width = bind_parameter(submodule, "OUT_WIDTH", fit.out_width);
  if (fit.overflow == Overflow::clamp)
    fit.out_frac = bind_parameter(submodule, "OUT_FRAC", fit.out_frac);
  netlist.open_submodule(std::move(submodule));
  const int idle_bits = netlist.nets[entries[0][0].net].idle_bits;
  const Bits x = submodule_input(netlist, {"x", fit.columns, true, idle_bits}, entries);
  Bits half;
  if (fit.half != 0) {
    half = netlist.add(cell::Parameter{std::vector(entries.size(), fit.half)}, {},
                       {{"HALF", fit.columns}})[0];
  }
  const Fitted inner = fit_entry(context, fit, "", x, half);
  const auto values =
      submodule_output(netlist, net_over("y", 0, fit.out_width, true), inner.value, wires[0]);
  const auto flags = submodule_output(netlist, {"overflow"}, {inner.overflow}, wires[1]);
  netlist.close_submodule();
  std::vector<Fitted> results;
  for (std::size_t i = 0; i < values.size(); ++i) results.push_back({values[i], flags[i][0]});
  return results;
}

}  // namespace

std::vector<Fitted> fit_entries(BuildContext& context, const Fit& fit,
                                const std::vector<Word>& entries,
                                const std::vector<std::string>& names) {
  Netlist& netlist = context.netlist;
  Fit from_zero = fit;
  from_zero.columns = {0, fit.columns.width()};
  from_zero.drop = fit.drop - fit.columns.low;
  std::vector<Bits> xs;
  xs.reserve(entries.size());
  for (const Word& entry : entries)
    xs.push_back(entry.columns(fit.columns.low.count(), fit.columns.top.count()));
  const bool is_exact = fit.round == Round::exact;
  netlist.heading(is_exact ? "Every bit is kept."
                           : "The entries are rounded and fitted to the output format.");
  if (!is_exact && !fit.columns.is_fixed()) return fit_in_block(context, from_zero, xs, names);

  std::vector<Fitted> results;
  for (std::size_t i = 0; i < xs.size(); ++i) {
    results.push_back(
        is_exact
            ? Fitted{extend(netlist, net_over(names[i] + "_wide", 0, fit.out_width, true), xs[i]),
                     zero_bit}
            : fit_entry(context, from_zero, names[i] + "_", xs[i],
                        constant(netlist, fit.half, from_zero.columns.top)));
  }
  return results;
}

}  // namespace quatrot
