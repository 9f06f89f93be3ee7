// A core is lowered once, and can then be pipelined to any depth. The pipeliner places the
// registers across all its layers together.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "generator/spec/kind.hpp"
#include "generator/spec/signature.hpp"
#include "generator/units/layers.hpp"

namespace quatrot {

class CoreBuilder {
 public:
  /// Builds the layers from the words on the input ports.
  using LayerMaker = std::function<LoweredLayers(BuildContext&, const NamedWords&)>;

  /// `core` is the core at the latency of `spec`.
  CoreBuilder(const Spec& spec, const Technology& technology, const Core& core,
              const Signature& signature, const Surroundings& outside,
              const LayerMaker& make_layers);

  /// These take the latency of the whole unit, and work as those of `UnitBuilder` do.
  [[nodiscard]] double reachable_clock(int stages) const;
  [[nodiscard]] int fewest_stages() const;
  Unit build(int stages);

 private:
  /// The same layers can be lowered in several ways.
  struct Variant {
    BuildContext context;
    Description description{};
    std::vector<Bits> results{};  ///< Each port has one.
  };

  [[nodiscard]] Clocking clocking_at(int stages) const;
  [[nodiscard]] int period_of(const Variant& variant, int stages) const;
  [[nodiscard]] std::size_t variant_at(int stages) const;

  // Each variant has less logic than the one before, and needs more stages.
  std::vector<Variant> variants_;
  bool has_structure_;
  Clocking clocking_;
  int outer_stages_;  // So many of the unit's stages lie outside the core.
  int least_stages_;
  double frequency_;
  std::vector<std::string> ports_;
};

}  // namespace quatrot
