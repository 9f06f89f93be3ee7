#include "sim/cosim/lint.hpp"

#include <fmt/format.h>

#include <array>
#include <optional>
#include <sstream>

#include "sim/cosim/connections.hpp"
#include "sim/cosim/dialect.hpp"
#include "support/files.hpp"
#include "support/output_file.hpp"

namespace quatrot::cosim {
namespace {

constexpr std::string_view linted_file = "unit.v";
constexpr int max_quoted_errors = 8;

// Each release of Verilator warns of more, so only a fixed list gives one answer under all.
constexpr std::array<std::array<const char*, 3>, 7> refused_warnings = {{
    {"IMPLICIT", "an implicit wire", "declare it"},
    {"BLKSEQ", "a blocking assignment to a register", "write <="},
    {"COMBDLY", "a non-blocking assignment outside a clocked block", "write ="},
    {"INITIALDLY", "a non-blocking assignment outside a clocked block", "write ="},
    {"SELRANGE", "a select out of range", "keep to the declared range"},
    {"MULTIDRIVEN", "a signal with several drivers", "drive it from one block"},
    {"MODDUP", "a second module of the same name", "remove or rename one"},
}};

/// The result is empty if `text` has no `before`.
std::string_view between(std::string_view text, std::string_view before, std::string_view after) {
  const std::size_t at = text.find(before);
  if (at == std::string_view::npos) return {};
  text.remove_prefix(at + before.size());
  return text.substr(0, text.find(after));
}

/// Reads a line like "%Warning-CODE: unit.v:3:9: Text". The result is empty if it is harmless.
std::optional<Objection> warning_objection(std::string_view message) {
  const std::string_view code = between(message, "%Warning-", ":");
  for (const auto& [refused, what, remedy] : refused_warnings) {
    if (code == refused) return {{what, remedy}};
  }
  const std::string_view port = between(message, "port connection '", "'");
  if (!code.starts_with("WIDTH") || port.empty()) return std::nullopt;
  return {
      {fmt::format("a {}-bit connection to the {}-bit port {}",
                   between(message, " generates ", " "), between(message, " expects ", " "), port),
       "connect a wire of the port's width"}};
}

}  // namespace

void lint(const VerilogSource& design) {
  const std::string plain = for_verilator(plain_verilog(design.verilog));
  const ScratchFolder folder;
  write_file(folder.path() / linted_file, with_sized_connections(plain));
  std::vector<std::string> command = {"verilator",
                                      "--lint-only",
                                      "--no-timing",
                                      "-Wno-fatal",
                                      "-Wwarn-BLKSEQ",
                                      "--top-module",
                                      for_verilator(design.top),
                                      std::string(linted_file)};
  for (const std::string& parameter : design.parameters) command.push_back("-G" + parameter);
  const Finished run = run_tool(design, command, folder.path());
  std::istringstream messages(run.err);
  std::string errors;
  int quoted = 0;
  for (std::string message; std::getline(messages, message);) {
    if (message.starts_with("%Error") && quoted++ < max_quoted_errors) errors += "\n  " + message;
    if (!message.starts_with("%Warning")) continue;
    const auto objection = warning_objection(message);
    if (!objection) continue;
    std::size_t line = 0;
    std::istringstream(std::string(between(message, fmt::format("{}:", linted_file), ":"))) >> line;
    refuse_line(line, *objection);
  }
  if (run.ok()) return;
  throw RefusedText(
      "Verilator rejects the file:" +
      (errors.empty() ? fmt::format(" it ended with status {}", run.status) : errors));
}

}  // namespace quatrot::cosim
