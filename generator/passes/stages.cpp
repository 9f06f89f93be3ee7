#include "generator/passes/stages.hpp"

#include <algorithm>

#include "generator/passes/min_cut.hpp"
#include "generator/passes/registers.hpp"
#include "generator/technology/delay.hpp"

namespace quatrot {
namespace {

using Cells = std::vector<std::size_t>;

struct Connections {
  std::vector<Cells> drivers;  // By cell.
  std::vector<Cells> readers;  // By cell.
  std::vector<Cells> net_readers;
  std::vector<int> net_bits;  // Those that are read at all.
  std::vector<Delay> delays;  // By cell.
};

Connections connections_of(const Netlist& netlist, const Technology& technology) {
  Connections links{std::vector<Cells>(netlist.cells.size()),
                    std::vector<Cells>(netlist.cells.size()),
                    std::vector<Cells>(netlist.nets.size()),
                    std::vector<int>(netlist.nets.size()),
                    {}};
  std::vector<std::vector<bool>> read(netlist.nets.size());
  for (std::size_t cell = 0; cell < netlist.cells.size(); ++cell) {
    links.delays.push_back(delay_of(technology, netlist, netlist.cells[cell]));
    for (const Bits& operand : netlist.cells[cell].operands) {
      for (const Bit& bit : operand) {
        if (bit.is_constant() || netlist.driver(bit.net).is_timeless()) continue;
        const auto id = static_cast<std::size_t>(bit.net);
        const Net& net = netlist.nets[id];
        read[id].resize(static_cast<std::size_t>(net.width()));
        read[id][static_cast<std::size_t>(bit.index - net.low())] = true;
        if (!links.net_readers[id].empty() && links.net_readers[id].back() == cell) continue;
        links.net_readers[id].push_back(cell);
        links.drivers[cell].push_back(static_cast<std::size_t>(net.cell));
        links.readers[static_cast<std::size_t>(net.cell)].push_back(cell);
      }
    }
  }
  for (std::size_t cell = 0; cell < netlist.cells.size(); ++cell) {
    const Cells& readers = links.readers[cell];
    const bool merges = netlist.cells[cell].is<cell::Add>() && readers.size() == 1 &&
                        links.delays[readers[0]].merged > 0;
    if (!merges) links.delays[cell].merged = 0;
  }
  for (std::size_t id = 0; id < read.size(); ++id) {
    links.net_bits[id] = static_cast<int>(std::count(read[id].begin(), read[id].end(), true));
    links.net_bits[id] = std::max(0, links.net_bits[id] - netlist.nets[id].idle_bits);
  }
  return links;
}

// The times of a word's two ends within a stage: since its start, or until its end.
struct Moment {
  int stage = 0;
  int low = 0;
  int high = 0;
};

Moment latest(const std::vector<Moment>& moments, const Cells& cells, int first_stage) {
  Moment result{first_stage, 0, 0};
  for (const std::size_t cell : cells) {
    const Moment& other = moments[cell];
    if (other.stage > result.stage) result = other;
    if (other.stage < result.stage) continue;
    result.low = std::max(result.low, other.low);
    result.high = std::max(result.high, other.high);
  }
  return result;
}

Moment after(Moment start, const Delay& delay) {
  const int low = (delay.gathers ? start.high : start.low) + delay.through;
  return {start.stage, low, std::max(start.high + delay.through, low + delay.ripple)};
}

Moment before(Moment end, const Delay& delay) {
  const int low =
      delay.through + std::max({0, end.low - delay.merged, end.high - delay.merged + delay.ripple});
  return {end.stage, low, delay.gathers ? low : end.high + delay.through};
}

// How many stages each cell lies from the start, with everything as early as it can be. Cells that
// have their stage already count as if they were in registers.
std::vector<Moment> earliest(const Netlist& netlist, const Connections& links, int period,
                             const std::vector<bool>& placed) {
  std::vector<Moment> moments(netlist.cells.size());
  for (std::size_t cell = 0; cell < moments.size(); ++cell) {
    if (placed[cell]) continue;
    const Moment start = latest(moments, links.drivers[cell], 0);
    const Delay& delay = links.delays[cell];
    moments[cell] = after(start, delay);
    if (moments[cell].high > period) moments[cell] = after({start.stage + 1, 0, 0}, delay);
    moments[cell].low -= delay.merged;
    moments[cell].high -= delay.merged;
  }
  return moments;
}

// How many stages each cell lies from the end, with everything as late as it can be.
std::vector<Moment> last_possible(const Netlist& netlist, const Connections& links, int period) {
  std::vector<Moment> moments(netlist.cells.size());
  for (std::size_t cell = moments.size(); cell-- > 0;) {
    const Moment end = latest(moments, links.readers[cell], 0);
    const Delay& delay = links.delays[cell];
    moments[cell] = before(end, delay);
    if (moments[cell].low > period) moments[cell] = before({end.stage + 1, 0, 0}, delay);
  }
  return moments;
}

int ranks_needed(const Netlist& netlist, const Connections& links, int period) {
  int ranks = 0;
  for (const Moment& moment : last_possible(netlist, links, period)) {
    ranks = std::max(ranks, moment.stage);
  }
  return ranks;
}

int shortest_period(const Netlist& netlist, const Connections& links, int registers) {
  int least = 0;
  int most = 0;
  for (const Delay& delay : links.delays) {
    least = std::max(least, delay.through + delay.ripple);
    most += delay.through + delay.ripple;
  }
  while (least < most) {
    const int middle = (least + most) / 2;
    if (ranks_needed(netlist, links, middle) <= registers) {
      most = middle;
    } else {
      least = middle + 1;
    }
  }
  return least;
}

// A register costs a little more inside a block, so that a block is clocked only if it is cut.
int register_cost(const Netlist& netlist, const Connections& links, std::size_t net) {
  const int scope = netlist.nets[net].scope;
  return (4 * links.net_bits[net] + (scope == top_scope ? 0 : 1)) * netlist.copies(scope);
}

// The cells ahead of the cheapest rank that has `ahead` before it and `behind` after it. The
// drivers of a cell that is ahead are ahead too, and the readers of one that is behind are behind.
std::vector<bool> cheapest_rank(const Netlist& netlist, const Connections& links,
                                const std::vector<bool>& ahead, const std::vector<bool>& behind) {
  const std::size_t first_cell = 2;
  const std::size_t first_net = first_cell + netlist.cells.size();
  MinCut cut(first_net + netlist.nets.size());
  for (std::size_t cell = 0; cell < netlist.cells.size(); ++cell) {
    if (ahead[cell]) cut.connect(MinCut::source, first_cell + cell, MinCut::uncuttable);
    if (behind[cell]) cut.connect(first_cell + cell, MinCut::sink, MinCut::uncuttable);
    if (ahead[cell] || behind[cell]) continue;
    for (const std::size_t driver : links.drivers[cell]) {
      cut.connect(first_cell + cell, first_cell + driver, MinCut::uncuttable);
    }
  }
  for (std::size_t net = 0; net < netlist.nets.size(); ++net) {
    const auto driver = static_cast<std::size_t>(netlist.nets[net].cell);
    const Cells& readers = links.net_readers[net];
    const auto is_ahead = [&](std::size_t cell) { return ahead[cell]; };
    if (behind[driver] || std::all_of(readers.begin(), readers.end(), is_ahead)) continue;
    cut.connect(first_cell + driver, first_net + net, register_cost(netlist, links, net));
    for (const std::size_t reader : readers) {
      cut.connect(first_net + net, first_cell + reader, MinCut::uncuttable);
    }
  }
  const std::vector<bool> stays = cut.solve();
  return {stays.begin() + first_cell, stays.begin() + static_cast<std::ptrdiff_t>(first_net)};
}

}  // namespace

int pipeline(Circuit& circuit, int registers) {
  Netlist& netlist = circuit.netlist;
  const Connections links = connections_of(netlist, circuit.technology);
  const int period = shortest_period(netlist, links, registers);
  const int ranks = ranks_needed(netlist, links, period);
  const int input_ranks = std::max(0, registers - ranks - 1);
  const auto from_end = last_possible(netlist, links, period);

  const std::size_t count = netlist.cells.size();
  std::vector<bool> placed(count);
  std::vector<int> stages(count, input_ranks);
  for (int rank = 0; rank < ranks; ++rank) {
    const auto from_here = earliest(netlist, links, period, placed);
    std::vector<bool> ahead(count);
    std::vector<bool> behind(count);
    for (std::size_t cell = 0; cell < count; ++cell) {
      ahead[cell] = placed[cell] || netlist.cells[cell].operands.empty() ||
                    from_end[cell].stage >= ranks - rank;
      behind[cell] = from_here[cell].stage > 0 || netlist.cells[cell].is<cell::Output>();
    }
    placed = cheapest_rank(netlist, links, ahead, behind);
    for (std::size_t cell = 0; cell < count; ++cell) {
      if (!placed[cell]) ++stages[cell];
    }
  }
  for (std::size_t id = 0; id < count; ++id) {
    Cell& cell = netlist.cells[id];
    if (cell.is_timeless()) continue;
    cell.stage = cell.is<cell::Output>() ? registers : cell.operands.empty() ? 0 : stages[id];
  }
  insert_registers(netlist, circuit.technology.adders == AdderStyle::chain);
  return period;
}

}  // namespace quatrot
