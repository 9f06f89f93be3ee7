#include "generator/netlist/pipeline.hpp"

#include <set>

#include "generator/arch/architectures.hpp"
#include "generator/datapath/datapath.hpp"
#include "tests/generator/unit.hpp"

namespace quatrot {
namespace {

// One cell after another, each with a result of the given width.
Netlist chain_of(const std::vector<int>& widths, Delay delay) {
  Netlist netlist;
  Bits value = netlist.input({"in", 8});
  for (const int width : widths) value = netlist.assign({"step", width}, "$0", {value}, delay);
  netlist.output("out", value);
  return netlist;
}

std::vector<int> stages_of(const Netlist& netlist) {
  std::vector<int> stages;
  for (const Cell& cell : netlist.cells) stages.push_back(cell.stage);
  return stages;
}

TEST_CASE("ranks split the delay evenly") {
  Netlist netlist = chain_of({8, 8, 8, 8, 8, 8}, {100});
  CHECK(pipeline(netlist, 2) == 200);
  CHECK(stages_of(netlist) == std::vector{0, 0, 0, 1, 1, 2, 2, 2});
}

TEST_CASE("a rank that has a choice goes where the fewest bits cross") {
  Netlist early = chain_of({4, 30, 8}, {100});
  Netlist late = chain_of({30, 4, 8}, {100});
  CHECK(pipeline(early, 1) == 200);
  CHECK(pipeline(late, 1) == 200);
  CHECK(stages_of(early) == std::vector{0, 0, 1, 1, 1});
  CHECK(stages_of(late) == std::vector{0, 0, 0, 1, 1});
}

TEST_CASE("spare ranks go to the outputs, then to the inputs") {
  Netlist netlist = chain_of({8, 8}, {100});
  CHECK(pipeline(netlist, 4) == 100);
  CHECK(stages_of(netlist) == std::vector{0, 2, 3, 4});
}

TEST_CASE("ripples overlap, unless a cell waits for the highest bit") {
  Netlist rippling = chain_of({8, 8, 8}, {100, 1000});
  Netlist gathering = chain_of({8, 8, 8}, {100, 1000, true});
  CHECK(pipeline(rippling, 0) == 1300);
  CHECK(pipeline(gathering, 0) == 3300);
}

TEST_CASE("a unit's period falls with its stages, and deep pipelines cut the squarers") {
  const Graph graph = graph_of(Arch::squarer, Input::any, Target::ice40);
  Netlist netlist = sized_datapath(test::spec_of("--target ice40"), graph);
  int period = pipeline(netlist, 0);
  for (const int stages : {1, 2, 4, 8}) {
    const int shorter = pipeline(netlist, stages);
    CHECK(shorter < period);
    period = shorter;
  }
  std::set<int> stages_in_first_squarer;
  for (const Cell& cell : netlist.cells) {
    if (cell.scope == 0) stages_in_first_squarer.insert(cell.stage);
  }
  CHECK(stages_in_first_squarer.size() >= 3);
}

}  // namespace
}  // namespace quatrot
