// The code and the figures of docs/integrating.md, against generated units.
#include <fmt/format.h>

#include <map>
#include <regex>

#include "support/output_file.hpp"
#include "tests/harness/workspace.hpp"

namespace quatrot::test {
namespace {

/// The direction and the type of each port, as VHDL writes them.
using Ports = std::map<std::string, std::string>;

std::vector<std::smatch> matches(const std::string& text, const char* pattern) {
  const std::regex expression(pattern);
  return {std::sregex_iterator(text.begin(), text.end(), expression), {}};
}

Ports ports_of_component(const std::string& vhdl) {
  Ports ports;
  for (const auto& line : matches(vhdl, R"(([\w, ]+): (in|out) +(\w+(\(.*?\))?))")) {
    const std::string names = line[1];
    for (const auto& name : matches(names, R"(\w+)")) {
      ports[name.str()] = line.str(2) + " " + line.str(3);
    }
  }
  return ports;
}

Ports ports_of_unit(const std::string& verilog) {
  const std::string top = verilog.substr(0, verilog.find("\n);"));
  Ports ports;
  for (const auto& port : matches(top, R"((in|out)put +wire +(signed )?(\[(\d+):0\])? *(\w+))")) {
    const char* const vector = port[2].matched ? "signed" : "std_logic_vector";
    ports[port[5]] = port[3].matched
                         ? fmt::format("{} {}({} downto 0)", port.str(1), vector, port.str(4))
                         : port.str(1) + " std_logic";
  }
  return ports;
}

struct Page : Workspace {
  std::string text = read_file(source_folder() / "docs/integrating.md");

  /// The first block of code in `language` after `heading`.
  [[nodiscard]] std::string block(const std::string& heading, const std::string& language) const {
    const std::string fence = "```" + language + "\n";
    const std::size_t opening = text.find(fence, text.find("# " + heading + "\n"));
    REQUIRE(opening != std::string::npos);
    const std::size_t start = opening + fence.size();
    return text.substr(start, text.find("```", start) - start);
  }

  [[nodiscard]] bool accepts(const std::string& command, const std::string& file,
                             const std::string& code) const {
    write_file(folder / file, code);
    return run_process({words(command + " " + file), folder}).ok();
  }

  [[nodiscard]] Ports ports_under(const std::string& options) const {
    return ports_of_unit(quatrot("generate --target ecp5 " + options).out);
  }
};

}  // namespace

TEST_CASE_FIXTURE(Page, "the Verilog of the page on integrating fits the units that it generates") {
  for (const auto& [heading, unit] : {std::pair("In Verilog", "attitude.v"),
                                      {"If the engine wants a power of two", "rotator.v"}}) {
    const std::string command = block(heading, "sh");
    REQUIRE(quatrot(command.substr(command.find("generate"))).ok());
    const std::string lint = std::string("verilator --lint-only ") + unit;
    const std::string code = block(heading, "verilog");
    CHECK(accepts(lint, "top.v", code));
    CHECK_FALSE(accepts(lint, "top.v", std::regex_replace(code, std::regex("15|111"), "14")));
  }
}

TEST_CASE_FIXTURE(Page, "the VHDL component of the page on integrating has a unit's ports") {
  const std::string vhdl = block("In VHDL", "vhdl");
  CHECK(ports_of_component(vhdl) == ports_under(""));
  CHECK(ports_of_component(vhdl) != ports_under("--out-width 17"));
  CHECK(ports_of_component(vhdl) != ports_under("--reset async-low"));
  CHECK(accepts("ghdl -a", "unit.vhd", vhdl));
  CHECK_FALSE(accepts("ghdl -a", "unit.vhd", std::regex_replace(vhdl, std::regex("r01"), "r00")));
}

TEST_CASE_FIXTURE(Page, "the page on integrating has the widths of the streams") {
  const auto rows = matches(text, R"(\| (\d+) to \d+ \| \d+ \| (\d+) \| (\d+) \| (\d+) \| (\d+) )");
  REQUIRE(rows.size() == 4);
  for (const auto& row : rows) {
    for (const auto& [op, column] : {std::pair("matrix", 2), {"rotate", 4}}) {
      Ports ports = ports_under(fmt::format("--interface axis --op {} --width {}", op, row.str(1)));
      const auto range = [&](int at) { return fmt::format("({} ", std::stoi(row[at]) - 1); };
      CHECK(contains(ports["s_axis_tdata"], range(column)));
      CHECK(contains(ports["m_axis_tdata"], range(column + 1)));
    }
  }
}

}  // namespace quatrot::test
