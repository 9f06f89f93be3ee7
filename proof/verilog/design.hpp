// A Verilog file as Yosys reads it: modules of one-bit gates, flip-flops and instances.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "generator/spec/ports.hpp"
#include "sim/cosim/parameters.hpp"

namespace quatrot::proof {

/// A wire of one bit within a module. 0 and 1 are the constants.
using Net = int;
using Nets = std::vector<Net>;

/// This stands for an x or a z.
inline constexpr Net undefined_net = -1;

struct ModulePort {
  bool is_input = false;
  bool is_signed = false;
  Nets nets;
  int low = 0;  ///< Its first bit has this index.
};

enum class Drive : std::uint8_t { none, given, copy, invert, both, either, differ, same, choose };

/// `choose` gives the second operand if the third is high, and else the first.
struct NetOperation {
  Drive drive = Drive::none;
  std::array<Net, 3> from{};
  Net to = 0;
};

struct FlipFlop {
  Net state;
  Net next;
  Net clock;
  Net forced;          ///< An asynchronous reset acts. Operations give it its effect.
  std::size_t line;    ///< Its block starts on this line of the source.
  std::string name{};  ///< The source calls its register this, if Yosys has kept the name.
};

struct Instance {
  std::string name;
  std::string module;  ///< This is a key of the `Design`.
  std::map<std::string, Nets> pins;
};

struct Module {
  std::string source_name;  ///< This lacks the parameter values that its key has.
  std::map<std::string, ModulePort> ports;
  std::vector<NetOperation> operations;
  std::vector<FlipFlop> flip_flops;
  std::vector<Instance> instances;
  /// These are a normaliser's words lambda, k and u0 to u3, as they are before any register.
  std::map<std::string, Nets> named_words;
  Net net_count = 2;
};

using Design = std::map<std::string, Module>;

/// The key of `top` is its name, with any parameters.
/// Throws `Unproved` or `RefusedText` if a tool rejects the text, or could read it differently,
/// and `Error` if a tool is missing or runs out of memory.
Design read_design(const std::string& verilog, const std::string& top,
                   const cosim::Parameters& parameters = {});

/// Throws `Unproved` unless the module has just these ports.
void check_ports(const Module& module, const std::vector<Port>& expected);

}  // namespace quatrot::proof
