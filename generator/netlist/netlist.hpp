// A datapath as word-level cells, with no registers yet. `pipeline` gives each cell a stage, and
// the Verilog writer puts a register on every net that crosses from one stage to the next.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "generator/netlist/bits.hpp"

namespace quatrot {

struct Net {
  std::string name{};
  int width = 1;        ///< With `range`, an estimate that only prices its registers.
  int low = 0;          ///< Its lowest index, so that an index can be the bit's weight.
  std::string range{};  ///< "[FULL-1:0]" if it follows parameters. It is then used whole.
  bool is_signed = false;
  bool partly_used = false;  ///< An expression leaves out some of its bits.
  int cell = -1;
  int arrival = 0;  ///< The delay from the inputs, with no ripple and no register counted.
};

/// In picoseconds, roughly. A carry starts at the low end, so successive ripples overlap.
struct Delay {
  int through = 0;       ///< From a bit to the bit of the same weight.
  int ripple = 0;        ///< On top of that, from the lowest bit to the highest.
  bool gathers = false;  ///< Even the lowest bit waits for the operands' highest.
};

enum class CellKind : std::uint8_t {
  input,       ///< A port of the top module.
  expression,  ///< Its text is its net's value.
  statement,   ///< Its text drives its nets, which it calls @0, @1 and so on.
  block_input,
  block_output,  ///< It drives a net outside the block.
  output,        ///< Its text is the name of a port of the top module.
};

struct Cell {
  CellKind kind{};
  std::string text;  ///< Verilog, in which $0, $1 and so on are the operands.
  std::vector<Bits> operands;
  std::vector<int> nets;
  Delay delay{};
  int scope = -1;  ///< The block that it is in, or -1 for the top module.
  std::string comment{};
  Net port{};  ///< Of a block output.
  int stage = 0;
};

struct Setting {
  std::string name;
  std::string value;     ///< At the instance.
  std::string fallback;  ///< In the module.
  std::string type{};
};

/// An instance of a module of its own. Blocks that are twins share the module.
struct Block {
  std::string module;  ///< What follows the unit's name: "square".
  std::string instance;
  std::string comment;  ///< Above the module.
  std::vector<Setting> parameters{};
  std::string preamble{};  ///< Local parameters and functions.
  std::string note{};      ///< Above the instance.
};

/// A finished module for statements to instantiate. `$NAME` stands for the unit's name, here and
/// in every cell's text.
struct LibraryModule {
  std::string name;
  std::string text;
};

class Netlist {
 public:
  std::vector<Net> nets;
  std::vector<Cell> cells;  ///< Each comes after those that drive it.
  std::vector<Block> blocks;
  std::vector<LibraryModule> library;
  std::string preamble;  ///< The top module's local parameters.

  Bits input(Net net);
  void output(std::string port, Bits value);
  Bits assign(Net net, std::string expression, std::vector<Bits> operands, Delay delay = {});
  std::vector<Bits> drive(std::vector<Net> driven, std::string statement,
                          std::vector<Bits> operands, Delay delay);

  /// Cells go into the block until `close_block`. Blocks do not nest.
  void open_block(Block block);
  Bits block_input(Net port, Bits outer);
  /// `port` is how the block declares it, and `outer` is the wire that it drives.
  Bits block_output(const Net& port, Net outer, Bits inner);
  void close_block() { scope_ = -1; }

  /// Goes above the next cell or instance.
  void comment(std::string text) { comment_ = std::move(text); }
  void require(LibraryModule module);

  [[nodiscard]] const Net& net(int id) const { return nets.at(static_cast<std::size_t>(id)); }
  [[nodiscard]] int arrival(Bit bit) const { return bit.is_constant() ? 0 : net(bit.net).arrival; }
  [[nodiscard]] const Cell& driver(int id) const {
    return cells.at(static_cast<std::size_t>(net(id).cell));
  }

 private:
  std::vector<Bits> add_cell(Cell cell, std::vector<Net> driven);

  int scope_ = -1;
  std::string comment_;
};

}  // namespace quatrot
