#pragma once

#include <memory>
#include <span>
#include <vector>

#include "quatrot/model.hpp"

namespace quatrot {

/// The Verilated unit of any Spec, as a function from quaternions to results.
class Converter {
 public:
  /// Builds the unit unless it is cached. Throws `Error` for a missing tool.
  explicit Converter(const Spec& spec);
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter();

  /// One result for each input, in order. Each call drains the pipeline, so give it hundreds.
  std::vector<Result> convert(std::span<const Quaternion> inputs);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace quatrot
