// At their best clocks, these units have a register in each output stage.
#pragma once

#include <array>
#include <string>

#include "quatrot/error.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {

inline constexpr std::array fast_shared_units = {
    "--width 5 --squarers 1 --target ecp5 --round faithful",
    "--width 4 --squarers 2 --target ice40 --round even --overflow clamp --reset async-low",
    "--width 4 --squarers 5 --target ecp5 --dsp",
    "--width 4 --squarers 1 --target ecp5 --op rotate"};

/// Returns the clock that a refusal names as the best.
inline double best_clock(const std::string& options) {
  try {
    return spec_of(options + " --frequency 9999").frequency;
  } catch (const Error& refusal) {
    const std::string text = refusal.what();
    return std::stod(text.substr(text.find("unit is ") + 8));
  }
}

}  // namespace quatrot::test
