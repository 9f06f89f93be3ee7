#include "proof/verilog/dialect.hpp"

#include <fmt/format.h>

#include <regex>

#include "sim/cosim/dialect.hpp"
#include "sim/cosim/tokens.hpp"

namespace quatrot::proof {
namespace {

using cosim::is_among;
using cosim::Tokens;

[[noreturn]] void refuse(const Tokens& tokens, std::size_t at, std::string what,
                         std::string remedy) {
  cosim::refuse_line(tokens.line(at), {std::move(what), std::move(remedy)});
}

/// Returns whether an attribute only says how to build the logic, and never what it computes.
bool steers_synthesis(std::string_view name) {
  static const std::regex known(
      "(syn_)?(keep(_hierarchy)?|dont_(touch|merge|retime|replicate)|preserve|noprune|hier|"
      "mark_debug|use_dsp(48)?|max_?fan(out)?|(mult|ram|rom|srl|dsp)_?style|shreg_extract|"
      "extract_(enable|reset)|direct_(enable|reset)|retiming_(for|back)ward|iob|useioff)",
      std::regex::icase);
  return std::regex_match(name.begin(), name.end(), known);
}

void check_token(const Tokens& tokens, std::size_t at, bool in_casez) {
  const std::string_view token = tokens[at];
  if (token.starts_with('\\')) refuse(tokens, at, "an escaped name", "use a plain name");
  const char* const checks_apart = "move it to a testbench, or prove a copy without it";
  if (token.starts_with('$') && !is_among(token, {"$signed", "$unsigned", "$clog2", "$bits"})) {
    refuse(tokens, at, fmt::format("the system task {}", token), checks_apart);
  }
  if (is_among(token, {"assert", "assume", "cover", "property"})) {
    refuse(tokens, at, "an assertion", checks_apart);
  }
  if (token != "'") return;
  // A space may follow the base, and each ? is a token of its own.
  const std::size_t base = tokens[at + 1].find_first_not_of("sS") + 1;
  const std::size_t digits = at + (tokens[at + 1].size() > base ? 1 : 2);
  const bool is_wild = tokens[digits].find_first_of("zZ?") != std::string_view::npos ||
                       (tokens[digits + 1] == "?" &&
                        tokens.offset(digits + 1) == tokens.offset(digits) + tokens[digits].size());
  if (tokens[digits].find_first_of("xX") != std::string_view::npos || (is_wild && !in_casez)) {
    refuse(tokens, at, "an x or z literal", "write 0 where any value will do");
  }
}

bool declares(std::string_view token) {
  return is_among(token, {"input", "output", "inout", "wire", "tri", "reg", "integer"});
}

/// Adds the names that the keyword at `at` declares.
void add_declared(const Tokens& tokens, std::size_t at, std::set<std::string_view>& names) {
  bool is_value = false;
  bool ends_at_zero = true;
  for (++at; !is_among(tokens[at], {";", ")", ""}) && !declares(tokens[at]);
       at = tokens.after(at)) {
    if (is_among(tokens[at], {"=", ","})) is_value = tokens[at] == "=";
    if (is_value || tokens[at] == "signed") continue;
    if (tokens[at] == "[" && (declares(tokens[at - 1]) || tokens[at - 1] == "signed")) {
      ends_at_zero = tokens[tokens.after(at) - 3] == ":" && tokens[tokens.after(at) - 2] == "0";
    }
    if (!cosim::is_name(tokens[at])) continue;
    names.insert(tokens[at]);
    // Yosys selects from the word of an array as if its bits were numbered from 0.
    if (tokens[at + 1] == "[" && !ends_at_zero) {
      refuse(tokens, at, "an array whose words do not end at bit 0", "declare them as [N-1:0]");
    }
  }
}

/// A simulator calls a function again only when an argument changes. `at` begins a module.
void check_declarations(const Tokens& tokens, std::size_t at) {
  std::set<std::string_view> signals;
  std::set<std::string_view> locals;
  std::vector<std::size_t> borrowed;
  for (bool in_function = false; !is_among(tokens[at], {"endmodule", ""}); ++at) {
    if (is_among(tokens[at], {"function", "task", "endfunction", "endtask"})) {
      in_function = !tokens[at].starts_with("end");
      locals.clear();
    }
    if (declares(tokens[at]) && !is_among(tokens[at - 1], {"parameter", "localparam"})) {
      add_declared(tokens, at, in_function ? locals : signals);
    }
    if (in_function && tokens[at - 1] != "'" && !locals.contains(tokens[at]))
      borrowed.push_back(at);
  }
  for (const std::size_t use : borrowed) {
    if (!signals.contains(tokens[use])) continue;
    refuse(tokens, use, fmt::format("a function or task that uses the signal {}", tokens[use]),
           "pass it as an argument, or declare it inside");
  }
}

}  // namespace

std::string synthesisable(std::string_view plain) {
  std::string text(plain);
  const Tokens tokens(plain);
  bool in_casez = false;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (is_among(tokens[at], {"casez", "casex", "endcase"})) in_casez = tokens[at] != "endcase";
    check_token(tokens, at, in_casez);
    if (tokens[at] == "module") check_declarations(tokens, at);
    if (tokens[at] != "(" || tokens[at + 1] != "*" || tokens[at - 1] == "@") continue;
    for (std::size_t part = at, end = tokens.after(at); part < end; ++part) {
      if ((part == at + 2 || tokens[part - 1] == ",") && !steers_synthesis(tokens[part])) {
        refuse(tokens, part, fmt::format("the attribute {}", tokens[part]),
               "remove it, or set it in a constraints file");
      }
      text.replace(tokens.offset(part), tokens[part].size(), tokens[part].size(), ' ');
    }
  }
  return text;
}

}  // namespace quatrot::proof
