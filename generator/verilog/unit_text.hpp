// The writer of each kind of unit gives its modules, and what the header must say of that kind.
#pragma once

#include <cstdint>
#include <string>

#include "quatrot/spec.hpp"

namespace quatrot {

/// This is what lies between the data inputs and the first registers.
enum class InputPath : std::uint8_t { wiring, one_select, logic };

struct UnitText {
  std::string top_module;
  std::string inner_modules{};  ///< These are the kind's own. Those of its cells follow them.
  std::string latency;          ///< These sentences give the latency and the rate.
  InputPath input_path{};
  bool has_registered_results = false;
  bool has_stage_names = true;  ///< The header then explains how the wires are named.
};

/// Returns the `latency` of a clocked unit. `rate` completes "One result every", as in "5 clocks.".
std::string latency_text(const Spec& spec, const std::string& rate);

}  // namespace quatrot
