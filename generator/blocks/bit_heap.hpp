// Sums of many words: the bits are collected first, and added in the technology's own way.
#pragma once

#include <string>
#include <vector>

#include "generator/blocks/circuit.hpp"

namespace quatrot {

struct BitHeap {
  std::vector<Word> words;    ///< In the order of their lowest columns, with no gap between them.
  std::vector<Word> carries;  ///< Lone bits, which may become carries into the adders.
  Integer constant = 0;       ///< A multiple of 2^low.
  int low = 0;
};

/// Their sum modulo 2^shape.top, from column `rows.low` up. It names its own nets, so a block
/// holds one such sum.
Word sum_heap(Circuit& circuit, const BitHeap& heap, Shape shape);

/// Full adders in the order of arrival, then one adder.
Word sum_by_carry_save(Circuit& circuit, const BitHeap& heap, Shape shape);

/// The tree of carry chains with the fewest bits, or the least depth if that suits a pipeline.
Word sum_by_chains(Circuit& circuit, const BitHeap& heap, Shape shape);

/// The same sum with every word unsigned: a flipped sign needs no extension, and leaves a constant.
BitHeap with_flipped_signs(BitHeap heap);

/// Past this many columns, a diagram would not fit a line.
inline constexpr int widest_diagram = 90;

/// A dot for each bit, as lines of a comment.
std::string dot_diagram(const BitHeap& heap, int top);

}  // namespace quatrot
