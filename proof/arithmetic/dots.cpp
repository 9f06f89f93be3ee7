#include "proof/arithmetic/dots.hpp"

#include "proof/arithmetic/datapath.hpp"

namespace quatrot::proof {
namespace {

constexpr std::size_t dimensions = 3;

/// Returns the index of the one word that overlaps the bits, if just one does.
std::optional<std::size_t> only_overlap(const std::vector<BitVector>& words,
                                        const BitVector& bits) {
  const auto overlaps = [&](const BitVector& word) { return overlap(word, bits); };
  if (std::ranges::count_if(words, overlaps) != 1) return std::nullopt;
  return std::ranges::find_if(words, overlaps) - words.begin();
}

/// Moves the signals of the overflow flag that read the `sources` from one function to the other.
void split_overflow(Function& first, Function& second, const BitVector& sources) {
  const BitVector alarms = alternatives_of(first.logic, std::exchange(first.overflow, low));
  second.overflow = low;
  for (const Literal alarm : alarms) {
    Function& owner = overlap(first.logic.support({alarm}), sources) ? second : first;
    owner.overflow = owner.logic.either(owner.overflow, alarm);
  }
}

}  // namespace

Datapath split_off_dots(const LayerEquations& layer, const Fields& fields, const Design& design,
                        Datapath& unit) {
  Function& first = unit.function;
  Datapath dots{first, unit.clocks};
  const auto v0 =
      first.inputs.begin() + (std::ranges::find(fields, "v0", &Field::name) - fields.begin());
  const std::vector<BitVector> v(v0, v0 + dimensions);
  dots.addends.assign(v0 + dimensions, v0 + dimensions + std::ssize(layer.addends));
  first.inputs.erase(v0, v0 + dimensions + std::ssize(layer.addends));
  std::vector<BitVector> read_by_rows;
  for (const BitVector& y : first.outputs) read_by_rows.push_back(first.logic.support(y));

  first.outputs.assign(dimensions * dimensions, {});
  for (Block& block : std::exchange(unit.blocks, {})) {
    const BitVector support = first.logic.support(bits_of(block.inputs));
    if (!overlap(support, joined(v))) {
      unit.blocks.push_back(block);
      continue;
    }
    const auto row = only_overlap(read_by_rows, block.y);
    const auto column = only_overlap(v, support);
    if (!row || !column)
      throw Unproved(block.name + " must read one component of v, and feed one component of y");
    const std::size_t entry = dimensions * *row + *column;
    if (!first.outputs[entry].empty())
      throw Unproved("two multipliers stand in the place of " + layer.inputs[entry].name);
    take_operands(design, first.logic, v[*column], block);
    block.operands[0].root = component_of(layer, first.outputs.size() + *column);
    block.operands[1].root = component_of(layer, entry);
    first.outputs[entry] = block.operands[1].x;
    dots.blocks.push_back(block);
  }

  dots.function.inputs = v;
  dots.function.invalid = low;
  split_overflow(first, dots.function, joined(sources_of(dots)));
  for (std::size_t entry = first.outputs.size(); entry-- > 0;) {
    const Field& field = layer.inputs[entry];
    if (first.outputs[entry].empty())
      throw Unproved(fmt::format("no multiplier takes {}{}", field.name, naming_advice));
    dots.function.inputs.insert(dots.function.inputs.begin(),
                                dots.function.logic.inputs(field.width));
  }
  require_inputs(first.logic, first.results(), sources_of(unit),
                 "an entry depends on v or t, or on a product with v");
  require_inputs(dots.function.logic, dots.function.results(), sources_of(dots),
                 "y or its overflow depends on the matrix other than through the multipliers");
  return dots;
}

void check_passed_on(const Function& rest) {
  for (std::size_t i = 0; i < rest.outputs.size(); ++i) {
    const std::size_t width = std::max(rest.outputs[i].size(), rest.inputs[i].size());
    if (resized(rest.outputs[i], width) == resized(rest.inputs[i], width)) continue;
    throw Unproved(fmt::format("the multiplier of v{1} for y{0} does not take r{0}{1}",
                               i / dimensions, i % dimensions));
  }
  if (rest.overflow != rest.inputs.back().at(0))
    throw Unproved("the core does not pass matrix_overflow on to overflow");
}

}  // namespace quatrot::proof
