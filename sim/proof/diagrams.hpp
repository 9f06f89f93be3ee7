// Binary decision diagrams of logic, by BuDDy.
#pragma once

#include <bdd.h>

#include <mutex>
#include <optional>
#include <set>
#include <unordered_map>

#include "sim/proof/logic.hpp"
#include "sim/proof/words.hpp"

namespace quatrot::proof {

/// The inputs that are high.
using Assignment = std::set<Bit>;

/// The signed value of a word of inputs and constants.
Int value_in(const Assignment& assignment, const Word& inputs);

/// BuDDy has one table for the whole program, so a second `Diagrams` waits for the first to go. No
/// `bdd` may outlive its `Diagrams`. Running out of nodes throws `Unproved`.
class Diagrams {
 public:
  /// `order` lists every input that will be met, from the root down. The logic may still grow.
  Diagrams(const Logic& logic, Word order);

  bdd of(Bit bit);
  [[nodiscard]] int variable(Bit input) const { return variables_.at(input); }
  /// The one way to test a diagram, because BuDDy answers "false" after any error.
  [[nodiscard]] static bool is_empty(const bdd& set);
  /// One member of a set that has some.
  [[nodiscard]] Assignment member(const bdd& set) const;

  /// An assignment that makes `fault` and all the `facts` high, if there is one.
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

/// An order in which sums of the words are small: bits of equal weight together, highest first.
Word interleaved(const std::vector<Word>& words);

}  // namespace quatrot::proof
