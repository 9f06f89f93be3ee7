#include "generator/spec/program.hpp"

namespace quatrot {
namespace {

constexpr bool plus = false;
constexpr bool minus = true;

Sum diagonal(const Spec& spec) {
  using enum Axis;
  if (spec.input == Input::unit) return {a, {{minus, b, b}, {minus, c, c}}, true, true};
  return {a, {{plus, w, w}, {plus, a, a}, {minus, b, b}, {minus, c, c}}};
}

Sum off_diagonal(Axis column, const Term& cross, bool doubles) {
  Sum sum{column, {{plus, Axis::a, column}, cross}, doubles};
  if (!doubles)
    sum.terms.insert(sum.terms.end(),
                     {{plus, column, Axis::a}, {cross.is_minus, cross.y, cross.x}});
  return sum;
}

}  // namespace

Program program_of(const Spec& spec, LoopJob job, const LoopShape& shape) {
  using enum Axis;
  Program program;
  if (job != LoopJob::dots) {
    program = {diagonal(spec), off_diagonal(b, {!spec.transpose, c, w}, shape.doubles),
               off_diagonal(c, {spec.transpose, b, w}, shape.doubles)};
  }
  if (job == LoopJob::matrix) return program;
  program.push_back({w, {{plus, a, a}, {plus, b, b}, {plus, c, c}}});
  // With four terms in every sum, the counters are at their simplest.
  if (spec.serial) program.back().terms.push_back({plus, w, w});
  return program;
}

bool cuts_entries(const Spec& spec) {
  // An instance that sets other widths must get the same choice.
  if (spec.serial || spec.target == Target::generic) return true;
  return spec.dsp ? spec.out_width >= spec.vector_width : spec.out_width <= spec.vector_width;
}

int digits_of(const Spec& spec, const LoopShape& shape, const Sum& sum) {
  if (shape.digit_bits == 0) return 1;
  const int dot_bits = cuts_entries(spec) ? spec.out_width : spec.vector_width;
  return ((sum.is_dot() ? dot_bits : spec.width) + shape.digit_bits - 1) / shape.digit_bits;
}

}  // namespace quatrot
