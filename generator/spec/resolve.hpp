// The rules by which options get their defaults, and by which contradictions are refused.
#pragma once

#include <optional>

#include "quatrot/spec.hpp"

namespace quatrot {

/// With its guard bits, a scaled quaternion then stays within the widest input of the core. Only a
/// loop that pauses can normalise to more.
inline constexpr int max_normalize_out_frac = 48;

/// Tells whether `--stages` or `--frequency` may choose the latency of this unit.
bool has_free_latency(const Options& options);

/// Returns the latency of a pipeline for which no option names one. One with a `--structure` is
/// long enough for the registers of its DSP blocks.
int usual_latency(const Spec& spec, bool has_structure);

/// Tells whether `--frequency` can be estimated for this unit.
bool has_delay_model(const Options& options);

/// Throws `Error` if the options ask for an estimate of the clock that cannot be made.
void check_clock_options(const Options& options);

/// Works like `resolve`, but the unit gets `latency` if its latency is free. The header's command
/// still has only the `given` options.
Spec resolve_at(const Options& given, std::optional<int> latency);

}  // namespace quatrot
