// The candidates are the units that do the same job, and differ in their registers. For a rate,
// they differ in their structure too.
#pragma once

#include <string>
#include <vector>

#include "quatrot/spec.hpp"

namespace quatrot::tune {

struct Candidate {
  /// `generate` takes these as they are. Their frequency is the one that the pipeliner plans for.
  Options options;
  double planned_mhz = 0;  ///< The delay model expects this clock.
  double planned_size =
      0;  ///< This is the estimate for its structure, if there is a choice of those.
};

/// Lists the candidates, from the smallest to the largest, which for one structure is from the
/// slowest to the fastest. They do not depend on the frequency in `options`. Throws `Error` if the
/// options contradict each other.
std::vector<Candidate> candidates_for(Options options);

/// Returns a digest of the candidate's Verilog without its header. Several plans may give one unit.
std::string digest_of(const Candidate& candidate);

/// Returns the options in which candidates differ, as in "--stages 3 --frequency 245".
std::string choices_text(const Candidate& candidate);

}  // namespace quatrot::tune
