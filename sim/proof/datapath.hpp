// A unit cut open at its squarers, with its registers settled.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "sim/proof/algebra.hpp"
#include "sim/proof/diagrams.hpp"
#include "sim/proof/pipeline.hpp"

namespace quatrot::proof {

/// One instance. The steps fill in what they show of it.
struct Squarer {
  Box box;  ///< Its pins are in the datapath's logic.
  /// A pipelined squarer may take and give its words in slices. The lowest comes first.
  std::vector<std::string> x_ports;
  std::vector<std::string> y_ports;
  Word x;
  Word y;

  /// x = root + offset.
  Linear root{};
  Int offset = 0;

  /// y * 2^cut = sign * root^2 + e, modulo the width of y * 2^cut, for some e within `error`.
  int sign = 1;
  int cut = 0;
  Range error{};
};

/// Those pins, end to end.
Word bits_of(const Pins& pins, const std::vector<std::string>& ports);

struct Datapath {
  Function function;  ///< Of q and of the squarers' outputs.
  std::vector<Squarer> squarers;
};

/// A whole factor for each squarer's root^2.
using Combination = std::vector<int>;

/// With its input held, a unit that passed `check_pipeline` settles on its result, and so does each
/// part of it. That result is therefore this datapath around the settled squarers.
Datapath cut_at_squarers(const Spec& spec, const Design& design, const std::string& core);

/// Finds each squarer's `root` and `offset`, and shows that x has that value for every input.
void check_pre_adders(const Spec& spec, Datapath& datapath);

/// For each entry, the combination of the squarers behind it that is identical to its polynomial.
std::array<Combination, 9> check_identities(const Spec& spec, const Datapath& datapath);

/// Which squarers the bits depend on.
std::vector<std::size_t> squarers_behind(const Datapath& datapath, const Word& bits);

Quaternion input_in(const Assignment& assignment, const std::array<Word, 4>& q);

}  // namespace quatrot::proof
