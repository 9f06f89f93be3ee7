// The candidates are the units that give the same results, and differ in their registers.
#pragma once

#include <string>
#include <vector>

#include "quatrot/spec.hpp"

namespace quatrot::tune {

struct Candidate {
  /// `generate` takes these as they are. Their frequency is the one that the pipeliner plans for.
  Options options;
  double planned_mhz = 0;  ///< The delay model expects this clock.
};

/// Lists the candidates, from the slowest to the fastest. They do not depend on the frequency in
/// `options`. Throws `Error` if the options contradict each other.
std::vector<Candidate> candidates_for(Options options);

/// Returns a digest of the candidate's Verilog without its header. Several plans may give one unit.
std::string digest_of(const Candidate& candidate);

/// Returns the options in which candidates differ, as in "--stages 3 --frequency 245".
std::string choices_text(const Candidate& candidate);

}  // namespace quatrot::tune
