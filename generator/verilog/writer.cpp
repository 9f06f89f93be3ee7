#include "generator/verilog/writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "generator/netlist/twins.hpp"
#include "generator/verilog/text.hpp"
#include "generator/verilog/wires.hpp"

namespace quatrot {
namespace {

constexpr int top_scope = -1;

std::string declaration(std::string_view kind, const Net& net) {
  const std::string range = declared_range(net);
  return fmt::format("{}{} {}{}{}", kind, net.is_signed ? " signed" : "", range,
                     range.empty() ? "" : " ", net.name);
}

class NetlistWriter {
 public:
  NetlistWriter(const Netlist& netlist, std::string unit_name)
      : netlist_(netlist), wires_(netlist), unit_name_(std::move(unit_name)) {
    for (const Cell& cell : netlist.cells) {
      cells_[cell.scope].push_back(&cell);
      const int home = cell.kind == CellKind::block_output ? top_scope : cell.scope;
      for (const int net : cell.nets) nets_[home].push_back(net);
    }
  }

  NetlistText write() {
    for (std::size_t block = 0; block < netlist_.blocks.size(); ++block) {
      module_names_.push_back(define_module(static_cast<int>(block)));
    }
    for (const LibraryModule& module : netlist_.library) modules_ += "\n" + with_name(module.text);
    return {body(top_scope, netlist_.preamble), modules_};
  }

 private:
  [[nodiscard]] const Block& block_of(int scope) const {
    return netlist_.blocks.at(static_cast<std::size_t>(scope));
  }

  [[nodiscard]] std::string with_name(const std::string& text) const {
    return replaced(text, "$NAME", unit_name_);
  }

  [[nodiscard]] bool is_clocked(int scope) const { return first_stage(scope) != last_stage(scope); }

  [[nodiscard]] int first_stage(int scope) const {
    int stage = cells_.at(scope).front()->stage;
    for (const Cell* cell : cells_.at(scope)) stage = std::min(stage, cell->stage);
    return stage;
  }

  [[nodiscard]] int last_stage(int scope) const {
    int stage = 0;
    for (const Cell* cell : cells_.at(scope)) stage = std::max(stage, cell->stage);
    return stage;
  }

  [[nodiscard]] std::string operand(const Cell& cell, std::size_t index) const {
    return wires_.text(cell.operands.at(index), cell.stage);
  }

  // From the last placeholder down, so that $1 is not taken for the start of $10.
  [[nodiscard]] std::string filled(const Cell& cell) const {
    std::string text = with_name(cell.text);
    for (std::size_t i = cell.operands.size(); i-- > 0;) {
      text = replaced(std::move(text), fmt::format("${}", i), operand(cell, i));
    }
    for (std::size_t i = cell.nets.size(); i-- > 0;) {
      text = replaced(std::move(text), fmt::format("@{}", i), netlist_.net(cell.nets[i]).name);
    }
    return replaced(std::move(text), "~~", "");
  }

  [[nodiscard]] std::string wire_lines(const std::vector<int>& nets) const {
    std::string text;
    for (const int net : nets) text += "  " + declaration("wire", netlist_.net(net)) + ";\n";
    return text;
  }

  [[nodiscard]] std::string cell_lines(const Cell& cell) const {
    switch (cell.kind) {
      case CellKind::expression:
        return statement_lines(
            fmt::format("{} = {};", declaration("wire", netlist_.net(cell.nets[0])), filled(cell)));
      case CellKind::statement: return wire_lines(cell.nets) + statement_lines(filled(cell));
      case CellKind::block_output:
        return statement_lines(fmt::format("assign {} = {};", cell.port.name, operand(cell, 0)));
      case CellKind::output:
        return statement_lines(fmt::format("assign {} = {};", cell.text, operand(cell, 0)));
      case CellKind::input:
      case CellKind::block_input: break;
    }
    return "";
  }

  [[nodiscard]] std::string instance_lines(int scope) const {
    std::vector<std::string> settings;
    for (const Setting& setting : block_of(scope).parameters) {
      if (setting.value.empty()) continue;
      settings.push_back(fmt::format(".{}({})", setting.name, setting.value));
    }
    std::vector<std::string> ports;
    std::vector<int> results;
    if (is_clocked(scope)) ports = {".clk(clk)", ".ce(ce)"};
    for (const Cell* cell : cells_.at(scope)) {
      if (cell->kind == CellKind::block_input) {
        ports.push_back(
            fmt::format(".{}({})", netlist_.net(cell->nets[0]).name, operand(*cell, 0)));
      } else if (cell->kind == CellKind::block_output) {
        ports.push_back(fmt::format(".{}({})", cell->port.name, netlist_.net(cell->nets[0]).name));
        results.push_back(cell->nets[0]);
      }
    }
    return wire_lines(results) +
           statement_lines(
               fmt::format("{} {}{} ({});", module_names_.at(static_cast<std::size_t>(scope)),
                           settings.empty() ? "" : fmt::format("#({}) ", fmt::join(settings, ", ")),
                           block_of(scope).instance, fmt::join(ports, ", ")));
  }

  // An instance stands where its first result appears, by when all of its inputs are declared.
  [[nodiscard]] std::string stage_lines(int scope, int stage, std::vector<bool>& written) const {
    std::string text;
    const auto append = [&](const std::string& comment, const std::string& lines) {
      if (!comment.empty()) text += (text.empty() ? "" : "\n") + comment_lines(comment);
      text += lines;
    };
    if (scope != top_scope) {
      for (const Cell* cell : cells_.at(scope)) {
        if (cell->stage == stage) append(cell->comment, cell_lines(*cell));
      }
      return text;
    }
    for (const Cell& cell : netlist_.cells) {
      if (cell.stage != stage) continue;
      if (cell.scope == top_scope) {
        append(cell.comment, cell_lines(cell));
      } else if (const auto block = static_cast<std::size_t>(cell.scope);
                 cell.kind == CellKind::block_output && !written[block]) {
        written[block] = true;
        append(block_of(cell.scope).note, instance_lines(cell.scope));
      }
    }
    return text;
  }

  [[nodiscard]] std::string register_lines(int scope, int stage) const {
    std::string declarations;
    std::string updates;
    for (const int net : nets_.at(scope)) {
      if (netlist_.driver(net).stage >= stage || wires_.last_stage(net) < stage) continue;
      const Net held = wires_.in_stage(net, stage);
      declarations += "  " + declaration("reg", held) + ";\n";
      updates += fmt::format("      {} <= {};\n", held.name, wires_.register_input(net, stage));
    }
    if (updates.empty()) return "";
    return fmt::format("{}  always @(posedge clk) begin\n    if (ce) begin\n{}    end\n  end\n",
                       declarations, updates);
  }

  [[nodiscard]] std::string body(int scope, const std::string& preamble) const {
    std::vector<std::string> paragraphs;
    const auto add = [&](const std::string& heading, const std::string& lines) {
      if (!lines.empty()) paragraphs.push_back(heading + lines);
    };
    add("", preamble);
    std::vector<bool> written(netlist_.blocks.size());
    for (int stage = first_stage(scope), last = last_stage(scope); stage <= last; ++stage) {
      add(scope == top_scope ? fmt::format("  // Stage {}\n", stage) : "",
          register_lines(scope, stage));
      add("", stage_lines(scope, stage, written));
    }
    std::vector<std::string> unread;
    for (const int net : nets_.at(scope)) {
      for (std::string& slice : wires_.unread(net)) unread.push_back(std::move(slice));
    }
    if (!unread.empty()) {
      add("",
          statement_lines(fmt::format("wire unused = &{{1'b0, {}}};", fmt::join(unread, ", "))));
    }
    return fmt::format("{}", fmt::join(paragraphs, "\n"));
  }

  [[nodiscard]] std::string module_text(int scope, const std::string& name) const {
    std::vector<std::string> parameters;
    for (const Setting& setting : block_of(scope).parameters) {
      parameters.push_back(fmt::format("parameter {}{}{} = {}", setting.type,
                                       setting.type.empty() ? "" : " ", setting.name,
                                       setting.fallback));
    }
    std::vector<PortLine> ports;
    if (is_clocked(scope)) ports = {{true, false, "", "clk"}, {true, false, "", "ce"}};
    for (const Cell* cell : cells_.at(scope)) {
      const bool is_input = cell->kind == CellKind::block_input;
      if (!is_input && cell->kind != CellKind::block_output) continue;
      const Net& port = is_input ? netlist_.net(cell->nets[0]) : cell->port;
      ports.push_back({is_input, port.is_signed, declared_range(port), port.name});
    }
    return comment_lines(block_of(scope).comment, 0) + module_head(name, parameters, ports) +
           body(scope, block_of(scope).preamble) + "endmodule\n";
  }

  // Returns the name of the block's module, which is written out if no block before is its twin.
  std::string define_module(int scope) {
    for (int earlier = 0; earlier < scope; ++earlier) {
      if (are_twins(netlist_, cells_.at(earlier), cells_.at(scope))) {
        return module_names_.at(static_cast<std::size_t>(earlier));
      }
    }
    std::string name = fmt::format("{}_{}", unit_name_, block_of(scope).module);
    if (const int number = ++variants_[name]; number > 1) name += fmt::format("_v{}", number);
    modules_ += "\n" + module_text(scope, name);
    return name;
  }

  const Netlist& netlist_;
  Wires wires_;
  std::string unit_name_;
  std::map<int, std::vector<const Cell*>> cells_;  // By scope.
  std::map<int, std::vector<int>> nets_;           // By the scope that declares them.
  std::map<std::string, int> variants_;            // How many modules have each name.
  std::vector<std::string> module_names_;          // By block.
  std::string modules_;
};

}  // namespace

NetlistText write_netlist(const Netlist& netlist, const std::string& unit_name) {
  return NetlistWriter(netlist, unit_name).write();
}

}  // namespace quatrot
