#include "generator/passes/constants.hpp"

#include <algorithm>
#include <bit>

#include "generator/blocks/dsp.hpp"
#include "generator/blocks/rows.hpp"
#include "generator/graph/graph.hpp"
#include "generator/graph/linear.hpp"
#include "generator/passes/plan.hpp"

namespace quatrot {
namespace {

// Fills in `carried` and `deviation`. The hardware builds 1 - x from ~x, which is -x less one unit
// of its lowest bit, so each such node is off by a known amount. The biases make up for that.
// On the unit diagonal, three sums share three squares, and one missing unit would need a bias of
// half a unit on each square. So each sum takes a carry in, which makes the shortfall two units.
void find_deviations(const Graph& graph, Constants& constants) {
  for (const Node& node : graph.nodes) {
    if (node.op == Op::one_minus) constants.carried.insert(graph.holder(node.left));
  }
  auto& deviation = constants.deviation;
  for (int id = 0; id < graph.size(); ++id) {
    const Node& node = graph.node(id);
    if (!node.quadratic || node.is_leaf()) continue;
    const int left = deviation[node.left];
    deviation[id] = left;
    if (node.op == Op::add)
      deviation[id] += deviation[node.right] + int{constants.carried.contains(id)};
    if (node.op == Op::subtract) deviation[id] -= deviation[node.right];
    if (node.op == Op::twice) deviation[id] = 2 * left;
    if (node.op == Op::one_minus) deviation[id] = -left - (graph.is_doubled(node.left) ? 2 : 1);
  }
}

// Adds to the biases what makes each entry grow by so many times `amount`.
void share_out(const Graph& graph, std::vector<int> times, int spare, const Expression& amount,
               Constants& constants) {
  constexpr int places = 3;
  for (int& count : times) count *= 1 << places;
  for (const auto& [leaf, eighths] : leaf_biases(graph, times, spare << places)) {
    Expression& bias = constants.biases[leaf];
    for (int bit = std::bit_width(static_cast<unsigned>(std::abs(eighths))); bit-- > 0;) {
      if ((std::abs(eighths) >> bit & 1) == 0) continue;
      const Expression part = bit < places ? amount >> (places - bit) : amount << (bit - places);
      bias = bias + (eighths < 0 ? -part : part);
    }
  }
}

}  // namespace

Constants constants_for(const Technology& technology, const Graph& graph, const Plan& plan) {
  Constants constants;
  constants.addends_round = plan.half() != 0 && plan.full_width.is_fixed() &&
                            std::ranges::count(graph.nodes, Op::addend, &Node::op) > 0;
  constants.late_half = constants.addends_round ? 0 : plan.half();
  const bool has_room =
      technology.products != Products::multiplied || fills_dsp(technology, plan.full_width);
  if (!has_room) return constants;

  if (constants.late_half != 0) {
    const Expression shared =
        local(plan.prefix + "SHARED_HALF", pick(plan.drop < least_bits_to_fold, 0, plan.half()),
              "Some squares or products add this half LSB for the rounding, which saves an adder",
              plan.full_width);
    share_out(graph, std::vector(graph.outputs.size(), 1), 0, shared, constants);
    constants.late_half = plan.half() - shared;
  }
  constants.folds_ones = plan.full_width.is_fixed();
  if (!constants.folds_ones) return constants;

  find_deviations(graph, constants);
  const auto forms = linear_forms(graph);
  std::vector<int> ones;
  std::vector<int> units;
  for (const auto& output : graph.outputs) {
    ones.push_back(forms[output.node].ones);
    units.push_back(-constants.deviation[output.node]);
  }
  share_out(graph, ones, 0, plan.one(), constants);
  share_out(graph, units, 0, power_of_two(plan.squares.column), constants);
  if (technology.products == Products::carry_save && count_operations(graph).squarers > 0) {
    share_out(graph, std::vector(ones.size(), 0), 1,
              square_sign_weights(plan.component_width.count(), plan.squares.column), constants);
  }
  return constants;
}

}  // namespace quatrot
