// A netlist describes a datapath as word-level cells.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/ir/cells.hpp"

namespace quatrot {

inline constexpr int top_scope = -1;
inline constexpr int no_cell = -1;

/// A net whose extent follows parameters is read whole, but for a shift or a sign extension at an
/// adder. Its bits are those that it has when no parameter is overridden.
struct Net {
  std::string name;
  Extent extent{0, 1};  ///< Its indices may be the weights of its bits.
  bool is_signed = false;
  int idle_bits = 0;  ///< This many bits are constant and cost nothing, though the extent has them.
  bool is_complement = false;  ///< The net holds the complement of what its name says.
  int cell = no_cell;          ///< This cell drives it, unless it has been replaced by slices.
  int scope = top_scope;

  [[nodiscard]] int low() const { return extent.low.count(); }
  [[nodiscard]] int width() const { return extent.top.count() - low(); }
};

inline Net net_over(std::string name, Expression low, Expression top, bool is_signed = false) {
  return {std::move(name), {std::move(low), std::move(top)}, is_signed};
}

struct Cell {
  OperationKind kind;
  std::vector<Bits> operands;
  std::vector<int> results{};
  int scope = top_scope;       ///< The cell is in this submodule.
  std::optional<int> stage{};  ///< In a pipeline, it lies this many clocks from the inputs.
  std::string heading{};       ///< This comment heads the cell's group.
  std::string note{};
  bool is_kept = false;  ///< Yosys must not make a shift register of this delay or load.

  template <class... Kinds>
  [[nodiscard]] bool is() const {
    return (std::holds_alternative<Kinds>(kind) || ...);
  }
  /// A timeless cell never changes, so any stage may read it.
  [[nodiscard]] bool is_timeless() const { return is<cell::Constant, cell::Parameter>(); }
  /// Returns the scope of its operands.
  [[nodiscard]] int reads_in() const { return is<cell::SubmoduleInput>() ? top_scope : scope; }
};

struct Instance {
  std::string name;
  std::string note{};
};

/// A submodule is written as a module of its own. Its cells are listed once, and stand for those of
/// every instance.
struct Submodule {
  std::string module;  ///< This follows the unit's name in the module's: "square".
  std::string comment;
  std::vector<Instance> instances;
  /// Each pair is a parameter and the value that the instances give it.
  std::vector<std::pair<Expression, Expression>> parameters{};
  std::string heading{};  ///< This comment heads the instances.
};

class Netlist {
 public:
  std::vector<Net> nets;
  std::vector<Cell> cells;  ///< Each comes after those that drive it.
  std::vector<Submodule> submodules;

  /// Appends a cell to the open submodule or the top, and returns its results.
  std::vector<Bits> add(OperationKind kind, std::vector<Bits> operands, std::vector<Net> results);
  /// Appends a cell that has its scope and its comments already.
  std::vector<Bits> append(Cell cell, std::vector<Net> results);

  /// Submodules do not nest.
  void open_submodule(Submodule submodule);
  void close_submodule();

  /// Sets the comment that heads the cells that follow.
  void heading(std::string text) { heading_ = std::move(text); }
  /// Sets the comment of the next cell.
  void note(std::string text) { note_ = std::move(text); }

  [[nodiscard]] const Cell& driver(int net) const { return cells[nets[net].cell]; }
  /// Tells whether a cell of one of these kinds drives any of the bits.
  template <class... Kinds>
  [[nodiscard]] bool comes_from(const Bits& bits) const {
    return std::ranges::any_of(
        bits, [&](Bit bit) { return !bit.is_constant() && driver(bit.net).is<Kinds...>(); });
  }
  [[nodiscard]] Bits bits_of(int net) const;
  [[nodiscard]] bool follows_parameters(const Bits& bits) const;
  /// Bits that follow parameters must be a whole net.
  [[nodiscard]] Expression width_of(const Bits& bits) const {
    return follows_parameters(bits) ? nets[bits[0].net].extent.width() : quatrot::width_of(bits);
  }
  /// Returns how many times the cells of a scope are built.
  [[nodiscard]] int copies(int scope) const {
    return scope == top_scope ? 1 : static_cast<int>(submodules[scope].instances.size());
  }

 private:
  int scope_ = top_scope;
  std::string heading_;
  std::string note_;
};

}  // namespace quatrot
