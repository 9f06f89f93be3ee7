// The options of a unit, as a user gives them and as `resolve` settles them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace quatrot {

enum class Round : std::uint8_t { nearest, even, floor, zero, exact, faithful };
enum class Overflow : std::uint8_t { saturate, wrap, clamp };
enum class Arch : std::uint8_t { squarer, paper, direct, plain };
enum class Input : std::uint8_t { any, unit, normalize };
enum class Target : std::uint8_t { generic, asic, ice40, xilinx, ecp5 };
enum class Reset : std::uint8_t { sync, async_low };
enum class Interface : std::uint8_t { valid, axis };
enum class Order : std::uint8_t { wxyz, xyzw };
enum class Register : std::uint8_t { none, outputs, inputs, both };
enum class Operation : std::uint8_t { matrix, rotate };

inline constexpr int min_width = 4;
inline constexpr int max_width = 64;
inline constexpr int min_out_width = 2;
inline constexpr int max_out_width = 2 * max_width + 2;
inline constexpr int max_stages = 64;
inline constexpr int max_frequency = 10000;
inline constexpr int max_clocks_per_result = 1000000;

/// These are a cell library's delays in picoseconds. Zeros select the built-in library.
struct CellDelays {
  int gate = 0;
  int flip_flop = 0;

  friend bool operator==(const CellDelays&, const CellDelays&) = default;
};

/// Holds the unit options as a user gives them. Whatever is left out gets its default in `resolve`.
struct Options {
  std::optional<int> width{};
  std::optional<int> frac{};
  std::optional<int> out_width{};
  std::optional<int> out_frac{};
  std::optional<Round> round{};
  std::optional<Overflow> overflow{};
  std::optional<Arch> arch{};
  std::optional<Input> input{};
  std::optional<bool> transpose{};
  std::optional<Target> target{};
  std::optional<int> stages{};
  std::optional<Reset> reset{};
  std::optional<Interface> interface {};
  std::optional<Order> order{};
  std::optional<int> squarers{};
  std::optional<std::string> name{};
  std::optional<std::string> timescale{};
  std::optional<double> frequency{};
  std::optional<Register> registered{};
  std::optional<CellDelays> delays{};
  std::optional<bool> dsp{};
  std::optional<Operation> op{};
  std::optional<int> vector_width{};
  std::optional<int> vector_frac{};
  std::optional<int> vector_out_width{};
  std::optional<bool> serial{};
  std::optional<int> clocks_per_result{};
  std::optional<int> clocks_per_q{};
  std::optional<std::string> structure{};
  std::optional<bool> translate{};
};

/// Describes one unit, with every option settled and checked. Make it with `resolve`.
struct Spec {
  int width = 0;
  int frac = 0;
  int out_width = 0;
  int out_frac = 0;
  Round round{};
  Overflow overflow{};
  Arch arch{};
  Input input{};
  bool transpose = false;
  Target target{};
  int stages = 0;  ///< This is the latency in clocks.
  Reset reset{};
  Interface interface {};
  Order order{};     ///< This orders the AXI-Stream input lanes.
  int squarers = 0;  ///< This many are shared over several clocks; 0 builds them all.
  std::string name;
  Options given;          ///< A Verilog parameter whose option was left out follows WIDTH.
  std::string timescale;  ///< An example is "1ns/1ps". It is empty if the file sets none.
  double frequency = 0;   ///< The unit must meet this clock, in MHz; 0 means none.
  Register registered{};  ///< These data ports meet a register directly.
  CellDelays delays{};
  bool dsp = false;  ///< Squares and products go into DSP blocks.
  Operation op{};
  int vector_width = 0;  ///< This and the next two are 0 unless the unit rotates.
  int vector_frac = 0;
  int vector_out_width = 0;
  /// The unit has one adder. Its `stages` count from the first clock in which a sample is offered.
  bool serial = false;
  /// The user allows so many clocks for a sample, and for one with a new q. 0 means no rate.
  int allowed_clocks = 0;
  int allowed_clocks_per_q = 0;
  /// This names the hardware that was chosen for the rate, as `--structure` takes it.
  std::string structure;
  bool translate = false;  ///< A rotator adds t, which has the format of y.

  /// Counts the low bits of the exact result that the output drops. It is negative if it adds some.
  [[nodiscard]] int dropped_bits() const { return 2 * frac - out_frac; }
  [[nodiscard]] bool clocked() const { return stages > 0; }
  [[nodiscard]] bool registers_inputs() const { return registered >= Register::inputs; }
  [[nodiscard]] bool registers_outputs() const {
    return registered == Register::outputs || registered == Register::both;
  }
  /// Tells whether the matrix's squares and products keep all their columns, even under `faithful`.
  [[nodiscard]] bool has_whole_products() const;
  /// Tells the same of the products of the matrix with v.
  [[nodiscard]] bool has_whole_dot_products() const;
  [[nodiscard]] bool has_overflow() const { return round != Round::exact; }
  [[nodiscard]] bool has_invalid() const { return input == Input::normalize; }
  /// Tells whether an instantiation may override WIDTH, FRAC, OUT_WIDTH and OUT_FRAC.
  [[nodiscard]] bool parameterised() const;
  /// Tells whether the unit is one pipeline, which takes a sample in any clock unless stalled.
  [[nodiscard]] bool is_pipelined() const;
  /// Tells whether the unit shares its hardware over rounds of `clocks_per_result` clocks.
  [[nodiscard]] bool is_folded() const;
  /// Tells whether the unit keeps the matrix while q stays the same, and stalls for a new q.
  [[nodiscard]] bool keeps_matrix() const;
  [[nodiscard]] bool rotates() const { return op == Operation::rotate; }
  /// These are the unit's true rates: for a sample with the same q, and for one with a new q.
  [[nodiscard]] int clocks_per_result() const;
  [[nodiscard]] int clocks_per_q() const;
};

/// Fills in the defaults. Throws `Error` for a value out of range or a contradiction.
/// A `frequency` needs `stages` here, and with a rate it needs a `structure`. `settle` in
/// quatrot/generate.hpp finds both.
Spec resolve(const Options& options = {});

}  // namespace quatrot
