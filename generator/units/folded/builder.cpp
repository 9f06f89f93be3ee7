#include "generator/units/folded/builder.hpp"

#include "generator/units/folded/variants.hpp"

namespace quatrot {

namespace {

class FoldedBuilder : public UnitBuilder {
 public:
  FoldedBuilder(const kind::Folded& kind, const Spec& spec, const Technology& technology)
      : technology_(technology), variants_(spec, technology, {kind.sharing, max_stages}) {}

  double reachable_clock(int stages) override {
    return technology_.megahertz(variants_.shortest_period(stages));
  }
  int fewest_stages() override { return variants_.fewest_stages(); }
  Unit build(int stages) override { return variants_.build(stages); }

 private:
  Technology technology_;
  folding::Variants variants_;
};

}  // namespace

std::unique_ptr<UnitBuilder> builder_of(const kind::Folded& kind, const Spec& spec,
                                        const Technology& technology) {
  return std::make_unique<FoldedBuilder>(kind, spec, technology);
}

}  // namespace quatrot
