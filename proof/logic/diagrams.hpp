// Binary decision diagrams of logic, by BuDDy.
#pragma once

#include <bdd.h>

#include <mutex>
#include <optional>
#include <set>

#include "proof/logic/words.hpp"

namespace quatrot::proof {

/// An assignment holds the inputs that are high.
using Assignment = std::set<Literal>;

/// Returns the signed value of a word of inputs and constants.
Int value_in(const Assignment& assignment, const BitVector& inputs);

/// BuDDy has one table for the whole program, so a second `Diagrams` waits for the first to go. No
/// `bdd` may outlive its `Diagrams`. Running out of nodes throws `Unproved`.
class Diagrams {
 public:
  /// `order` lists every input that will be met, from the root down. The logic may still grow.
  Diagrams(const Logic& logic, BitVector order);

  bdd of(Literal bit);
  [[nodiscard]] int variable(Literal input) const { return variables_.at(input); }
  /// Test a diagram only with this, because BuDDy answers "false" after any error.
  [[nodiscard]] static bool is_empty(const bdd& set);
  /// Returns one member of a set that has some.
  [[nodiscard]] Assignment member(const bdd& set) const;

  /// Finds an assignment that makes `fault` and all the `facts` high, if there is one.
  std::optional<Assignment> find(Literal fault, const BitVector& facts);

 private:
  struct Table {
    explicit Table(int variables);
    Table(const Table&) = delete;
    Table& operator=(const Table&) = delete;
    ~Table();
    std::unique_lock<std::mutex> lock;
  };

  Table table_;
  const Logic& logic_;
  BitVector order_;
  std::unordered_map<Literal, int> variables_;
  std::unordered_map<std::uint32_t, bdd> built_;
};

/// Puts bits of equal weight together, highest first. Sums of the words then have small diagrams.
BitVector interleaved(const std::vector<BitVector>& words);

}  // namespace quatrot::proof
