#include "proof/verilog/design.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <regex>
#include <sstream>

#include "proof/logic/unproved.hpp"
#include "proof/verilog/cells.hpp"
#include "proof/verilog/dialect.hpp"
#include "proof/verilog/processes.hpp"
#include "sim/cosim/dialect.hpp"
#include "sim/cosim/lint.hpp"
#include "support/files.hpp"
#include "support/output_file.hpp"
#include "support/process.hpp"
#include "support/versions.hpp"

namespace quatrot::proof {
namespace {

constexpr std::chrono::minutes reading_time_limit{10};
constexpr rlim_t max_reading_bytes = rlim_t{3} << 30;
constexpr std::size_t max_netlist_bytes = std::size_t{1} << 30;

// The steps of `proc` are spelled out, to see the blocks before their bounds are lost.
// Yosys may give an x any value that suits it, and merges the drivers of a wire without a word. So
// every assignment becomes a buffer before the drivers are counted, and every x a free input before
// anything is simplified. Cells whose gates would hide an x are refused. Gates of one bit
// are not simplified, so that logic on a clock is still there to be found.
constexpr const char* yosys_script = R"(
read_verilog -noblackbox -mem2reg unit.v instance.v
hierarchy -check -top {}
proc_clean; proc_rmdead; proc_prune; proc_init; proc_arst; proc_mux
write_rtlil unit.il
proc_dlatch; proc_dff; proc_memwr; proc_clean
setattr -set quatrot_register 1 t:$dff t:$adff %u %x:+[Q] w:* %i
setattr -set keep 1 w:lambda* w:k w:k_* w:u[0-3]* %% w:is_zero* %m %i
insbuf
check -assert
setundef -anyseq
opt_clean
opt_expr -keepdc r:Y_WIDTH=1 %n
opt_muxtree
opt_clean -purge
setundef -anyseq
select -assert-none t:$shiftx t:$div t:$mod t:$divfloor t:$modfloor t:$pow t:$eqx t:$nex
techmap {}
write_json unit.json
)";

// No module of the file has this name, since escaped names are refused.
constexpr const char* instance_module = "an-instance";

/// Yosys's -chparam would make the values unsigned, which those of an instance are not.
std::string instance_text(const std::string& top, const cosim::Parameters& parameters) {
  return fmt::format("module \\{} ;\n(* keep *) {} unit ();\nendmodule\n", instance_module,
                     cosim::with_parameters(top, parameters));
}

/// Yosys unrolls an endless loop until the machine has no memory left.
std::vector<std::string> with_memory_limit(std::vector<std::string> command) {
  rlimit limit{};
  if (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur > max_reading_bytes &&
      find_program("prlimit")) {
    command.insert(command.begin(),
                   {"prlimit", "--core=0", fmt::format("--data={}", max_reading_bytes)});
  }
  return command;
}

std::string first_complaints(const Finished& finished) {
  if (finished.timed_out) return " it ran out of time";
  if (finished.err.find("selection is not empty") != std::string::npos) {
    return " the proof covers no /, %, **, ===, !== or select by a variable; use shifts, == or ?:";
  }
  std::istringstream lines(finished.err + finished.out);
  std::string text;
  std::string line;
  for (int count = 0; count < 8 && std::getline(lines, line); ++count) text += "\n  " + line;
  return text + "\nWrite it in synthesisable Verilog-2005, with one driver for each wire.";
}

/// Yosys builds something of much that it only warns about, and other tools build something else.
void check_warnings(const Finished& finished) {
  // Arrays become plain signals on purpose, and each z is a free input to the proof. A latch
  // that anything reads has been refused already.
  static constexpr std::array harmless = {"with list of registers", "support for tri-state",
                                          "Latch inferred"};
  std::istringstream lines(finished.err + finished.out);
  for (std::string line; std::getline(lines, line);) {
    const auto says = [&](const char* words) { return line.find(words) != std::string::npos; };
    if (!says("Warning:") || std::ranges::any_of(harmless, says)) continue;
    throw Unproved(
        "Yosys doubts the file, so other tools may read it in another way. Remove the cause of "
        "this warning:\n  " +
        line);
  }
}

/// Returns the text without its comments and attributes.
std::string checked_text(const std::string& verilog, const std::string& top,
                         const cosim::Parameters& parameters) {
  cosim::VerilogSource design{.verilog = synthesisable(cosim::plain_verilog(verilog)),
                              .top = top,
                              .parameters = cosim::settings_of(parameters),
                              .deadline = std::chrono::steady_clock::now() + reading_time_limit};
  cosim::lint(design);
  return std::move(design.verilog);
}

Nets read_nets(const nlohmann::json& bits, Module& module) {
  Nets nets;
  for (const auto& bit : bits) {
    if (bit.is_number()) {
      nets.push_back(bit.get<Net>());
    } else {
      const auto& digit = bit.get_ref<const std::string&>();
      nets.push_back(digit == "0" || digit == "1" ? digit[0] - '0' : undefined_net);
    }
    module.net_count = std::max(module.net_count, nets.back() + 1);
  }
  return nets;
}

std::map<Net, std::string> register_names(const nlohmann::json& wires) {
  std::map<Net, std::string> names;
  for (const auto& [name, wire] : wires.items()) {
    if (!wire.at("attributes").contains("quatrot_register")) continue;
    for (const auto& bit : wire.at("bits")) {
      if (bit.is_number()) names[bit.get<Net>()] = name;
    }
  }
  return names;
}

// A pipeline may make a word in slices, and keeps their indices. Later stages hold copies.
std::map<std::string, Nets> named_words(const nlohmann::json& wires, Module& module) {
  static const std::regex pattern(R"((lambda|k|u[0-3])(_lo|_mid\d*|_hi)?(_s(\d{1,4}))?)");
  std::map<std::string, std::map<int, std::pair<int, Net>>> earliest;  // A bit has its stage first.
  for (const auto& [name, wire] : wires.items()) {
    std::smatch parts;
    if (!std::regex_match(name, parts, pattern)) continue;
    const int stage = parts[4].matched ? std::stoi(parts[4]) : 0;
    int index = wire.value("offset", 0);
    for (const Net net : read_nets(wire.at("bits"), module)) {
      auto& known = earliest[parts[1]].try_emplace(index++, stage, net).first->second;
      known = std::min(known, {stage, net});
    }
  }
  std::map<std::string, Nets> words;
  for (const auto& [name, bits] : earliest) {
    for (const auto& [index, bit] : bits) {
      if (bit.second > 1) words[name].push_back(bit.second);
    }
  }
  return words;
}

/// Each `*` becomes an instance, of a module that is added to the design.
Module read_module(const std::string& key, const nlohmann::json& modules, Design& design) {
  const auto& json = modules.at(key);
  Module module;
  module.source_name = json.at("attributes").value("hdlname", key);
  std::erase(module.source_name, '\\');
  for (const auto& [name, port] : json.at("ports").items()) {
    const auto direction = port.at("direction").get<std::string>();
    if (direction == "inout") {
      throw Unproved(fmt::format("{} has the inout port {}", module.source_name, name));
    }
    Nets nets = read_nets(port.at("bits"), module);
    module.ports[name] = {direction == "input", port.value("signed", 0) != 0, std::move(nets),
                          port.value("offset", 0)};
  }
  std::vector<YosysCell> cells;
  for (const auto& [name, item] : json.at("cells").items()) {
    YosysCell cell{item.at("type").get<std::string>()};
    for (const auto& [pin, bits] : item.at("connections").items()) {
      cell.pins[pin] = read_nets(bits, module);
    }
    if (modules.contains(cell.type)) {
      module.instances.push_back({name, cell.type, cell.pins});
      continue;
    }
    item.at("parameters").get_to(cell.parameters);
    cell.line = line_in(item.at("attributes").value("src", ""));
    if (auto product = product_module(cell)) {
      const std::string shape = fmt::format("{} * {} = {}", cell.pins.at("A").size(),
                                            cell.pins.at("B").size(), cell.pins.at("Y").size());
      design.try_emplace(shape, std::move(*product));
      module.instances.push_back({name, shape, cell.pins});
    } else {
      cells.push_back(std::move(cell));
    }
  }
  module.named_words = named_words(json.at("netnames"), module);
  // Only now is it known which net numbers are free.
  const auto names = register_names(json.at("netnames"));
  for (const YosysCell& cell : cells) {
    const std::size_t first = module.flip_flops.size();
    add_cell(module, cell);
    for (std::size_t i = first; i < module.flip_flops.size(); ++i) {
      const auto name = names.find(cell.pins.at("Q").at(i - first));
      if (name != names.end()) module.flip_flops[i].name = name->second;
    }
  }
  return module;
}

std::string port_shape(bool is_input, bool is_signed, std::size_t width) {
  return fmt::format("{} {} of {} bit{}", is_signed ? "a signed" : "an unsigned",
                     is_input ? "input" : "output", width, width == 1 ? "" : "s");
}

}  // namespace

Design read_design(const std::string& verilog, const std::string& top,
                   const cosim::Parameters& parameters) {
  require_program("yosys", "yosys");
  require_program("verilator", "verilator");
  verilator_version();  // An old one is refused by name.
  const ScratchFolder folder;
  const std::string text = checked_text(verilog, top, parameters);
  write_file(folder.path() / "unit.v", text);
  write_file(folder.path() / "instance.v", instance_text(top, parameters));
  write_file(folder.path() / "read.ys", fmt::format(yosys_script, instance_module, cells_to_map()));
  const Finished yosys =
      run_process({.arguments = with_memory_limit({"yosys", "-q", "-s", "read.ys"}),
                   .folder = folder.path(),
                   .time_limit = reading_time_limit});
  require_memory("Yosys", yosys);
  // This comes first, since it has the better words for a file that Yosys rejects later.
  if (const auto rtlil = folder.path() / "unit.il"; std::filesystem::exists(rtlil)) {
    check_processes(read_file(rtlil, max_netlist_bytes), text);
  }
  if (!yosys.ok()) throw Unproved("Yosys rejects the file:" + first_complaints(yosys));

  const auto json =
      nlohmann::json::parse(read_file(folder.path() / "unit.json", max_netlist_bytes));
  Design design;
  const auto& modules = json.at("modules");
  for (const auto& module : modules.items())
    design[module.key()] = read_module(module.key(), modules, design);
  const std::string key = design.extract(instance_module).mapped().instances.at(0).module;
  if (key != top) design[top] = design.at(key);
  check_warnings(yosys);
  return design;
}

void check_ports(const Module& module, const std::vector<Port>& expected) {
  auto others = module.ports;
  for (const Port& port : expected) {
    const auto found = others.extract(port.name);
    if (!found) throw Unproved(fmt::format("{} has no port {}", module.source_name, port.name));
    const ModulePort& actual = found.mapped();
    const std::string is = port_shape(actual.is_input, actual.is_signed, actual.nets.size());
    const std::string due = port_shape(port.is_input, port.is_signed, port.width);
    if (is == due) continue;
    throw Unproved(fmt::format("{} of {} is {}, and these options need {}", port.name,
                               module.source_name, is, due));
  }
  if (others.empty()) return;
  throw Unproved(fmt::format("{} has the port {}, which these options do not give it",
                             module.source_name, others.begin()->first));
}

}  // namespace quatrot::proof
