#include "generator/verilog/writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "generator/verilog/statements.hpp"

namespace quatrot {
namespace {

using Cells = std::vector<const Cell*>;

bool is_register(const Cell& cell) {
  const auto* delay = std::get_if<cell::Delay>(&cell.kind);
  return delay != nullptr && delay->clocks == 1 && !delay->ends_in_flip_flop;
}

// Returns the choice whose constant goes to this register's set and reset pins, if there is one.
const Cell* choice_by_pins(const Netlist& netlist, const Cell& cell) {
  if (!is_register(cell) || cell.operands[0][0].is_constant()) return nullptr;
  const int net = cell.operands[0][0].net;
  const Cell& driver = netlist.driver(net);
  const auto* choice = std::get_if<cell::Choose>(&driver.kind);
  if (choice == nullptr || !choice->is_registered || driver.operands[0][0].is_constant())
    return nullptr;
  return cell.operands[0] == netlist.bits_of(net) ? &driver : nullptr;
}

// A submodule may span several stages and have no register, if nothing passes from one to the next.
bool has_registers(const Netlist& netlist, int scope) {
  return std::ranges::any_of(netlist.cells, [&](const Cell& cell) {
    return cell.scope == scope && cell.is<cell::Delay>();
  });
}

// Writes the statements of the top module or of a submodule.
class Body {
 public:
  // `modules` has the kind of each submodule's module.
  Body(const Netlist& netlist, int scope, ModuleLibrary& library,
       const std::vector<std::string>& modules)
      : netlist_(netlist),
        scope_(scope),
        library_(library),
        modules_(modules),
        signals_(netlist, scope) {}

  std::string text() {
    Cells cells;
    for (const Cell& cell : netlist_.cells) {
      const bool is_here =
          cell.scope == scope_ || (scope_ == top_scope && cell.is<cell::SubmoduleOutput>());
      if (is_here && !cell.is_timeless() && !cell.is<cell::Input, cell::SubmoduleInput>())
        cells.push_back(&cell);
      if (const Cell* choice = choice_by_pins(netlist_, cell)) std::erase(cells, choice);
    }
    for (auto first = cells.begin(), end = first; first != cells.end(); first = end) {
      const Cell& cell = **first;
      end = std::find_if(first + 1, cells.end(), [&](const Cell* next) {
        const bool is_alike = is_register(cell) ? is_register(*next)
                                                : cell.is<cell::Register, cell::Load>() &&
                                                      next->kind.index() == cell.kind.index();
        return !is_alike || next->stage != cell.stage || next->heading != cell.heading;
      });
      introduce(cell);
      text_ += lines_of({first, end});
    }
    if (const auto unread = signals_.unread(); !unread.empty()) {
      text_ += "\n" + statement_lines(
                          fmt::format("wire unused = &{{1'b0, {}}};", fmt::join(unread, ", ")));
    }
    const std::string& declarations = signals_.expressions.declarations();
    return declarations + (declarations.empty() ? "" : "\n") + text_;
  }

  // Writes a submodule's head. Its parameters default to the first instance's values, or else to 0.
  std::string head(bool with_defaults) {
    std::vector<std::string> parameters;
    for (const auto& [inner, outer] : netlist_.submodules[scope_].parameters) {
      parameters.push_back(fmt::format("parameter integer {} = {}", inner.node().name,
                                       with_defaults ? outer.count() : 0));
    }
    std::vector<PortLine> ports;
    if (has_registers(netlist_, scope_))
      ports = {{true, false, "", "clk"}, {true, false, "", "ce"}};
    for (const Cell* cell : ports_of(scope_)) {
      const Net& net = netlist_.nets[cell->results[0]];
      const auto* submodule_output = std::get_if<cell::SubmoduleOutput>(&cell->kind);
      const std::string range =
          signals_.range(submodule_output != nullptr ? submodule_output->extent : net.extent);
      if (cell->is<cell::Parameter>()) {
        parameters.push_back(
            fmt::format("parameter {} {} = 0", range.empty() ? "[0:0]" : range, net.name));
      } else {
        ports.push_back({submodule_output == nullptr, net.is_signed, range, port_name(*cell)});
      }
    }
    return comment_lines(netlist_.submodules[scope_].comment, 0) +
           module_head("$MODULE", parameters, ports);
  }

  [[nodiscard]] const std::string& first_result() const {
    return netlist_.nets[ports_of(scope_).back()->results[0]].name;
  }

 private:
  [[nodiscard]] Cells ports_of(int submodule) const {
    Cells ports;
    for (const bool is_output : {false, true}) {
      for (const Cell& cell : netlist_.cells) {
        if (cell.scope == submodule &&
            (is_output ? cell.is<cell::SubmoduleOutput>()
                       : cell.is<cell::SubmoduleInput, cell::Parameter>()))
          ports.push_back(&cell);
      }
    }
    return ports;
  }

  [[nodiscard]] std::string port_name(const Cell& cell) const {
    const auto* submodule_output = std::get_if<cell::SubmoduleOutput>(&cell.kind);
    return (submodule_output != nullptr ? submodule_output->port
                                        : netlist_.nets[cell.results[0]].name) +
           stages_of(netlist_, cell.scope).suffix(cell);
  }

  // A heading stands again in each stage that has cells of its group.
  void introduce(const Cell& cell) {
    const auto new_paragraph = [&](const std::string& lines) {
      text_ += (text_.empty() ? "" : "\n") + lines;
    };
    const StageSpan& stages = signals_.stages();
    if (cell.stage != stage_ && cell.stage && stages.is_clocked()) {
      new_paragraph(fmt::format(
          "  // {:-<{}}\n", fmt::format("---- Stage {} ", *cell.stage - stages.first), margin - 5));
      heading_.clear();
    }
    stage_ = cell.stage;
    const std::string& heading =
        cell.scope == scope_ ? cell.heading : netlist_.submodules[cell.scope].heading;
    if (heading != heading_ && !heading.empty()) new_paragraph(comment_lines(heading));
    heading_ = heading;
    if (cell.scope == scope_) text_ += comment_lines(cell.note);
  }

  std::string lines_of(const Cells& group) {
    const Cell& first = *group[0];
    if (first.scope != scope_) {
      const bool is_last = ports_of(first.scope).back() == &first;
      return declarations_of(netlist_, "wire", first.results, signals_) +
             (is_last ? instances_of(first.scope) : "");
    }
    if (first.is<cell::SubmoduleOutput>()) {
      return statement_lines(
          fmt::format("assign {} = {};", port_name(first), signals_.text(first.operands[0])));
    }
    if (!is_register(first) && !first.is<cell::Register, cell::Load>()) {
      return statement_of(netlist_, first, signals_, library_);
    }
    std::vector<int> nets;
    for (const Cell* cell : group)
      nets.insert(nets.end(), cell->results.begin(), cell->results.end());
    return declarations_of(netlist_, "reg", nets, signals_) + always_block(group, false) +
           always_block(group, true);
  }

  // Writes the updates of those registers of the group that are kept, or of those that are not.
  std::string always_block(const Cells& group, bool are_kept) {
    std::string updates;
    std::string by_pins;
    for (const Cell* cell : group) {
      if (cell->is<cell::Register>() || cell->is_kept != are_kept) continue;
      if (const Cell* choice = choice_by_pins(netlist_, *cell)) {
        by_pins += update_by_pins(signals_.name(cell->results[0]), *choice);
        continue;
      }
      const auto* load = std::get_if<cell::Load>(&cell->kind);
      const bool is_always = load == nullptr || cell->operands[0][0] == one_bit;
      updates += statement_lines(
          fmt::format(
              "{}{} <= {};",
              is_always ? "" : "if (" + signals_.condition(cell->operands[0], false, false) + ") ",
              signals_.name(load != nullptr ? load->net : cell->results[0]),
              signals_.text(cell->operands.back())),
          6);
    }
    if (!updates.empty()) updates = "    if (ce) begin\n" + updates + "    end\n";
    return updates.empty() && by_pins.empty()
               ? ""
               : always_head(are_kept) + updates + by_pins + "  end\n";
  }

  // A flip-flop's set and reset pins overrule its enable. Written the other way round, each bit
  // would get a gate of its own for that.
  std::string update_by_pins(const std::string& name, const Cell& choice) {
    return statement_lines(fmt::format("if (ce && {}) {} <= {};",
                                       signals_.condition(choice.operands[0], false, false), name,
                                       signals_.text(choice.operands[1])),
                           4) +
           statement_lines(
               fmt::format("else if (ce) {} <= {};", name, signals_.text(choice.operands[2])), 4);
  }

  std::string instances_of(int scope) {
    const Submodule& submodule = netlist_.submodules[scope];
    std::string text;
    for (std::size_t i = 0; i < submodule.instances.size(); ++i) {
      Connections parameters;
      Connections ports;
      for (const auto& [inner, outer] : submodule.parameters)
        parameters.emplace_back(inner.node().name, signals_.expressions.text(outer));
      if (has_registers(netlist_, scope)) ports = {{"clk", "clk"}, {"ce", "ce"}};
      for (const Cell* cell : ports_of(scope)) {
        if (const auto* parameter = std::get_if<cell::Parameter>(&cell->kind)) {
          if (parameter->values[i] == 0) continue;
          parameters.emplace_back(netlist_.nets[cell->results[0]].name,
                                  signals_.expressions.text(parameter->values[i]));
        } else {
          ports.emplace_back(port_name(*cell), cell->is<cell::SubmoduleInput>()
                                                   ? signals_.text(cell->operands[i])
                                                   : signals_.name(cell->results[i]));
        }
      }
      text += comment_lines(submodule.instances[i].note) +
              library_.instance(modules_[scope], parameters, submodule.instances[i].name, ports);
    }
    return text;
  }

  const Netlist& netlist_;
  int scope_;
  ModuleLibrary& library_;
  const std::vector<std::string>& modules_;
  Signals signals_;
  std::string text_;
  std::optional<int> stage_;
  std::string heading_;
};

}  // namespace

std::string NetlistWriter::statements(const Netlist& netlist) {
  std::vector<std::string> modules;
  for (int scope = 0; scope < std::ssize(netlist.submodules); ++scope) {
    // A submodule that differs from an earlier one of its kind is named for its first use.
    const Submodule& submodule = netlist.submodules[scope];
    Body body(netlist, scope, library_, modules);
    const std::string text = body.text() + "endmodule\n";
    const auto [known, is_new] = by_text_.try_emplace(body.head(false) + text, submodule.module);
    if (is_new) {
      if (library_.defines(submodule.module)) known->second += "_for_" + body.first_result();
      library_.define(known->second, body.head(true) + text);
    }
    modules.push_back(known->second);
  }
  return Body(netlist, top_scope, library_, modules).text();
}

}  // namespace quatrot
