// The symbolic trace of one sample through a unit that shares its squarers.
#pragma once

#include "proof/arithmetic/function.hpp"

namespace quatrot::proof {

/// The trace is read off a model run: a reset, and then samples at full speed. A sample's age is
/// the number of that run's clocks whose work has been done on it. There is a condition of each
/// kind for each age, and they depend on the control logic alone.
struct SymbolicTrace {
  int start = 0;  ///< The first sample enters in this clock of the model run.
  /// Under this, the registers that the sample needs at the next age get what they got in the model
  /// run, from those that it needs at this one. At the last age, the outputs do.
  BitVector moves{};
  /// Under this, the registers that it needs keep their values.
  BitVector stays{};
};

/// The control logic is all that s_axis_tready and m_axis_tvalid depend on. Throws `Unproved` if
/// that holds data, or if the results need something that the sample did not bring.
SymbolicTrace trace_sample(const Spec& spec, Circuit& unit);

/// Builds the model run as far as the first result, from any state, and shows that tlast and tuser
/// come with it. `visit` sees each clock from the sample's first.
Function replay(const Spec& spec, const Circuit& unit, int start, const Visitor& visit = {});

}  // namespace quatrot::proof
