// These are the kinds of operation. Each comment starts with the signature, as operands -> results.
// Sums are taken modulo the width of their results, which operands share unless it says otherwise.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "generator/ir/word.hpp"

namespace quatrot {

enum class AdderStyle : std::uint8_t {
  synthesised,  ///< Synthesis makes what it likes of a `+`.
  ripple,       ///< Gates form a ripple adder.
  chain,        ///< The adder is one carry chain of an FPGA.
  difference,   ///< The chain subtracts its second operand, and so inverts it for free.
  fused,        ///< The chain's LUTs also hold the logic that drives its second operand.
};

namespace cell {

/// -> a port of the unit.
struct Input {};
/// value ->
struct Output {
  std::string port;
};
/// A value for each instance of the submodule -> its port.
struct SubmoduleInput {};
/// value -> a wire for each instance of the submodule.
struct SubmoduleOutput {
  std::string port;
  Extent extent;  ///< This is in terms of the submodule's own parameters.
};
/// -> a parameter of the submodule, with a value for each instance.
struct Parameter {
  std::vector<Expression> values;
};
/// -> a constant that follows parameters.
struct Constant {
  Expression value;
};

/// value -> the same, under a name.
struct Wire {};
/// value -> slices of it that follow parameters, the lowest first.
struct Split {
  std::vector<Extent> parts;
};
/// A signed value of any width -> it times 2^up, where the widths follow parameters.
struct Extend {
  Expression up;
};

/// Groups of bits -> whether all of some group are high, or under `dual` some of every group.
struct AndOr {
  bool dual = false;
};
/// a, b -> whether they differ.
struct Differ {};
/// Pairs of a condition and a value, then a default -> the first value whose condition has a high
/// bit. If `exclusive`, at most one has, and the default is zero.
struct Choose {
  bool exclusive = false;
  /// A register must take the result before anything reads it. The constant that is chosen then
  /// goes to its set and reset pins, and needs no logic.
  bool is_registered = false;
};
/// value, set, clear -> zeros if the bit `clear` is high, else ones if `set` is, else the value.
struct Force {};
/// index -> the fields of that row.
struct Table {
  std::string module;
  std::string comment;
  std::vector<std::vector<Integer>> rows;
  bool is_one_level = false;  ///< Each bit of the fields takes one LUT.
};

/// Two addends, or more if synthesised, then a carry -> their sum.
struct Add {
  AdderStyle style{};
  bool in_dsp = false;  ///< A DSP block takes in this signed `+` beside its multiplier.
};
/// Signed a and b of any widths -> ab, or 2ab. Its top bit may be a second result.
struct Multiply {
  bool doubles = false;
};
/// a, b, c -> the sums and the carries of a row of full adders.
struct Compress {};
/// Pairs of bits, and a carry into the first -> the carry out of each, as a radix-4 digit from -1
/// to 2.
struct Carries {};
/// A digit, and y with the bit below it -> ~y, 0, y or 2y for the digit -1, 0, 1 or 2. The digit is
/// two bits that are 1 more than it, or two bits and a carry whose sum it is modulo 4.
struct SelectRow {};
/// A signed x -> x + 0101..01 over its digits, and the sign if the result has a bit for it. This
/// kind and the next are used only where widths follow parameters.
struct Recode {};
/// y, the recoded x, a bias -> parts whose sum is x^2 or 2xy plus the bias. Each row is rounded
/// down to a multiple of 2^truncation_column, and `compensation` such units are added.
struct RowSum {
  bool of_square = false;
  Expression truncation_column;
  Expression compensation;
  Expression x_width;
};

/// value -> what it was so many enabled clocks ago.
struct Delay {
  int clocks = 1;
  bool ends_in_flip_flop = false;  ///< Its last register stays out of any shift register.
};
/// -> what was last loaded into it.
struct Register {};
/// A condition, value -> nothing. An enabled clock loads `net` if the condition has a high bit.
struct Load {
  int net = 0;
};

}  // namespace cell

using OperationKind =
    std::variant<cell::Input, cell::Output, cell::SubmoduleInput, cell::SubmoduleOutput,
                 cell::Parameter, cell::Constant, cell::Wire, cell::Split, cell::Extend,
                 cell::AndOr, cell::Differ, cell::Choose, cell::Force, cell::Table, cell::Add,
                 cell::Multiply, cell::Compress, cell::Carries, cell::SelectRow, cell::Recode,
                 cell::RowSum, cell::Delay, cell::Register, cell::Load>;

inline constexpr std::array cell_names = {
    "input",      "output", "block_input", "block_output", "parameter", "constant",
    "wire",       "split",  "extend",      "and_or",       "differ",    "choose",
    "force",      "table",  "add",         "multiply",     "compress",  "carries",
    "select_row", "recode", "row_sum",     "delay",        "register",  "load"};
static_assert(cell_names.size() == std::variant_size_v<OperationKind>);

/// A visitor lists with this the kinds that share a case. None has a case for all the rest, so a
/// new kind does not compile until every visitor handles it.
template <class Kind, class... Kinds>
concept OneOf = (std::is_same_v<Kind, Kinds> || ...);

/// This joins lambdas into a visitor for `std::visit`.
template <class... Lambdas>
struct Cases : Lambdas... {
  using Lambdas::operator()...;
};
template <class... Lambdas>
Cases(Lambdas...) -> Cases<Lambdas...>;

}  // namespace quatrot
