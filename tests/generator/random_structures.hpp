// Tests draw units with a loop from here, in every shape that the program can choose.
#pragma once

#include <fmt/format.h>

#include <random>

#include "tests/harness/helpers.hpp"

namespace quatrot::test {

class RandomStructures {
 public:
  explicit RandomStructures(unsigned seed) : random_(seed) {}

  struct Drawn {
    std::string modes;    ///< These options include the structure.
    std::string formats;  ///< An instance of a generic unit may set these.
    [[nodiscard]] std::string options() const { return modes + formats; }
  };

  /// `inputs` lists the values of `--input` to choose from.
  Drawn next(int widest, bool dsp, const char* inputs = "any any unit normalize") {
    const std::string input = one_of(inputs);
    dsp_ = dsp;
    const bool rotates = below(4) > 0;
    const bool registers = below(3) == 0;
    const std::string target =
        one_of(dsp_ ? "ice40 xilinx ecp5" : "generic asic ice40 xilinx ecp5");
    const std::string overflow = one_of("saturate wrap clamp");
    limits_ = overflow != "wrap";
    std::string modes =
        fmt::format("--input {} --target {} --reset {} --register {} --overflow {}", input, target,
                    one_of("sync async-low"), registers ? "both" : "none", overflow);
    if (dsp_) modes += " --dsp";
    if (input != "normalize") modes += " --round " + one_of("nearest even floor zero faithful");
    if (below(3) == 0) modes += " --transpose --order xyzw";
    modes += " --structure " +
             (rotates && below(2) == 0 ? chain(input, registers) : matrix_loop(input, rotates));
    if (rotates && ++rotators_ % 3 == 0) modes += " --translate";
    return {modes + (rotates ? " --op rotate" : ""), formats(widest, rotates)};
  }

 private:
  int below(int count) { return static_cast<int>(random_() % static_cast<unsigned>(count)); }
  std::string one_of(const char* choices) {
    const auto list = words(choices);
    const std::string& choice = list[random_() % list.size()];
    return choice == "." ? "" : choice;
  }

  std::string pipeline() {
    std::string text = one_of(". . -product1 -product1 -product2 -product4");
    text += one_of(". -total");
    return text += one_of(limits_ ? ". . -pins" : ".");
  }

  // A loop with dividers leaves the dot products to a second loop.
  std::string dividing_loop(bool makes_dots) {
    if (!dsp_ && below(2) == 0) return "loop1" + one_of("x1 x2 x3 x4") + "-paused";
    std::string text = "loop1" + one_of(dsp_ ? "." : ". x1 x2 x3");
    text += one_of(". -doubled");
    text += one_of(". -product1 -product3");
    text += one_of(". -total");
    text += one_of("-dividers1 -dividers1 -dividers2");
    return makes_dots ? text + "+loop1" : text;
  }

  std::string matrix_loop(const std::string& input, bool makes_dots) {
    if (input == "normalize") return dividing_loop(makes_dots);
    std::string text = one_of("loop1 loop1 loop3");
    const std::string digit = one_of(dsp_ ? "." : ". . x1 x2 x3 x4 x5");
    text += digit + (input == "unit" ? "-doubled" : one_of(". -doubled"));
    text += below(4) == 0 ? "-paused" : pipeline();
    return text += one_of(makes_dots && digit.empty() ? ". -queued" : ".");
  }

  std::string chain(const std::string& input, bool registers) {
    std::string text =
        one_of(input == "normalize"
                   ? ". parallel-stages3"
                   : ". . shared1-stages16 shared2-stages15 shared5-stages9 parallel-stages2");
    if (text.empty()) text = matrix_loop(input, false);
    const bool may_keep = !registers && !text.starts_with("parallel");
    const std::string loop =
        one_of(dsp_ ? "+loop1 +loop3 +loop9" : "+loop1 +loop1x1 +loop1x3 +loop3 +loop9");
    text += loop + (loop.starts_with("+loop1") && below(4) == 0 ? "-paused" : pipeline());
    return text += one_of(may_keep ? ". -buffered +kept +kept" : ". -buffered");
  }

  std::string formats(int widest, bool rotates) {
    const auto width = [&] { return min_width + below(widest - min_width + 1); };
    const int in = width();
    const int out = below(2) == 0 ? in : width();
    std::string text = fmt::format(" --width {} --out-width {}", in, out);
    const bool is_usual = in == out && below(2) == 0;
    text += fmt::format(" --frac {}", is_usual ? in - 2 : 1 + below(in - 1));
    text += fmt::format(" --out-frac {}", is_usual ? in - 2 : below(out - 1));
    if (!rotates) return text;
    text += fmt::format(" --vector-width {}", is_usual ? in : width());
    return text += fmt::format(" --vector-out-width {}", is_usual ? in : width());
  }

  std::mt19937 random_;
  int rotators_ = 0;
  bool dsp_ = false;
  bool limits_ = false;
};

}  // namespace quatrot::test
