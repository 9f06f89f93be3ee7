#include "proof/logic/diagrams.hpp"

#include <algorithm>

#include "proof/logic/unproved.hpp"

namespace quatrot::proof {
namespace {

// The table starts small, since most diagrams are, and grows up to a limit that spares the memory.
constexpr int first_nodes = 50'000;
constexpr int max_nodes = 30'000'000;
constexpr int nodes_per_cache_entry = 8;
constexpr int spare_variables = 4;

std::mutex buddy_mutex;
int buddy_error = 0;

// BuDDy 2.4 claims a slot of its stack before it fills it, and its collector follows whatever the
// slot holds. One operation that descends through every variable leaves no slot undefined.
void fill_buddy_stack(int variables) {
  bdd all = bddtrue;
  bdd parity = bddfalse;
  for (int i = variables; i-- > 0;) {
    all &= bdd_ithvar(i);
    parity ^= bdd_ithvar(i);
  }
  all &= parity;
}

void throw_buddy_error() {
  if (buddy_error == 0) return;
  if (buddy_error != BDD_NODENUM)
    throw Unproved(std::string("BuDDy: ") + bdd_errstring(buddy_error));
  throw Unproved(fmt::format("the decision diagrams need more than {} nodes", max_nodes));
}

}  // namespace

Int value_in(const Assignment& assignment, const BitVector& inputs) {
  Int value = 0;
  for (std::size_t i = inputs.size(); i-- > 0;) {
    value = 2 * value + (inputs[i] == high || assignment.contains(inputs[i]) ? 1 : 0);
  }
  return wrapped(value, static_cast<int>(inputs.size()));
}

Diagrams::Table::Table(int variables) : lock(buddy_mutex) {
  buddy_error = bdd_init(first_nodes, first_nodes / nodes_per_cache_entry);
  throw_buddy_error();
  bdd_error_hook([](int error) { buddy_error = error; });
  bdd_gbc_hook(nullptr);
  bdd_setmaxnodenum(max_nodes);
  bdd_setmaxincrease(max_nodes);
  bdd_setminfreenodes(50);
  bdd_setcacheratio(nodes_per_cache_entry);
  bdd_setvarnum(variables + spare_variables);
  fill_buddy_stack(variables + spare_variables);
}

Diagrams::Table::~Table() { bdd_done(); }

Diagrams::Diagrams(const Logic& logic, BitVector order)
    : table_(static_cast<int>(order.size())), logic_(logic), order_(std::move(order)) {
  built_[0] = bddfalse;
  for (int i = 0; i < static_cast<int>(order_.size()); ++i) {
    variables_[order_[i]] = i;
    built_[node_of(order_[i])] = bdd_ithvar(i);
  }
}

bdd Diagrams::of(Literal bit) {
  for (BitVector waiting = {bit}; !waiting.empty();) {
    const std::uint32_t node = node_of(waiting.back());
    const Gate& gate = logic_.gate(waiting.back());
    if (built_.contains(node)) {
      waiting.pop_back();
    } else if (!gate.has_operands()) {
      throw std::logic_error("an input has no place in the order of a decision diagram");
    } else if (!built_.contains(node_of(gate.a))) {
      waiting.push_back(gate.a);
    } else if (!built_.contains(node_of(gate.b))) {
      waiting.push_back(gate.b);
    } else {
      const int conjunction = is_inverted(gate.a) ? (is_inverted(gate.b) ? bddop_nor : bddop_less)
                                                  : (is_inverted(gate.b) ? bddop_diff : bddop_and);
      built_[node] = bdd_apply(built_.at(node_of(gate.a)), built_.at(node_of(gate.b)),
                               gate.kind == Gate::Kind::differ ? bddop_xor : conjunction);
      throw_buddy_error();
    }
  }
  return is_inverted(bit) ? !built_.at(node_of(bit)) : built_.at(node_of(bit));
}

bool Diagrams::is_empty(const bdd& set) {
  throw_buddy_error();
  return set.id() == bddfalse.id();
}

Assignment Diagrams::member(const bdd& set) const {
  Assignment assignment;
  for (bdd rest = set; rest.id() != bddtrue.id();) {
    const bool is_high = is_empty(bdd_low(rest));
    if (is_high) assignment.insert(order_.at(bdd_var(rest)));
    rest = is_high ? bdd_high(rest) : bdd_low(rest);
  }
  return assignment;
}

// The product of all the facts would be large, so each joins only when a candidate breaks it.
std::optional<Assignment> Diagrams::find(Literal fault, const BitVector& facts) {
  for (bdd candidates = of(fault); !is_empty(candidates);) {
    const bdd candidate = bdd_fullsatone(candidates);
    const auto broken = std::find_if(facts.begin(), facts.end(),
                                     [&](Literal fact) { return is_empty(candidate & of(fact)); });
    if (broken == facts.end()) return member(candidate);
    candidates &= of(*broken);
  }
  return std::nullopt;
}

BitVector interleaved(const std::vector<BitVector>& words) {
  std::size_t widest = 0;
  for (const BitVector& word : words) widest = std::max(widest, word.size());
  BitVector order;
  for (std::size_t place = widest; place-- > 0;) {
    for (const BitVector& word : words) {
      if (place < word.size() && node_of(word[place]) != 0) order.push_back(word[place]);
    }
  }
  return order;
}

}  // namespace quatrot::proof
