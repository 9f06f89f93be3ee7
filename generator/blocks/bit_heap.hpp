// A bit heap collects the bits of a sum first, so that each technology can add them in its own way.
#pragma once

#include <string>
#include <vector>

#include "generator/blocks/context.hpp"

namespace quatrot {

struct BitHeap {
  std::vector<Word> words;    ///< They are sorted by their lowest columns, and leave no gap.
  std::vector<Word> carries;  ///< These lone bits may become carries into the adders.
  Integer constant = 0;       ///< It is a multiple of 2^low.
  int low = 0;
};

/// Builds the sum modulo 2^shape.top, from column `heap.low` up. It names its own nets, so a
/// submodule can hold only one such sum.
Word sum_heap(BuildContext& context, const BitHeap& heap, Shape shape);

/// Makes every word unsigned. A flipped sign needs no extension, and the constant makes up for it.
BitHeap with_flipped_signs(BitHeap heap);

/// Past this many columns, a diagram would not fit a line.
inline constexpr int widest_diagram = 90;

/// Draws a dot for each bit, as lines of a comment.
std::string dot_diagram(const BitHeap& heap, int top);

}  // namespace quatrot
