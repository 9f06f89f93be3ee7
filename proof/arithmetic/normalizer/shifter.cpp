#include "proof/arithmetic/normalizer/shifter.hpp"

#include "proof/arithmetic/samples.hpp"

namespace quatrot::proof {

namespace {

class ShifterCase {
 public:
  /// Each component has `shift` spare copies of its sign.
  ShifterCase(const NormalizerParts& parts, const Fields& fields, int shift)
      : parts_(parts), fields_(fields), shift_(shift) {
    for (const Field& field : fields)
      q_.push_back(resized(logic_.inputs(field.width - shift), field.width));
  }

  /// This component has no more than that, and so is the one that stops the shift.
  void check_led_by(std::size_t leader) {
    BitVector& word = q_[leader];
    const int width = fields_[0].width;
    if (shift_ + 1 < width) word[width - shift_ - 2] = invert(word.back());
    if (shift_ + 1 == width) word.assign(word.size(), high);
    std::vector<BitVector> x;
    for (const BitVector& component : q_)
      x.push_back(shifted(shifted(component, shift_), parts_.x_width - width));
    check(x, low);
  }

  void check_zero() {
    q_.assign(q_.size(), BitVector(q_[0].size(), low));
    check({constant(power_of_two(parts_.x_width - 2)), {low}, {low}, {low}}, high);
  }

 private:
  void check(const std::vector<BitVector>& x, Literal invalid) {
    const Function& function = parts_.whole.function;
    Binding binding;
    bind_word(binding, joined(function.inputs), joined(q_));
    std::vector<std::pair<BitVector, BitVector>> pairs = {{{function.invalid}, {invalid}}};
    for (std::size_t i = 0; i < x.size(); ++i) {
      for (const Operand& operand : parts_.squarers[i].operands)
        pairs.emplace_back(operand.x, x[i]);
      pairs.emplace_back(parts_.scalers[i].operands[1].x, x[i]);
    }
    BitVector roots;
    for (const auto& pair : pairs) roots = joined({roots, pair.first});
    require_inputs(function.logic, roots, function.inputs, "x or invalid depends on more than q");
    const Image image = copy_of(function.logic, roots, logic_, binding);
    std::vector<BitVector> free;
    for (const BitVector& component : q_) free.push_back(logic_.support(component));
    Diagrams diagrams(logic_, interleaved(free));
    for (const auto& [actual, due] : pairs) {
      if (const auto found = diagrams.find(is_unequal(logic_, image(actual), due), {}))
        refuse(&actual == &pairs[0].first ? "invalid is not high just when q is zero"
                                          : "x is not q shifted left as far as it goes",
               *found);
    }
  }

  [[noreturn]] void refuse(const char* reason, const Assignment& at) const {
    LogicSimulation simulation(logic_, joined(q_));
    for (const Literal input : at) simulation.set({input}, 0, 1);
    simulation.run();
    Codes codes;
    for (std::size_t i = 0; i < q_.size(); ++i)
      codes[fields_[i].name] = static_cast<std::int64_t>(simulation.get(q_[i], 0));
    throw Unproved(reason, "at " + text_of(fields_, codes), {codes});
  }

  const NormalizerParts& parts_;
  const Fields& fields_;
  int shift_;
  Logic logic_;
  std::vector<BitVector> q_;
};

}  // namespace

void check_shifter(const NormalizerParts& parts, const Fields& fields) {
  if (parts.x_width < 2 || parts.x_width > fields[0].width)
    throw Unproved("x is wider than q, or has only a sign");
  for (int shift = 0; shift < fields[0].width; ++shift) {
    for (std::size_t leader = 0; leader < fields.size(); ++leader)
      ShifterCase(parts, fields, shift).check_led_by(leader);
  }
  ShifterCase(parts, fields, 0).check_zero();
}

}  // namespace quatrot::proof
