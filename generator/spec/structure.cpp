#include "generator/spec/structure.hpp"

#include <charconv>

#include "quatrot/error.hpp"

namespace quatrot {
namespace {

class StructureReader {
 public:
  explicit StructureReader(std::string_view text) : whole_(text), rest_(text) {}

  Structure read() {
    Structure structure;
    if (takes("loop")) {
      structure.matrix_loop = loop();
    } else {
      if (!takes("parallel")) structure.squarers = takes("shared") ? number(5) : refuse();
      structure.is_bare = structure.squarers == 0 && takes("-bare");
      if (takes("-stages")) structure.matrix_stages = number(max_stages);
    }
    if (takes("+loop")) {
      structure.vector_loop = loop();
      structure.keeps_matrix = takes("+kept");
    }
    if (!rest_.empty()) refuse();
    return structure;
  }

 private:
  LoopShape loop() {
    LoopShape shape{.multipliers = number(9)};
    if (takes("x")) shape.digit_bits = number(max_width);
    shape.doubles = takes("-doubled");
    shape.pauses = takes("-paused");
    if (takes("-product")) shape.product_registers = number(max_product_registers);
    shape.registers_total = takes("-total");
    if (takes("-dividers")) shape.dividers = number(max_dividers);
    shape.limits_by_pins = takes("-pins");
    shape.queues_row = takes("-queued");
    shape.is_buffered = takes("-buffered");
    return shape;
  }

  bool takes(std::string_view word) {
    if (!rest_.starts_with(word)) return false;
    rest_.remove_prefix(word.size());
    return true;
  }

  int number(int most) {
    int value = 0;
    const char* const end = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value).ptr;
    if (value < 1 || value > most) refuse();
    rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
    return value;
  }

  [[noreturn]] int refuse() const {
    throw Error(
        "--structure takes the word from a generated file's header, such as loop1x4-doubled, not "
        "'" +
        std::string(whole_) + "'");
  }

  std::string_view whole_;
  std::string_view rest_;
};

std::string counted(const char* word, int count) {
  return count == 0 ? "" : word + std::to_string(count);
}

std::string loop_text(const LoopShape& shape) {
  return counted("loop", shape.multipliers) + counted("x", shape.digit_bits) +
         (shape.doubles ? "-doubled" : "") + (shape.pauses ? "-paused" : "") +
         counted("-product", shape.product_registers) + (shape.registers_total ? "-total" : "") +
         counted("-dividers", shape.dividers) + (shape.limits_by_pins ? "-pins" : "") +
         (shape.queues_row ? "-queued" : "") + (shape.is_buffered ? "-buffered" : "");
}

}  // namespace

Structure parse_structure(std::string_view text) { return StructureReader(text).read(); }

std::string structure_text(const Structure& structure) {
  std::string text = structure.squarers > 0 ? counted("shared", structure.squarers) : "parallel";
  if (structure.matrix_loop) text = loop_text(*structure.matrix_loop);
  text += (structure.is_bare ? "-bare" : "") + counted("-stages", structure.matrix_stages);
  if (structure.vector_loop) text += "+" + loop_text(*structure.vector_loop);
  return text + (structure.keeps_matrix ? "+kept" : "");
}

Structure structure_of(const Spec& spec) {
  if (spec.serial) return {.matrix_loop = LoopShape{.digit_bits = 1, .pauses = true}};
  if (spec.structure.empty()) return {.squarers = spec.squarers};
  return parse_structure(spec.structure);
}

}  // namespace quatrot
