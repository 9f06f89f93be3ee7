// The delay model ranks the candidates well, but its scale is wrong in any one flow. So each
// candidate's clock is predicted from the nearest one that was measured. Its size is not predicted:
// a slower plan needs fewer registers, so it is taken to be the smaller. Structures that are
// estimated at nearly the same size are all tried, since the estimate cannot rank them.
#include "measure/tune/search.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "support/parallel.hpp"

namespace quatrot::tune {
namespace {

// A candidate is worth a try while its predicted clock is at least this share of the one to beat.
constexpr double least_predicted_share = 0.92;
// Every second try aims below the clock by this share, so that a round tests both sides of a guess.
// The guesses improve, so each round divides the share by `narrowing`.
constexpr double first_undershoot = 0.12;
constexpr double narrowing = 3;
// While no try has fitted the device, each lowers the next plan by this factor.
constexpr double step_back = 1.15;

// A structure is worth a try while its estimate is at most this multiple of the best one's.
constexpr double neighbouring_size = 1.08;

class Searcher {
 public:
  Searcher(const std::vector<Candidate>& candidates, const Search& search)
      : candidates_(candidates), search_(search) {}

  Try run() {
    for (double undershoot = first_undershoot;; undershoot /= narrowing) {
      std::vector<std::size_t> round;
      while (std::ssize(round) < search_.jobs && std::ssize(digests_) < search_.tries) {
        const auto next = choose(search_.megahertz * (round.size() % 2 == 0 ? 1 : 1 - undershoot));
        if (!next) break;
        chosen_.insert(*next);
        if (digests_.insert(digest_of(candidates_[*next])).second) round.push_back(*next);
      }
      if (round.empty()) break;
      std::vector<Measurement> found(round.size());
      in_parallel(round.size(), search_.jobs,
                  [&](std::size_t i) { found[i] = search_.measure(candidates_[round[i]]); });
      for (std::size_t i = 0; i < round.size(); ++i) measured_[round[i]] = found[i];
    }
    return {candidates_[best()], measured_.at(best())};
  }

 private:
  [[nodiscard]] bool meets(const Measurement& found) const {
    return found.megahertz() >= search_.megahertz;
  }

  [[nodiscard]] std::size_t best() const {
    const auto rank = [&](const auto& entry) {
      const Measurement& found = entry.second;
      return std::pair(meets(found) ? found.size : INFINITY, -found.megahertz());
    };
    return std::ranges::min_element(measured_, {}, rank)->first;
  }

  [[nodiscard]] double predicted_mhz(std::size_t id) const {
    const double planned = candidates_[id].planned_mhz;
    double nearest = INFINITY;
    double scale = std::pow(step_back, measured_.size());
    for (const auto& [other, found] : measured_) {
      const double distance = std::abs(std::log(candidates_[other].planned_mhz / planned));
      if (distance >= nearest || found.megahertz() == 0) continue;
      nearest = distance;
      scale = found.megahertz() / candidates_[other].planned_mhz;
    }
    return planned * scale;
  }

  // Returns how many of the candidates may still win. One that is planned faster than the best, or
  // than one that did not fit, would only be larger.
  [[nodiscard]] std::size_t candidate_limit() const {
    for (const auto& [id, found] : measured_) {
      if (found.megahertz() == 0 || (meets(found) && id == best())) return id;
    }
    return candidates_.size();
  }

  // Takes the smallest of the other structures that may beat the best.
  [[nodiscard]] std::optional<std::size_t> neighbour() const {
    if (measured_.empty() || !meets(measured_.at(best()))) return std::nullopt;
    const Candidate& winner = candidates_[best()];
    for (std::size_t id = 0; id < candidates_.size(); ++id) {
      const Candidate& other = candidates_[id];
      if (other.planned_size > neighbouring_size * winner.planned_size) break;
      if (!chosen_.contains(id) && other.options.structure != winner.options.structure &&
          predicted_mhz(id) > least_predicted_share * search_.megahertz)
        return id;
    }
    return std::nullopt;
  }

  // Takes the slowest plan that is predicted to reach `aim`, or else the one that comes nearest.
  [[nodiscard]] std::optional<std::size_t> choose(double aim) const {
    const double to_beat =
        measured_.empty() ? 0 : std::min(search_.megahertz, measured_.at(best()).megahertz());
    double fastest = least_predicted_share * to_beat;
    std::optional<std::size_t> choice;
    for (std::size_t id = 0, end = candidate_limit(); id < end; ++id) {
      if (chosen_.contains(id) || predicted_mhz(id) <= fastest) continue;
      fastest = predicted_mhz(id);
      choice = id;
      if (fastest >= aim) break;
    }
    return choice ? choice : neighbour();
  }

  const std::vector<Candidate>& candidates_;
  const Search& search_;
  std::set<std::size_t> chosen_;
  std::set<std::string> digests_;  // Each try has one. A candidate with a known one is no try.
  std::map<std::size_t, Measurement> measured_;
};

}  // namespace

Try best_try(const std::vector<Candidate>& candidates, const Search& search) {
  return Searcher(candidates, search).run();
}

}  // namespace quatrot::tune
