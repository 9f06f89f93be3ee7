// Combinational logic as a graph of AND and XOR gates, in which equal gates are one node.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <unordered_map>
#include <vector>

namespace quatrot::proof {

/// A bit is twice its node's number, plus one if inverted.
using Literal = std::uint32_t;
/// A word has its lowest bit first.
using BitVector = std::vector<Literal>;

inline constexpr Literal low = 0;
inline constexpr Literal high = 1;

constexpr Literal invert(Literal bit) { return bit ^ 1U; }
constexpr bool is_inverted(Literal bit) { return (bit & 1U) != 0; }
constexpr std::uint32_t node_of(Literal bit) { return bit >> 1U; }

/// Puts the words end to end.
BitVector joined(const std::vector<BitVector>& words);

inline bool overlap(const BitVector& a, const BitVector& b) {
  return std::ranges::find_first_of(a, b) != a.end();
}

struct Gate {
  enum class Kind : std::uint8_t { zero, input, both, differ };
  Kind kind = Kind::zero;
  Literal a = low;
  Literal b = low;

  [[nodiscard]] bool has_operands() const { return kind == Kind::both || kind == Kind::differ; }
};

/// A gate always comes after its operands. Constants are folded, and XOR operands never inverted.
class Logic {
 public:
  Literal input();
  BitVector inputs(std::size_t count);
  Literal both(Literal a, Literal b);
  Literal differ(Literal a, Literal b);
  Literal either(Literal a, Literal b) { return invert(both(invert(a), invert(b))); }
  Literal choose(Literal select, Literal if_high, Literal if_low);
  /// Makes a gate a cut point: its readers see a free input.
  void make_input(Literal bit) { gates_[node_of(bit)] = {Gate::Kind::input}; }

  [[nodiscard]] const Gate& gate(Literal bit) const { return gates_[node_of(bit)]; }
  [[nodiscard]] std::size_t size() const { return gates_.size(); }
  /// Returns the gates and inputs that `roots` depend on, not inverted, in order.
  [[nodiscard]] BitVector cone(const BitVector& roots) const;
  /// Returns the inputs among them.
  [[nodiscard]] BitVector support(const BitVector& roots) const;

 private:
  Literal add(Gate gate);
  Literal shared(Gate gate);

  std::vector<Gate> gates_{Gate{}};
  std::unordered_map<std::uint64_t, Literal> known_;
};

/// Splits a bit into those of which it is the OR.
BitVector alternatives_of(const Logic& logic, Literal root);

/// An image says where the nodes of one graph went in another.
struct Image {
  BitVector of_node;

  [[nodiscard]] Literal operator()(Literal bit) const { return of_node[node_of(bit)] ^ (bit & 1U); }
  [[nodiscard]] BitVector operator()(BitVector word) const;
};

/// Builds a `cone` of `from` again in `to`, with `replace(input)` for each input.
Image rebuild(const Logic& from, const BitVector& cone, Logic& to,
              const std::function<Literal(Literal)>& replace);

/// A binding maps inputs to their replacements.
using Binding = std::unordered_map<Literal, Literal>;

void bind_word(Binding& binding, const BitVector& inputs, const BitVector& replacements);

/// Returns the binding's replacement for `input`, or else a fresh input of `logic`.
Literal bound_or_fresh(const Binding& binding, Literal input, Logic& logic);

/// Builds the cone of `roots` again in `to`, where each input that is not bound is a fresh one.
Image copy_of(const Logic& from, const BitVector& roots, Logic& to, const Binding& binding);

}  // namespace quatrot::proof
