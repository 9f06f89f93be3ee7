// The kind of a unit says how it spends its clocks. Each kind has its own builder, Verilog writer,
// timing model and proof. Each of those is chosen by one `std::visit`, so a new kind does not
// compile until it has all four. All other code needs only the `Rates`.
#pragma once

#include <variant>

#include "generator/spec/program.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// These figures are in clocks, and hold while the source always offers and the sink always takes.
struct Rates {
  int latency = 0;
  int least_latency = 0;  ///< The other options allow no lower `--stages`.
  int clocks_per_result = 1;
  int new_q_stall = 0;  ///< A new q keeps s_axis_tready low for at most this long.

  [[nodiscard]] int clocks_per_q() const { return clocks_per_result + new_q_stall; }
  /// A slow unit takes so long for a result that its tests count samples, and not clocks.
  [[nodiscard]] bool is_slow() const { return clocks_per_q() > 64; }
};

/// A core is a pipeline with the ports of `--interface valid`.
struct Core {
  int stages = 0;
  bool registers_inputs = false;
  bool registers_outputs = false;
};

/// The squares of a matrix take turns on a few squarers, in rounds of `interval` clocks.
struct Sharing {
  int squarers = 0;
  int interval = 0;

  /// Returns the clock after the handshake in which q enters its registers. That is 1 if a result
  /// can stall the unit just as a sample arrives, which must then wait in a register of its own.
  [[nodiscard]] int load_clock(int latency) const { return latency % interval == 0 ? 1 : 0; }

  /// The squares take one round, and six clocks are the way from the ports to a squarer and back.
  /// Five are used where six would cost that extra register.
  [[nodiscard]] int least_latency() const { return interval + 6 - load_clock(interval + 6); }
};

namespace kind {

/// One core takes a sample in every clock. For AXI-Stream, it sits in a shell.
struct Pipelined {
  Rates rates;
  bool has_skid_buffer = false;  ///< Without one, s_axis_tready follows m_axis_tready.
  /// The first register lies in the shell, ahead of the skid buffer's select, so that the inputs
  /// meet it directly. The core then has one stage less.
  bool shell_has_first_stage = false;
  Core core;
};

/// Shared squarers give one matrix in each round.
struct Folded {
  Rates rates;
  Sharing sharing;
};

/// A rotator keeps the matrix of the last q, and its core multiplies a vector by it in every clock.
/// Shared squarers work out a new matrix while the input stalls.
struct KeptMatrix {
  /// The matrix is done at most this many clocks after its start.
  static constexpr int max_matrix_latency = 23;

  Rates rates;
  Sharing sharing;
  Core core;
};

/// A few multipliers run a program of sums of products. The loop works on a sample before it takes
/// it, so its latency counts from the first clock in which the sample is offered.
struct Loop {
  Rates rates{};
  LoopJob job{};
  LoopShape shape{};
  int clocks = 0;  ///< The loop reads a sample for so many clocks, and lets it go in the last.
  int drain = 0;   ///< The last sum is stored so many clocks after that.
  int waits = 0;   ///< A dot product waits so many clocks for the last entry of its row.
  /// Each sum starts so many clocks late, so that the first divider is free for it.
  int rests = 0;
  int divider_clocks = 0;  ///< Each divider keeps an entry for so long, and the last may take less.
  bool has_input_register = false;  ///< Without one, the source holds the sample.

  /// The multipliers of a cascade form a whole dot product at once, and need no accumulator.
  [[nodiscard]] bool is_cascade() const { return job == LoopJob::dots && shape.multipliers > 1; }
  /// A sum is finished so many clocks after the issue of its last term.
  [[nodiscard]] int sum_stage() const {
    return shape.pauses ? 0 : 1 + shape.product_registers + int{shape.registers_total};
  }
  /// Counts the rows that are worked on at once.
  [[nodiscard]] int lanes() const { return shape.multipliers / (is_cascade() ? 3 : 1); }
};

/// A matrix unit of any other kind streams into a loop for the dot products. Either v travels
/// through the matrix unit beside its q, or the matrix is kept until a sample has another q.
struct Chained {
  Rates rates;
  Spec matrix;
  Loop dots;
  bool keeps_matrix = false;
};

}  // namespace kind

using UnitKind =
    std::variant<kind::Pipelined, kind::Folded, kind::KeptMatrix, kind::Loop, kind::Chained>;

/// This is the one place that decides the kind.
UnitKind kind_of(const Spec& spec);

Rates rates_of(const Spec& spec);

/// A quotient has a bit for each fraction bit of an entry, one for its sign and one for rounding.
inline int quotient_bits(const Spec& spec) { return spec.out_frac + 2; }

/// These work out parts of a unit that has the formats of `spec`, whatever its own structure is.
Sharing sharing_of(const Spec& spec, int squarers);
kind::Loop matrix_loop_of(const Spec& spec, const LoopShape& shape, bool has_vector_loop);
kind::Loop vector_loop_of(const Spec& spec, const LoopShape& shape);

/// Returns the unit that makes the matrix in a structure with a vector loop.
Spec matrix_unit_of(const Spec& spec, const Structure& structure);

/// Returns the rates of such a structure, from those of that unit and of its loop.
Rates chained_rates(const Structure& structure, const Rates& matrix, const kind::Loop& dots);

}  // namespace quatrot
