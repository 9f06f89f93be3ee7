// A pipeline gives each result a fixed number of enabled clocks after its input.
#pragma once

#include "proof/arithmetic/function.hpp"
#include "proof/logic/circuit.hpp"

namespace quatrot::proof {

/// Shows that the results of a valid input that meets no reset are one function of it, `stages`
/// enabled clocks later, whatever the registers held and whatever else comes in. Returns that
/// function. `check_valid` shows that out_valid is high for no other results.
Function check_pipeline(const Spec& spec, int stages, const Signature& signature,
                        const Circuit& circuit);

/// The valid bits that the specification calls for, as registers added to the circuit.
struct ValidLine {
  BitVector stages;
  Literal out_valid;
};

ValidLine add_valid_line(const Spec& spec, int stages, Circuit& circuit, Literal in_valid,
                         Literal ce);

/// Shows that out_valid is as specified in every cycle after the first reset.
void check_valid(const Spec& spec, int stages, Circuit circuit);

}  // namespace quatrot::proof
