// A minimum cut finds the place at which a pipeline register holds the fewest bits.
#pragma once

#include <cstddef>
#include <vector>

namespace quatrot {

/// Finds the cheapest edges whose removal parts the source of a directed graph from its sink.
class MinCut {
 public:
  static constexpr std::size_t source = 0;
  static constexpr std::size_t sink = 1;
  static constexpr int uncuttable = 1 << 29;

  std::size_t add_node() {
    leaving_.emplace_back();
    return leaving_.size() - 1;
  }
  void connect(std::size_t from, std::size_t to, int cost);

  /// Marks the nodes on the source's side: the fewest possible, so that like parts fare alike.
  std::vector<bool> solve();

 private:
  struct Edge {
    std::size_t to;
    int room;
  };

  void measure_depths();
  int push(std::size_t node, int most);

  std::vector<Edge> edges_;  // Each is next to its reverse.
  std::vector<std::vector<std::size_t>> leaving_{2};
  std::vector<int> depth_;
  std::vector<std::size_t> next_edge_;
};

}  // namespace quatrot
