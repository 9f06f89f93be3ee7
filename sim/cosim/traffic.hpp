// Traffic is the random pattern of offers, stalls and resets that a bench applies.
#pragma once

#include <cstdint>

#include "quatrot/spec.hpp"
#include "sim/cosim/stimulus/random.hpp"

namespace quatrot::cosim {

struct Controls {
  bool reset = false;
  bool offer = false;    ///< This is in_valid or s_axis_tvalid.
  bool advance = false;  ///< This is ce or m_axis_tready.
  bool pulse = false;    ///< The reset pulses between the rising edge and the falling one.
};

/// A pattern gives the chance of each control in 256ths, for a stretch of cycles.
struct TrafficPattern {
  unsigned reset;
  unsigned offer;
  unsigned advance;
  bool waits_for_valid;  ///< A sink may hold tready low until it has seen tvalid.
};

/// Goes through every pattern in turn. After a start with much of each, most cycles carry
/// a result. Cycle 1 is a reset, and cycle 0 is not, so that an asynchronous reset has an edge.
class Traffic {
 public:
  Traffic(const Spec& spec, std::uint64_t seed);

  /// `is_finishing` marks the last clock that a slow unit spends on a sample.
  Controls next(bool output_waiting, bool is_finishing) {
    if (cycles_left_-- == 0) next_pattern();
    const std::uint64_t bits = pace_ == 1 ? random_() : paced_bits(output_waiting || is_finishing);
    return {.reset = (bits & 255) < pattern_.reset,
            .offer = ((bits >> 8) & 255) < pattern_.offer,
            .advance = ((bits >> 16) & 255) < pattern_.advance &&
                       (output_waiting || !pattern_.waits_for_valid),
            .pulse = ((bits >> 24) & 511) < pattern_.reset};
  }

 private:
  void next_pattern();
  std::uint64_t paced_bits(bool is_handing_over);

  Random random_;
  bool has_ready_;
  int least_cycles_;  // A pattern lasts long enough to fill and drain the unit.
  int pace_;  // So many clocks of a slow unit count as one of a pattern. It is 1 for the others.
  std::uint64_t last_bits_ = 0;
  TrafficPattern pattern_;
  int cycles_left_ = 1;
  std::uint64_t changes_ = 0;
};

}  // namespace quatrot::cosim
