// The rules by which options get their defaults, and by which contradictions are refused.
#pragma once

#include <optional>

#include "quatrot/spec.hpp"

namespace quatrot {

/// Tells whether `--stages` or `--frequency` may choose the latency of this unit.
bool has_free_latency(const Options& options);

/// Tells whether `--frequency` can be estimated for this unit.
bool has_delay_model(const Options& options);

/// Works like `resolve`, but the unit gets `latency` if its latency is free. The header's command
/// still has only the `given` options.
Spec resolve_at(const Options& given, std::optional<int> latency);

}  // namespace quatrot
