// The parts of a loop are written one after another. They share its widths, and the flags that
// follow each term down the pipeline.
#pragma once

#include <string>
#include <vector>

#include "generator/units/loop/multiplier.hpp"
#include "generator/units/loop/widths.hpp"
#include "generator/verilog/expressions.hpp"

namespace quatrot::loop_text {

/// A term is issued in stage 0. The name of a signal in a later stage ends in _s and its number.
class Parts {
 public:
  Parts(const Spec& unit, const kind::Loop& kind);

  /// Returns the name of a signal of stage 0 in that stage, and sees that it gets there. `range` is
  /// empty for one bit.
  std::string delayed(const std::string& name, int stage, const std::string& range = "");
  /// Declares all those signals. They are reset, which also keeps them out of shift registers.
  [[nodiscard]] std::string delay_declarations() const;
  [[nodiscard]] std::string delay_block() const;

  /// These return a flag or the counter of the sum, as the adder sees it and as the store does.
  std::string at_adder(const std::string& name, const std::string& range = "");
  std::string at_store(const std::string& name, const std::string& range = "");
  /// These write the test that the sum at the store, or at the rounding's input, is this one.
  std::string stores_sum(const Sum& sum);
  std::string rounds_sum(const Sum& sum);

  std::string range(const Expression& width) { return expressions.range({0, width}); }
  /// Sign-extends the wire.
  std::string extended(const std::string& name, const Expression& from, const Expression& to);
  /// Tells whether the two are equal in every instance of the unit.
  [[nodiscard]] bool are_equal(const Expression& a, const Expression& b) const;
  /// Writes a clocked block that stands still with the rest of the loop.
  [[nodiscard]] std::string clocked(const std::string& body, bool is_kept = false) const;
  /// Tells whether Yosys could make a shift register of the operands' and the product's registers.
  [[nodiscard]] bool keeps_registers() const;
  /// Returns the enable of such a block, or an empty text if the loop needs none.
  [[nodiscard]] std::string enable() const { return loop.shape.pauses ? "" : "ce"; }
  /// Tells whether `ce` is a register of its own.
  [[nodiscard]] bool registers_enable() const;

  [[nodiscard]] bool has_entries() const { return loop.job != LoopJob::dots; }
  [[nodiscard]] bool has_dots() const { return loop.job != LoopJob::matrix; }
  [[nodiscard]] bool has_digits() const { return loop.shape.digit_bits > 0; }
  [[nodiscard]] bool divides() const { return has_entries() && spec.has_invalid(); }
  /// This flag says that a term is subtracted, which none of |q|^2 is.
  [[nodiscard]] const char* subtracts() const { return divides() ? "subtracts" : "is_minus"; }
  [[nodiscard]] int adder_stage() const {
    return loop.shape.pauses ? 0 : 1 + loop.shape.product_registers;
  }
  /// Tells whether the adder may go into a DSP block with its multiplier.
  [[nodiscard]] bool adds_in_block() const;
  /// Tells whether the accumulator has the form that lets it follow. One that is the adder's only
  /// reader must have it: Yosys moves that into the block, and would lose a reset to the bias.
  [[nodiscard]] bool accumulates_in_block() const {
    return adds_in_block() && (loop.shape.registers_total || loop.shape.pauses) &&
           !loop.is_cascade();
  }

  const Spec& spec;
  const kind::Loop& loop;
  Program program;
  LoopWidths widths;
  Negation negation;
  Expressions expressions;

 private:
  struct Delay {
    std::string name;
    std::string range;
    int stages;
  };

  /// Beyond these stages, a flag goes on in a shift register.
  [[nodiscard]] int named_stages() const;
  [[nodiscard]] std::vector<std::string> names_in(int stage, int needed_in) const;

  std::vector<Delay> delays_;
};

std::string in_stage(const std::string& name, int stage);

/// Writes the update of a shift register whose bits count from 1.
std::string shifted_in(const std::string& line, int length, const std::string& bit);

/// The constant that names a sum is R_AB or Y_A.
std::string constant_of(const Sum& sum);

/// Writes a multiplexer on the bits of `index`. An empty choice is never made.
std::string selected(const std::string& index, const std::vector<std::string>& choices);

}  // namespace quatrot::loop_text
