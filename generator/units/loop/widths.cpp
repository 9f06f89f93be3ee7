#include "generator/units/loop/widths.hpp"

namespace quatrot {

Expression named(std::string name, const Expression& value, std::string comment,
                 const Expression& width) {
  return {value.value(),
          {Expression::Kind::named, {value, width}, std::move(name), std::move(comment)}};
}

LoopWidths::LoopWidths(const Spec& spec, const kind::Loop& loop)
    : q(parameter("WIDTH", spec.width)),
      frac(parameter("FRAC", spec.frac)),
      entry(parameter("OUT_WIDTH", spec.out_width)),
      entry_frac(parameter("OUT_FRAC", spec.out_frac)),
      vector(parameter("VECTOR_WIDTH", spec.vector_width)),
      vector_out(parameter("VECTOR_OUT_WIDTH", spec.vector_out_width)),
      drop(named("DROP", 2 * frac - entry_frac, "Rounding drops this many bits of an entry")) {
  const bool has_entries = loop.job != LoopJob::dots;
  const bool has_dots = loop.job != LoopJob::matrix;
  const auto with_t = [&](const Expression& width) {
    return has_dots && spec.translate ? larger(width, vector_out + entry_frac + 3) : width;
  };
  dot = with_t(vector + entry + 1);
  const auto of_any_sum = [&](const Expression& of_entry, const Expression& of_dot) {
    return has_entries && has_dots ? larger(of_entry, of_dot) : has_dots ? of_dot : of_entry;
  };
  const Expression& dot_second = cuts_entries(spec) ? entry : vector;
  factor = named("FACTOR", of_any_sum(q, cuts_entries(spec) ? vector : entry),
                 "A first factor has this many bits");
  const char* const acc_comment = "This many bits hold any sum, with the bias that rounds it";
  if (loop.shape.digit_bits == 0) {
    digit = named("DIGIT", of_any_sum(q, dot_second),
                  "A second factor is one digit, of this many bits");
    acc = named("ACC", with_t(factor + digit + (has_entries ? 2 : 1)), acc_comment);
    return;
  }

  digit = named("DIGIT", loop.shape.digit_bits, "A digit of a second factor has this many bits");
  const auto count = [&](const char* name, const Expression& width) {
    return named(name, loop.shape.digit_bits == 1 ? width : (width + digit - 1) / digit);
  };
  entry_digits = count(has_dots ? "Q_DIGITS" : "DIGITS", q);
  dot_digits = count(has_entries ? "DOT_DIGITS" : "DIGITS", dot_second);
  digits_of_any = of_any_sum(entry_digits, dot_digits);
  if (has_entries && has_dots) digits_of_any = named("DIGITS", digits_of_any);
  low = named("LOW", digits_of_any * digit, "All the digits have this many bits");
  // A division takes an exact entry, so its sum has no bias.
  const Expression biased =
      named("BIASED", of_any_sum(spec.has_invalid() ? 0 : drop, entry_frac) + 2);
  const bool has_bias = has_dots || !spec.has_invalid();
  acc = named("ACC", with_t(has_bias ? larger(factor + digit + 2, biased) : factor + digit + 2),
              "This many bits hold the top of any sum, with the bias that rounds it");
}

Expression LoopWidths::total(const Sum& sum) const {
  if (!sum.is_dot()) return 2 * q + 2;
  return dot == vector + entry + 1 ? dot : named("DOT", dot, "This many bits hold R v + t");
}

}  // namespace quatrot
