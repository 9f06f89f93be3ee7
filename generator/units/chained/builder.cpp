#include "generator/units/chained/builder.hpp"

#include <algorithm>

#include "generator/units/chained/clock.hpp"
#include "generator/units/folded/builder.hpp"
#include "generator/units/kept_matrix/builder.hpp"
#include "generator/units/loop/builder.hpp"
#include "generator/units/pipelined/builder.hpp"

namespace quatrot {

namespace {

class ChainedBuilder : public UnitBuilder {
 public:
  ChainedBuilder(const kind::Chained& kind, const Spec& spec, const Technology& technology)
      : kind_(kind),
        spec_(spec),
        technology_(technology),
        matrix_(
            std::visit([&](const auto& part) { return builder_of(part, kind.matrix, technology); },
                       kind_of(kind.matrix))),
        dots_(builder_of(kind.dots, spec, technology)) {}

  double reachable_clock(int /*stages*/) override {
    return std::min({matrix_->reachable_clock(kind_.matrix.stages),
                     dots_->reachable_clock(kind_.dots.rates.latency),
                     technology_.megahertz(link_period(spec_, technology_, kind_.keeps_matrix))});
  }

  int fewest_stages() override { return kind_.rates.latency; }

  Unit build(int /*stages*/) override {
    Unit unit = matrix_->build(kind_.matrix.stages);
    Unit dots = dots_->build(kind_.dots.rates.latency);
    for (ClockedNetlist& part : dots.netlists) {
      part.title += " of the dot products";
      unit.netlists.push_back(std::move(part));
    }
    std::ranges::copy(dots.written_products, std::back_inserter(unit.written_products));
    Description& description = unit.description;
    description.hardware += " " + dots.description.hardware;
    if (kind_.keeps_matrix) description.hardware += " The matrix is kept while q stays the same.";
    description.vector_accuracy = whole_dots_text(spec_, description.entry_error);
    return unit;
  }

 private:
  kind::Chained kind_;
  Spec spec_;
  Technology technology_;
  std::unique_ptr<UnitBuilder> matrix_;
  std::unique_ptr<UnitBuilder> dots_;
};

}  // namespace

std::unique_ptr<UnitBuilder> builder_of(const kind::Chained& kind, const Spec& spec,
                                        const Technology& technology) {
  return std::make_unique<ChainedBuilder>(kind, spec, technology);
}

}  // namespace quatrot
