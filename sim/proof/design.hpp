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

/// An x or a z.
inline constexpr Net undefined_net = -1;

struct ModulePort {
  bool is_input = false;
  bool is_signed = false;
  Nets nets;
  int low = 0;  ///< The index of its first bit.
};

enum class Drive : std::uint8_t { none, given, copy, invert, both, either, differ, same, choose };

/// `choose` gives the second operand if the third is high, and else the first.
struct Operation {
  Drive drive = Drive::none;
  std::array<Net, 3> from{};
  Net to = 0;
};

struct FlipFlop {
  Net state;
  Net next;
  Net clock;
  Net forced;          ///< High while an asynchronous reset acts. Operations give it its effect.
  std::size_t line;    ///< Of its block in the source.
  std::string name{};  ///< Of its register in the source; empty if that is lost.
};

struct Instance {
  std::string name;
  std::string module;  ///< A key of the `Design`.
  std::map<std::string, Nets> pins;
};

struct Module {
  std::string source_name;  ///< Without the parameter values that its key has.
  std::map<std::string, ModulePort> ports;
  std::vector<Operation> operations;
  std::vector<FlipFlop> flip_flops;
  std::vector<Instance> instances;
  Net net_count = 2;
};

using Design = std::map<std::string, Module>;

/// Throws an `Error` that names Yosys or Verilator, if one is missing.
void require_readers();

/// The key of `top` is its name, with any parameters.
/// Throws `Unproved` or `RefusedText` if a tool rejects the text, or could read it differently.
Design read_design(const std::string& verilog, const std::string& top,
                   const cosim::Parameters& parameters = {});

/// Throws `Unproved` unless the module has just these ports.
void check_ports(const Module& module, const std::vector<Port>& expected);

}  // namespace quatrot::proof
