// The search runs here against made-up flows, whose best unit is known from trying every one.
#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>
#include <random>
#include <set>

#include "measure/tune/search.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::tune {
namespace {

// A unit's size is its first plan, and its clock is `scale` times that, give or take `noise`.
class MadeUpFlow {
 public:
  MadeUpFlow(double scale, double noise, double room = INFINITY) {
    std::mt19937 random(1);
    std::map<std::string, Measurement> by_code;
    for (const auto& [candidate, digest] : units()) {
      const double planned = candidate.planned_mhz;
      const double error = noise * (static_cast<double>(random() % 201) / 100 - 1);
      const Measurement found{planned, planned <= room ? 1e6 / (planned * scale * (1 + error)) : 0};
      figures_[choices_text(candidate)] = {digest, by_code.emplace(digest, found).first->second};
    }
  }

  Measurement search(double megahertz, int tries = 12) {
    tried.clear();
    std::vector<Candidate> candidates;
    for (const auto& unit : units()) candidates.push_back(unit.first);
    const auto measure = [&](const Candidate& candidate) {
      const std::scoped_lock lock(counting_);
      const auto& [digest, found] = figures_.at(choices_text(candidate));
      tried.insert(digest);
      return found;
    };
    return best_try(candidates, {.megahertz = megahertz, .tries = tries, .measure = measure})
        .measured;
  }

  [[nodiscard]] double least_size(double megahertz) const {
    double least = INFINITY;
    for (const auto& [choices, unit] : figures_) {
      if (unit.second.megahertz() >= megahertz) least = std::min(least, unit.second.size);
    }
    return least;
  }

  std::multiset<std::string> tried;

 private:
  static const std::vector<std::pair<Candidate, std::string>>& units() {
    static const auto all = [] {
      std::vector<std::pair<Candidate, std::string>> list;
      for (const auto& candidate : candidates_for(test::spec_of("--target asic --width 5").given))
        list.emplace_back(candidate, digest_of(candidate));
      return list;
    }();
    return all;
  }

  std::map<std::string, std::pair<std::string, Measurement>> figures_;
  std::mutex counting_;
};

TEST_CASE("the search measures the structures whose estimates are near the winner's") {
  const auto candidates =
      candidates_for({.target = Target::ice40, .op = Operation::rotate, .clocks_per_result = 200});
  // Every unit meets the clock, and the third is smaller than its estimate says.
  const auto measure = [&](const Candidate& candidate) {
    const bool is_third = candidate.options.structure == candidates.at(2).options.structure;
    return Measurement{candidate.planned_size * (is_third ? 0.9 : 1), 1e6 / candidate.planned_mhz};
  };
  const Try best = best_try(candidates, {.megahertz = 1, .measure = measure});
  CHECK(best.candidate.options.structure == candidates.at(2).options.structure);
}

TEST_CASE("the search finds the smallest unit, however wrong the model's scale is") {
  for (const double scale : {0.3, 1.0, 3.0}) {
    MadeUpFlow flow(scale, 0.05);
    for (const double planned : {50, 300, 500}) {
      CAPTURE(scale);
      CAPTURE(planned);
      const Measurement found = flow.search(planned * scale);
      CHECK(found.megahertz() >= planned * scale);
      CHECK(found.size == flow.least_size(planned * scale));
      CHECK(flow.tried.size() <= 12);
      CHECK(std::ranges::adjacent_find(flow.tried) == flow.tried.end());
    }
  }
}

TEST_CASE("the search stops at its limit of tries, and gives the fastest unit if none meets") {
  MadeUpFlow flow(1, 0);
  const Measurement found = flow.search(5000, 3);
  CHECK(flow.tried.size() == 3);
  CHECK(flow.least_size(found.megahertz() + 0.01) == INFINITY);
}

TEST_CASE("a unit that does not fit sends the search to smaller ones") {
  MadeUpFlow flow(2, 0, 300);
  const Measurement found = flow.search(550);
  CHECK(found.megahertz() >= 550);
  CHECK(found.size == flow.least_size(550));
}

}  // namespace
}  // namespace quatrot::tune
