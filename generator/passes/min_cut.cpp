// Dinic's algorithm finds the maximum flow, and with it the minimum cut.
#include "generator/passes/min_cut.hpp"

#include <algorithm>

namespace quatrot {

void MinCut::connect(std::size_t from, std::size_t to, int cost) {
  leaving_[from].push_back(edges_.size());
  edges_.push_back({to, cost});
  leaving_[to].push_back(edges_.size());
  edges_.push_back({from, 0});
}

void MinCut::measure_depths() {
  depth_.assign(leaving_.size(), -1);
  depth_[source] = 0;
  std::vector<std::size_t> queue{source};
  for (std::size_t head = 0; head < queue.size(); ++head) {
    for (const std::size_t id : leaving_[queue[head]]) {
      const Edge& edge = edges_[id];
      if (edge.room == 0 || depth_[edge.to] >= 0) continue;
      depth_[edge.to] = depth_[queue[head]] + 1;
      queue.push_back(edge.to);
    }
  }
}

int MinCut::push(std::size_t node, int most) {
  if (node == sink) return most;
  for (std::size_t& next = next_edge_[node]; next < leaving_[node].size(); ++next) {
    const std::size_t id = leaving_[node][next];
    const Edge edge = edges_[id];
    if (edge.room == 0 || depth_[edge.to] != depth_[node] + 1) continue;
    if (const int pushed = push(edge.to, std::min(most, edge.room)); pushed > 0) {
      edges_[id].room -= pushed;
      edges_[id ^ 1U].room += pushed;
      return pushed;
    }
  }
  return 0;
}

std::vector<bool> MinCut::solve() {
  for (measure_depths(); depth_[sink] >= 0; measure_depths()) {
    next_edge_.assign(leaving_.size(), 0);
    while (push(source, uncuttable) > 0) {
    }
  }
  std::vector<bool> stays(depth_.size());
  for (std::size_t node = 0; node < stays.size(); ++node) stays[node] = depth_[node] >= 0;
  return stays;
}

}  // namespace quatrot
