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
  [[nodiscard]] Clocking clocking_at(int stages) const;

  BuildContext context_;
  Clocking clocking_;
  int outer_stages_;  // So many of the unit's stages lie outside the core.
  int least_stages_;
  double frequency_;
  Description description_;
  std::vector<std::string> ports_;
  std::vector<Bits> results_;  // Each port has one.
};

}  // namespace quatrot
