// Combinational logic as a graph of AND and XOR gates, in which equal gates are one node.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <unordered_map>
#include <vector>

namespace quatrot::proof {

/// A bit is twice its node's number, plus one if inverted.
using Bit = std::uint32_t;
/// A word has its lowest bit first.
using Word = std::vector<Bit>;

inline constexpr Bit low = 0;
inline constexpr Bit high = 1;

constexpr Bit invert(Bit bit) { return bit ^ 1U; }
constexpr bool is_inverted(Bit bit) { return (bit & 1U) != 0; }
constexpr std::uint32_t node_of(Bit bit) { return bit >> 1U; }

/// Puts the words end to end.
Word joined(const std::vector<Word>& words);

inline bool overlap(const Word& a, const Word& b) {
  return std::ranges::find_first_of(a, b) != a.end();
}

struct Gate {
  enum class Kind : std::uint8_t { zero, input, both, differ };
  Kind kind = Kind::zero;
  Bit a = low;
  Bit b = low;

  [[nodiscard]] bool has_operands() const { return kind == Kind::both || kind == Kind::differ; }
};

/// A gate always comes after its operands. Constants are folded, and XOR operands never inverted.
class Logic {
 public:
  Bit input();
  Word inputs(std::size_t count);
  Bit both(Bit a, Bit b);
  Bit differ(Bit a, Bit b);
  Bit either(Bit a, Bit b) { return invert(both(invert(a), invert(b))); }
  Bit choose(Bit select, Bit if_high, Bit if_low);

  [[nodiscard]] const Gate& gate(Bit bit) const { return gates_[node_of(bit)]; }
  [[nodiscard]] std::size_t size() const { return gates_.size(); }
  /// Returns the gates and inputs that `roots` depend on, not inverted, in order.
  [[nodiscard]] Word cone(const Word& roots) const;
  /// Returns the inputs among them.
  [[nodiscard]] Word support(const Word& roots) const;

 private:
  Bit add(Gate gate);
  Bit shared(Gate gate);

  std::vector<Gate> gates_{Gate{}};
  std::unordered_map<std::uint64_t, Bit> known_;
};

/// An image says where the nodes of one graph went in another.
struct Image {
  Word of_node;

  [[nodiscard]] Bit operator()(Bit bit) const { return of_node[node_of(bit)] ^ (bit & 1U); }
  [[nodiscard]] Word operator()(Word word) const;
};

/// Builds a `cone` of `from` again in `to`, with `replace(input)` for each input.
Image rebuild(const Logic& from, const Word& cone, Logic& to,
              const std::function<Bit(Bit)>& replace);

/// A binding maps inputs to their replacements.
using Binding = std::unordered_map<Bit, Bit>;

void bind_word(Binding& binding, const Word& inputs, const Word& replacements);

/// Returns the binding's replacement for `input`, or else a fresh input of `logic`.
Bit bound_or_fresh(const Binding& binding, Bit input, Logic& logic);

/// Builds the cone of `roots` again in `to`, where each input that is not bound is a fresh one.
Image copy_of(const Logic& from, const Word& roots, Logic& to, const Binding& binding);

}  // namespace quatrot::proof
