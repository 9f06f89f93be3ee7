// A flow turns a unit's Verilog into a size and a clock period.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "measure/sweep/settings.hpp"

namespace quatrot::tune {

struct Measurement {
  double size = 0;
  double period_ps = 0;  ///< It is 0 if the unit does not fit the device.
  std::shared_ptr<const measure::CellNetlist> netlist{};  ///< Only the built-in flows give one.

  [[nodiscard]] double megahertz() const { return period_ps > 0 ? 1e6 / period_ps : 0; }
};

struct Flow {
  std::string name;  ///< It completes "measured by", and is safe in a Verilog comment.
  /// Several threads may call this at once. It throws `Error` if the flow fails.
  std::function<Measurement(const Spec&, const std::string& verilog)> measure;
};

/// Returns the flow by which `sweep` measures the unit's target. Throws `Error` if there is none,
/// or if a tool is missing.
Flow target_flow(const Spec& spec, const measure::Settings& settings);

/// Returns the flow that runs `PROGRAM FILE TOP MHZ`. Throws `Error` if there is no such program.
Flow user_flow(const std::string& program, const std::string& megahertz,
               std::chrono::seconds timeout);

/// Tells whether a flow's period is so short that it was probably printed in nanoseconds.
bool looks_like_nanoseconds(const Measurement& measured, double wanted_megahertz);

}  // namespace quatrot::tune
