// Every sum that a loop forms gets symbols for its bits. The book knows each as a polynomial in the
// bits of its factors, and so can tell when one is the exact value of a result.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "proof/arithmetic/layer.hpp"
#include "proof/logic/circuit.hpp"
#include "proof/units/loop/divisions.hpp"

namespace quatrot::proof {

class SumBook {
 public:
  /// `inputs` has the symbols of the sample. What a layer reads beyond them, an earlier one gives.
  SumBook(Logic& symbols, std::vector<LayerEquations> layers, const Pins& inputs);

  /// Returns addend + x * digit in the addend's width. That is unknown unless the addend starts
  /// a sum or is the top of an earlier one, and the result is sure to fit.
  BitVector add(const BitVector& addend, const BitVector& x, const BitSum& digit);

  /// Looks whether a register that holds this word has an entry, which later sums may then read.
  void note_register(const BitVector& word);

  /// These throw `Unproved` unless the word is this output, or the flag is high just if some result
  /// overflows or `earlier` is high.
  void check_output(const Field& field, const BitVector& word);
  void check_overflow(Literal flag, Literal earlier);
  /// This throws unless the flag is high just if q is zero.
  void check_invalid(Literal flag);

  Divisions divisions;

 private:
  /// A sum is its parent plus 2^shift * x * digit. One with no parent has bias + start
  /// in its place.
  struct Sum {
    std::optional<std::size_t> parent{};
    Int bias = 0;
    BitSum start{};
    int shift = 0;
    BitVector x{};
    BitSum digit{};
    BitVector bits{};  ///< Those below `shift` are the parent's.
    Range range{};
    Int fingerprint = 0;  ///< This is its terms' value at one random point.
  };

  struct Result {
    const LayerEquations* layer;
    std::size_t output;
    /// Once there is a result, it depends on these symbols: the bits of its finished sum, or if
    /// that is divided, the signs of the remainders and the bits of |q|^2.
    BitVector total{};
    BitVector exact{};  ///< This is the value of its form, as logic of those.
    Formatted due{};
    BitVector facts{};      ///< These bound the total.
    std::string witness{};  ///< A register differed from `due` for this total.

    [[nodiscard]] const Field& field() const { return layer->outputs[output]; }
  };

  [[nodiscard]] std::optional<Sum> continued(const BitVector& addend) const;
  [[nodiscard]] std::optional<Int> multiple_of(const Sum& sum, const Result& result) const;
  void look_for_result(const Sum& sum);
  void look_for_quotient(Result& result);
  [[nodiscard]] BitVector divisor() const;
  bool is_formatted(Result& result, const BitVector& word);
  void name_word(const std::string& name, const BitVector& word);
  void require_sums_up_to(const Result& last) const;

  Logic& symbols_;
  std::vector<LayerEquations> layers_;
  Pins words_;  // These are the inputs, and the entries that have been found.
  std::map<std::string, Int> fingerprints_;  // Each word has one.
  std::vector<Result> results_;
  LayerEquations norm_layer_;  // If the first layer divides, this has the form of its divisor.
  Result norm_{&norm_layer_, 0};
  std::vector<Sum> sums_;
  std::map<Literal, std::pair<std::size_t, int>> places_;  // A symbol is this bit of this sum.
  std::map<std::tuple<BitVector, BitVector, BitSum>, BitVector> added_;
  std::map<std::pair<std::string, BitVector>, bool> compared_;
  std::string doubt_;  // This says why a sum was lost.
};

}  // namespace quatrot::proof
