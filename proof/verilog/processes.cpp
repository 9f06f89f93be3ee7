#include "proof/verilog/processes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <climits>
#include <cstdlib>
#include <map>
#include <set>
#include <sstream>
#include <utility>
#include <vector>

#include "sim/cosim/dialect.hpp"

namespace quatrot::proof {
namespace {

/// A wire's name starts with \ if the file gave it, and with $ if Yosys did.
struct Slice {
  std::string wire;
  long low = 0;
  long high = LONG_MAX;
};
using Signal = std::vector<Slice>;

void append(Signal& signal, const Signal& more) {
  signal.insert(signal.end(), more.begin(), more.end());
}

/// An always block sets the first signal of each update from the second.
struct Process {
  std::size_t line;
  bool is_combinational = false;
  std::vector<std::pair<Signal, Signal>> updates{};
};

struct Dataflow {
  std::map<std::string, Signal> sources;  ///< Each wire is made from these.
  Signal outputs;                         ///< These are ports, and the pins of instances.
  std::vector<Process> processes;

  void connect(const Signal& to, const Signal& from) {
    for (const Slice& slice : to) append(sources[slice.wire], from);
  }

  /// Returns the named slices that `waiting` depends on: the nearest ones, or else all.
  [[nodiscard]] Signal named_behind(Signal waiting, bool nearest) const {
    Signal named;
    for (std::set<std::string> seen; !waiting.empty();) {
      const Slice slice = waiting.back();
      waiting.pop_back();
      const bool is_named = slice.wire.starts_with('\\');
      if (is_named) named.push_back(slice);
      if ((is_named && nearest) || !sources.contains(slice.wire)) continue;
      if (seen.insert(slice.wire).second) append(waiting, sources.at(slice.wire));
    }
    return named;
  }
};

/// Takes one signal, such as `\a [3:0]` or `{ \a 1'0 $b [2] }`, and leaves out its constants.
Signal read_signal(std::istream& words) {
  Signal signal;
  int depth = 0;
  for (std::string word; words >> word >> std::ws;) {
    depth += int{word == "{"} - int{word == "}"};
    if (word[0] == '\\' || word[0] == '$') signal.push_back({word});
    if (word[0] == '[' && !signal.empty()) {
      signal.back().high = std::strtol(&word[1], nullptr, 10);
      signal.back().low = std::strtol(&word[word.find_last_of("[:") + 1], nullptr, 10);
    }
    if (depth == 0 && words.peek() != '[') break;
  }
  return signal;
}

void check_blocks(const Dataflow& flow) {
  // A variable that nothing reads may keep its old value, as a loop counter under an `if` does.
  std::set<std::string> used;
  for (const Slice& slice : flow.named_behind(flow.outputs, false)) used.insert(slice.wire);
  for (const Process& process : flow.processes) {
    if (!process.is_combinational) continue;
    Signal written;
    Signal values;
    for (const auto& [to, from] : process.updates) {
      if (std::ranges::none_of(to, [&](const Slice& bits) { return used.contains(bits.wire); }))
        continue;
      append(written, to);
      append(values, from);
    }
    const Signal read = flow.named_behind(values, true);
    if (read.empty() && !written.empty()) {
      cosim::refuse_line(process.line,
                         {"a combinational block that reads no signal", "use assign"});
    }
    const auto stale =
        std::ranges::find_first_of(read, written, [](const Slice& a, const Slice& b) {
          return a.wire == b.wire && a.low <= b.high && b.low <= a.high;
        });
    if (stale == read.end()) continue;
    cosim::refuse_line(
        process.line,
        {fmt::format(
             "a combinational block that reads {} before it sets it, or keeps it in a latch",
             stale->wire.substr(1)),
         "set it first, on every path"});
  }
}

/// Adds the cell whose first line is `head`, and takes the rest of its lines.
void read_cell(const std::string& head, std::istream& lines, Dataflow& flow) {
  const bool is_instance = head.starts_with(" \\") || head.starts_with(" $paramod");
  Signal operands;
  Signal result;
  for (std::string keyword, pin; lines >> keyword && keyword != "end";) {
    if (keyword != "connect") {
      std::getline(lines, pin);
      continue;
    }
    lines >> pin;
    append(is_instance ? flow.outputs : pin == "\\Y" ? result : operands, read_signal(lines));
  }
  flow.connect(result, operands);
}

}  // namespace

std::size_t line_in(const std::string& place) {
  return std::strtoul(&place[place.find(':') + 1], nullptr, 10);
}

void check_processes(const std::string& rtlil, const std::string& verilog) {
  // Yosys also makes a process of each function call, and of each assignment to an array.
  std::set<std::size_t> always_lines;
  std::istringstream source(verilog);
  std::size_t line = 1;
  for (std::string text; std::getline(source, text); ++line) {
    if (text.find("always") != std::string::npos) always_lines.insert(line);
  }
  Dataflow flow;
  bool has_initial_value = false;
  std::istringstream lines(rtlil);
  for (std::string keyword, rest; lines >> keyword;) {
    if (keyword == "connect" || keyword == "update") {
      const Signal to = read_signal(lines);
      const Signal from = read_signal(lines);
      flow.connect(to, from);
      if (keyword == "update") flow.processes.back().updates.emplace_back(to, from);
      continue;
    }
    std::getline(lines, rest);
    const std::string name = rest.substr(rest.rfind(' ') + 1);
    if (keyword == "module") check_blocks(std::exchange(flow, {}));
    if (keyword == "cell") read_cell(rest, lines, flow);
    if (keyword == "process") flow.processes.push_back({line});
    if (keyword == "sync" && name == "always") {
      flow.processes.back().is_combinational = always_lines.contains(flow.processes.back().line);
    }
    if (keyword == "attribute" && rest.starts_with(" \\src ")) line = line_in(rest);
    if (keyword == "attribute" && rest.starts_with(" \\init ")) has_initial_value = true;
    if (keyword != "wire") continue;
    if (rest.find(" output ") != std::string::npos) flow.outputs.push_back({name});
    if (has_initial_value) {
      cosim::refuse_line(line, {"a register with an initial value", "remove it, or use the reset"});
    }
    if (name.starts_with("$mem2reg_")) {
      cosim::refuse_line(line_in(name), {"an array with a variable index", "use a case or ?:"});
    }
  }
  check_blocks(flow);
}

}  // namespace quatrot::proof
