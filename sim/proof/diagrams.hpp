// Binary decision diagrams of logic, by BuDDy.
#pragma once

#include <bdd.h>

#include <mutex>
#include <optional>
#include <set>

#include "sim/proof/words.hpp"

namespace quatrot::proof {

/// An assignment holds the inputs that are high.
using Assignment = std::set<Bit>;

/// Returns the signed value of a word of inputs and constants.
Int value_in(const Assignment& assignment, const Word& inputs);

/// BuDDy has one table for the whole program, so a second `Diagrams` waits for the first to go. No
/// `bdd` may outlive its `Diagrams`. Running out of nodes throws `Unproved`.
class Diagrams {
 public:
  /// `order` lists every input that will be met, from the root down. The logic may still grow.
  Diagrams(const Logic& logic, Word order);

  bdd of(Bit bit);
  [[nodiscard]] int variable(Bit input) const { return variables_.at(input); }
  /// Test a diagram only with this, because BuDDy answers "false" after any error.
  [[nodiscard]] static bool is_empty(const bdd& set);
  /// Returns one member of a set that has some.
  [[nodiscard]] Assignment member(const bdd& set) const;

  /// Finds an assignment that makes `fault` and all the `facts` high, if there is one.
  std::optional<Assignment> find(Bit fault, const Word& facts);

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
  Word order_;
  std::unordered_map<Bit, int> variables_;
  std::unordered_map<std::uint32_t, bdd> built_;
};

/// Puts bits of equal weight together, highest first. Sums of the words then have small diagrams.
Word interleaved(const std::vector<Word>& words);

/// Random values for a few words find most counterexamples long before a diagram would.
class Probes {
 public:
  /// Each word of inputs and constants takes values from its range, and often its ends.
  Probes(const Logic& logic, const std::vector<std::pair<Word, Range>>& words);

  /// Works as `Diagrams::find` does, but may miss an assignment.
  [[nodiscard]] std::optional<Assignment> find(Bit fault, Word facts) const;

 private:
  const Logic& logic_;
  Word inputs_;
  std::vector<std::vector<std::uint64_t>> rounds_;  // Each holds the lanes of each input.
};

}  // namespace quatrot::proof
