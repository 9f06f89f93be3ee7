// A structure says what hardware each layer of a unit gets. The program chooses one for a rate, and
// the header records it as `--structure`. So the meaning of its text must never change.
#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>

#include "quatrot/spec.hpp"

namespace quatrot {

inline constexpr int max_product_registers = 4;
inline constexpr int max_dividers = 16;

/// A loop forms sums of products on a few multipliers.
struct LoopShape {
  /// Three give each row of the matrix its own. In a loop for the dot products alone, three work on
  /// the products of one row, and nine on all of them.
  int multipliers = 1;
  int digit_bits = 0;  ///< A clock takes so many bits of the second factor. 0 takes them all.
  /// A product that an entry holds twice is formed once, and the sum is doubled.
  bool doubles = false;
  /// The loop is not pipelined, and takes a clock to store each sum. Otherwise its operands have
  /// registers, and the next two members add more.
  bool pauses = false;
  int product_registers = 0;
  bool registers_total = false;  ///< A register lies between a finished sum and its rounding.
  /// A pipelined loop that normalises passes each entry down so many dividers, which take turns at
  /// its quotient's bits. A loop that pauses divides in its own accumulator.
  int dividers = 0;
  /// The flip-flops' set and reset pins limit a result, which takes one more register.
  bool limits_by_pins = false;
  /// A row's entries shift past one multiplexer input, so its dot product waits for them all.
  bool queues_row = false;
  bool is_buffered = false;  ///< The loop copies the matrix, so that the next can be started.

  friend auto operator<=>(const LoopShape&, const LoopShape&) = default;
};

struct Structure {
  /// A loop makes the matrix. Without a `vector_loop`, it makes a rotator's dot products too.
  std::optional<LoopShape> matrix_loop{};
  int squarers = 0;       ///< Without that loop, so many squarers are shared. 0 builds them all.
  bool is_bare = false;   ///< A pipeline of them all has no skid buffer.
  int matrix_stages = 0;  ///< This is their latency, if a `vector_loop` follows them.
  std::optional<LoopShape> vector_loop{};
  bool keeps_matrix = false;  ///< The `vector_loop` uses one matrix for as long as q stays.

  /// Without a loop, `--stages` or `--frequency` chooses the latency.
  [[nodiscard]] bool has_loop() const { return matrix_loop || vector_loop; }

  friend bool operator==(const Structure&, const Structure&) = default;
};

/// Reads a text such as "shared1-stages15+loop1x8-total+kept". Throws `Error` for any other.
Structure parse_structure(std::string_view text);

std::string structure_text(const Structure& structure);

/// Every unit has a structure, since `--serial` and `--squarers` each stand for one.
Structure structure_of(const Spec& spec);

}  // namespace quatrot
