// Tests of the generator draw units of every kind from here.
#pragma once

#include <fmt/format.h>

#include <random>

#include "quatrot/generate.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {

inline std::string verilog_of(std::string_view arguments) { return generate(spec_of(arguments)); }

/// Draws valid options for a unit of any kind.
inline std::string random_options(std::mt19937& random, int widest) {
  const auto below = [&](int count) {
    return static_cast<int>(random() % static_cast<unsigned>(count));
  };
  const auto one_of = [&](const char* choices) {
    const auto list = words(choices);
    return list[random() % list.size()];
  };
  const int width = 4 + below(widest - 3);
  const int frac = below(2) == 0 ? width - 2 : below(width);
  const std::string kind = one_of("any any any unit unit normalize folded folded");
  const bool normalizes = kind == "normalize";
  const bool is_unit = frac > 0 && (kind == "unit" || (kind == "folded" && below(2) == 0));
  const std::string round =
      normalizes ? "faithful" : one_of("nearest even floor zero exact faithful faithful");
  std::string options =
      fmt::format("--width {} --frac {} --round {} --input {}", width, frac, round,
                  normalizes ? "normalize"
                  : is_unit  ? "unit"
                             : "any");
  const std::string target = one_of("generic asic ice40 xilinx ecp5");
  const bool has_dsp = target != "asic" && below(3) == 0;
  options += " --target " + target + (has_dsp ? " --dsp" : "");
  options += one_of("--transpose off off") == "off" ? "" : " --transpose";
  if (round != "exact") {
    const int out_width = 2 + below(std::min(2 * width, normalizes ? 47 : 128));
    options += fmt::format(" --out-width {} --out-frac {}", out_width, below(out_width));
    options += " --overflow " + one_of("saturate wrap clamp");
  }
  if (kind == "folded") {
    options += " --squarers " + one_of("1 2 5");
    options += " --arch " + one_of("squarer paper");
    return options + (below(2) == 0
                          ? ""
                          : fmt::format(" --stages {}", spec_of(options).stages +
                                                            below(17 - spec_of(options).stages)));
  }
  const int stages = below(3) == 0 ? 0 : 1 + below(16);
  options += fmt::format(
      " --stages {} --arch {}", stages,
      one_of(has_dsp ? "squarer paper direct direct" : "squarer squarer paper direct plain"));
  if (stages > 0) options += " --interface " + one_of("valid axis");
  if (stages > 0) options += " --reset " + one_of("sync async-low");
  if (stages > 1) options += " --register " + one_of("none outputs inputs both");
  return options;
}

/// Returns options that make a unit of any kind that rotates.
inline std::string random_rotator_options(std::mt19937& random, int widest) {
  std::string options;
  while (options.empty() || contains(options, "exact")) options = random_options(random, widest);
  options += " --op rotate";
  if (random() % 3 > 0) options += fmt::format(" --vector-width {}", 4 + random() % (widest - 3));
  if (random() % 3 > 0)
    options += fmt::format(" --vector-out-width {}", 2 + random() % (2 * widest));
  const int y_width = spec_of(options).vector_out_width;
  return options + (y_width % 3 == 0 && y_width <= max_width ? " --translate" : "");
}

}  // namespace quatrot::test
