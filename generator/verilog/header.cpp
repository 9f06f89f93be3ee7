#include "generator/verilog/header.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/spec/options.hpp"
#include "generator/spec/signature.hpp"
#include "generator/technology/technology.hpp"
#include "generator/units/cautions.hpp"
#include "generator/verilog/text.hpp"

namespace quatrot {
namespace {

std::string format_text(int width, int frac) {
  if (frac == 0) return fmt::format("Integers of {} bits, two's complement", width);
  return fmt::format("Q{}.{}: {} bits, two's complement, {} of them fraction", width - frac, frac,
                     width, frac);
}

std::string input_text(const Spec& spec) {
  if (spec.input == Input::unit) {
    return "|q| must be near 1. An entry may be off by |q|^2 - 1, and past |q|^2 = 1.25 the result "
           "is undefined.";
  }
  if (spec.input == Input::normalize) {
    return "The result is divided by |q|^2. Zero gives the identity and raises `invalid`.";
  }
  return "If |q| is not 1, the result is |q|^2 times a rotation.";
}

// The matrix is (1 + e) times the rotation, less e times a fixed matrix. That is zero for any
// input, the identity in the textbook's form, and one of norm 2 for squarers.
std::string length_text(const Spec& spec) {
  const std::string start = "With e = |q|^2 - 1, R v misses the rotated v by ";
  if (spec.input == Input::any) return start + "|e| |v|, at any angle of rotation.";
  if (spec.arch == Arch::direct || spec.arch == Arch::plain)
    return start + "up to 2 sin(angle / 2) |e| |v|, which shrinks with the angle of rotation.";
  return start +
         "up to 3 |e| |v|, and by up to 1.73 |e| |v| even at an angle of 0. With --arch direct, "
         "this error shrinks with the angle.";
}

std::string equations_of(const Spec& spec, std::size_t row) {
  static constexpr std::array entries = {
      "q0^2 + q1^2 - q2^2 - q3^2", "2 (q1 q2 - q0 q3)",         "2 (q1 q3 + q0 q2)",
      "2 (q1 q2 + q0 q3)",         "q0^2 - q1^2 + q2^2 - q3^2", "2 (q2 q3 - q0 q1)",
      "2 (q1 q3 - q0 q2)",         "2 (q2 q3 + q0 q1)",         "q0^2 - q1^2 - q2^2 + q3^2"};
  std::vector<std::string> equations;
  for (std::size_t column = 0; column < 3; ++column) {
    const char* value = entries.at(spec.transpose ? 3 * column + row : 3 * row + column);
    equations.push_back(fmt::format("r{}{} = {}", row, column, value));
  }
  return fmt::format("{}", fmt::join(equations, ",  "));
}

std::string registers_text(const UnitText& text) {
  static constexpr std::array inputs = {"The data inputs go straight into registers",
                                        "The data inputs reach registers through one select",
                                        "Logic lies between the inputs and the first registers"};
  return fmt::format("{}. {}.", inputs.at(static_cast<std::size_t>(text.input_path)),
                     text.has_registered_results
                         ? "The results come straight from registers"
                         : "Logic lies between the last registers and the results");
}

std::string overflow_text(const Spec& spec) {
  static constexpr std::array verbs = {"saturates", "wraps", "is clamped to [-1, +1]"};
  const char* verb = verbs.at(static_cast<std::size_t>(spec.overflow));
  if (spec.rotates()) {
    return fmt::format(
        "An entry out of range {}, and a y out of range {}. Either raises `overflow`.", verb,
        spec.overflow == Overflow::wrap ? "wraps" : "saturates");
  }
  if (spec.has_invalid() && spec.out_frac + 1 < spec.out_width)
    return "None: every entry lies from -1 to +1, so `overflow` stays low.";
  return fmt::format("An entry out of range {}, and raises `overflow`.", verb);
}

std::string lanes_text(const Spec& spec) {
  const auto starts_of = [](const Fields& fields) {
    std::string starts;
    for (const Field& field : in_lane_order(fields))
      starts += fmt::format(fmt::runtime(starts.empty() ? "{} at bit {}" : ", {} at {}"),
                            field.name, field.offset);
    return starts;
  };
  const Signature signature = signature_of(spec);
  return fmt::format("s_axis_tdata has {}.\n{:12}m_axis_tdata has {}.{}",
                     starts_of(signature.inputs), "", starts_of(signature.outputs),
                     spec.parameterised() ? " Those bits are for the default parameters." : "");
}

}  // namespace

std::string file_header(const Spec& spec, const Unit& unit, const UnitText& written,
                        bool has_kept_registers, const std::string& measured) {
  // Tools read a comment that starts with a word such as `verilator` as a directive, so the user's
  // name never comes first.
  std::string text =
      fmt::format("Module {}: {}\n\n", spec.name,
                  spec.translate   ? "rotates a vector by a quaternion, and translates it"
                  : spec.rotates() ? "rotates a vector by a quaternion"
                                   : "quaternion to 3x3 rotation matrix");
  const auto add = [&](const char* label, const std::string& value) {
    text += fmt::format("{:12}{}\n", label, value);
  };
  add("Input", fmt::format("{}. {}", format_text(spec.width, spec.frac), input_text(spec)));
  if (spec.rotates()) add("Vector", format_text(spec.vector_width, spec.vector_frac) + ".");
  add(spec.rotates() ? "Matrix" : "Output", format_text(spec.out_width, spec.out_frac) + ".");
  if (spec.rotates())
    add("Output", format_text(spec.vector_out_width, spec.vector_frac) +
                      (spec.translate ? ". The input t has this format too." : "."));
  add("Convention",
      fmt::format("Hamilton, with q0 the scalar. rIJ is row I, column J of {}.",
                  spec.transpose ? "the transpose of the active rotation, which is its inverse"
                                 : "the active rotation v' = R v"));
  for (std::size_t row = 0; row < 3; ++row)
    add(row == 0 ? "Equations" : "", equations_of(spec, row));
  if (spec.rotates())
    add("", fmt::format(
                "yI = rI0 v0 + rI1 v1 + rI2 v2{}, from the rounded entries, and rounded once more",
                spec.translate ? " + tI" : ""));
  add("Rounding", unit.description.accuracy);
  if (spec.rotates()) add("Error", unit.description.vector_accuracy);
  if (!spec.has_invalid()) add("Length", length_text(spec));
  if (spec.has_overflow()) add("Overflow", overflow_text(spec));
  if (spec.interface == Interface::axis) add("Lanes", lanes_text(spec));
  add("Latency", written.latency);
  if (!measured.empty()) {
    add("Clock", measured);
  } else if (spec.frequency > 0) {
    add("Clock", fmt::format("Built for an estimated {} MHz, by the delays of {}.",
                             option_text(spec, "frequency"), technology_for(spec).name));
  }
  if (spec.clocked()) add("Registers", registers_text(written));
  add("Hardware", unit.description.hardware);
  if (spec.dsp) add("DSP", dsp_text(spec, unit));
  for (const std::string& caution : cautions_for(spec, unit)) add("Caution", caution);
  if (has_kept_registers) {
    add("Synthesis",
        "(* keep *) stops Yosys from making shift registers, whose enable version 0.23 drops.");
  }
  std::string names =
      "The indices of a square or a sum are its columns, and _n marks a complement.";
  if (spec.parameterised()) names = "The formats in comments are those of the default parameters.";
  if (spec.clocked())
    names += " _s2 is a value in stage 2; an inner module counts from its own inputs.";
  if (spec.clocked() && !spec.parameterised())
    names += " A word that spans stages has _lo and _hi parts.";
  if (written.has_stage_names) add("Reading", names);
  text += fmt::format("\nGenerated by quatrot {}. ", QUATROT_VERSION);
  if (!measured.empty() && spec.frequency > 0)
    text += "The --frequency below only tells the generator where to put the registers. ";
  text += fmt::format("This command gives the same {} again:", measured.empty() ? "file" : "code");
  // The command stays on one line, to be copied.
  return comment_lines(text, 0) + fmt::format("//   {}\n", command_line("generate", spec));
}

std::string with_directives(const Spec& spec, const std::string& modules) {
  const std::string strict = "`default_nettype none\n\n" + modules + "\n`default_nettype wire\n";
  if (!spec.timescale.empty()) return fmt::format("\n`timescale {}\n{}", spec.timescale, strict);
  return "\n// Any timescale will do, or none.\n// verilator lint_off TIMESCALEMOD\n" + strict +
         "// verilator lint_on TIMESCALEMOD\n";
}

}  // namespace quatrot
