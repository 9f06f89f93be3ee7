#include "generator/units/loop/clock.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "generator/technology/delay.hpp"
#include "generator/units/loop/multiplier.hpp"
#include "generator/units/loop/widths.hpp"

namespace quatrot {
namespace {

int share_of(double delay, int percent) { return static_cast<int>(delay * percent / 100); }

// The second factor has the most choices: the words, and then their digits.
int picking_delay(const kind::Loop& loop, const LoopWidths& widths, const Technology& technology) {
  const int gate = technology.timing.gate;
  if (loop.is_cascade()) return loop.lanes() == 1 ? 3 * gate : 0;
  const LoopTiming& shares = technology.loop;
  return share_of(gate, shares.table + (loop.job == LoopJob::matrix ? 0 : shares.vector)) +
         share_of(gate * std::log2(widths.digits_of_any.count()), shares.level);
}

int rounding_delay(const Spec& spec, const kind::Loop& loop, const Technology& technology) {
  const auto increment = [&](int width) {
    return share_of(plus_delay(technology, width, 2).in, technology.loop.increment);
  };
  int delay = share_of(technology.timing.gate, technology.loop.rounding);
  if (spec.round == Round::zero)
    delay += increment(std::max(spec.out_width, spec.vector_out_width) + 2);
  if (loop.job == LoopJob::dots) return delay;
  if (spec.has_invalid()) delay += increment(spec.out_frac + 3);
  if (spec.input == Input::unit && loop.shape.digit_bits > 0)
    delay += increment(2 * (spec.width - spec.frac));
  return delay;
}

// Scripts rely on `--serial` taking each clock that this simpler estimate allows.
int promised_serial_period(const Spec& spec, const Technology& technology) {
  const Timing& timing = technology.timing;
  const int factor = std::max(spec.width, spec.vector_width);
  const auto bits =
      static_cast<unsigned>(std::max(spec.width, spec.rotates() ? spec.out_width : 0));
  const int selects = static_cast<int>(std::bit_width(4 * bits - 1)) + int{spec.rotates()};
  const int fan_out = unbuffered_pins * timing.fan_out + 2 * timing.buffer;
  const int gates = technology.has_luts ? 3 + selects / 2 : 5 + 2 * selects;
  const int adding = gates * timing.gate + 2 * fan_out + plus_delay(technology, factor + 3, 3).in;
  const int dividing = 2 * timing.gate + fan_out + plus_delay(technology, 2 * spec.width + 2, 2).in;
  return timing.launch + std::max(adding, spec.has_invalid() ? dividing : 0) + timing.capture;
}

}  // namespace

int LoopTimer::period(const kind::Loop& loop) {
  const int estimate = period(loop, technology_.loop);
  return spec_.serial ? std::min(estimate, promised_serial_period(spec_, technology_)) : estimate;
}

int LoopTimer::multiplier_delay(const kind::Loop& loop) {
  const Timing& timing = technology_.timing;
  const LoopWidths widths(spec_, loop);
  const int x = widths.factor.count();
  const int y = widths.digit.count();
  const MultiplierStyle style = multiplier_style(spec_, loop);
  if (spec_.dsp && style != MultiplierStyle::cells) {
    const int digit = digit_bits_with_carry(spec_, loop);
    const int block =
        timing.multiply + (technology_.dsp.pieces_for(x, digit) - 1) * timing.dsp_adder;
    if (digit == y || loop.shape.product_registers > 1) return block;
    return block +
           (technology_.dsp.has_adders ? timing.dsp_adder : plus_delay(technology_, y + 1, 2).in);
  }
  if (style == MultiplierStyle::single_bit) return 2 * timing.gate;
  if (style != MultiplierStyle::cells)
    return plus_delay(technology_, y + 1, 2).in + plus_delay(technology_, x + y, y + 1).in;
  const auto [known, is_new] =
      multipliers_.try_emplace({loop.job, y, loop.shape.product_registers});
  if (is_new) {
    const ClockedNetlist cells = fixed_multiplier(spec_, loop, technology_);
    known->second = period_of(cells.netlist, technology_, {timing.launch, timing.capture}) -
                    timing.launch - timing.capture;
  }
  return known->second;
}

int LoopTimer::period(const kind::Loop& loop, const LoopTiming& shares) {
  Technology technology = technology_;
  technology.loop = shares;
  const Timing& timing = technology.timing;
  const LoopShape& shape = loop.shape;
  const LoopWidths widths(spec_, loop);
  const int adder = spec_.dsp && technology.dsp.has_adders
                        ? timing.dsp_adder
                        : share_of(plus_delay(technology, widths.acc.count(), 2).in, shares.adder);
  const int later_adder = share_of(adder, shares.overlap);
  // In a cascade of carry chains, the carries of all three run at the same time.
  const int cascaded_adder =
      technology.has_luts ? std::min(later_adder, timing.adder + timing.sum) : later_adder;
  const bool follows_adders =
      !spec_.dsp && shape.product_registers == 0 && widths.digit.count() > 2;

  // Each part extends the path so far, unless a register comes before it.
  int path = 0;
  int longest = 0;
  const auto extend = [&](bool is_registered, int delay) {
    path = (is_registered ? 0 : path) + delay;
    longest = std::max(longest, path);
  };
  extend(true, picking_delay(loop, widths, technology));
  extend(!shape.pauses, share_of(multiplier_delay(loop), spec_.dsp ? 100 : shares.rows));
  extend(shape.product_registers > 0,
         (follows_adders ? later_adder : adder) + (loop.is_cascade() ? 2 * cascaded_adder : 0));
  longest = std::max(longest, path + timing.gate);
  extend(shape.pauses || shape.registers_total || shape.dividers > 0,
         rounding_delay(spec_, loop, technology));
  if (spec_.has_invalid() && loop.job != LoopJob::dots)
    extend(true, 3 * timing.gate + plus_delay(technology, 2 * spec_.width + 2, 2).in);
  return timing.launch + std::max(longest, timing.enable) + timing.capture;
}

}  // namespace quatrot
