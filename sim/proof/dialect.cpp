#include "sim/proof/dialect.hpp"

#include <fmt/format.h>

#include "sim/cosim/dialect.hpp"
#include "sim/cosim/tokens.hpp"

namespace quatrot::proof {
namespace {

/// What is wrong with the construct that begins at this token; empty if nothing is.
std::string objection(const cosim::Tokens& tokens, std::size_t at) {
  const std::string_view token = tokens[at];
  if (token.starts_with('\\')) return "an escaped name";
  if (token.starts_with('$') && token != "$signed" && token != "$unsigned" && token != "$clog2" &&
      token != "$bits") {
    return fmt::format("the system task {}", token);
  }
  if (token != "(" || tokens[at + 1] != "*" || tokens[at - 1] == "@") return {};
  const std::string_view name = tokens[at + 2];
  if ((name == "keep" || name == "keep_hierarchy") && tokens[at + 3] == "*") return {};
  return "an attribute other than a bare keep or keep_hierarchy";
}

}  // namespace

void check_synthesisable(std::string_view plain) {
  const cosim::Tokens tokens(plain);
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (const std::string what = objection(tokens, at); !what.empty()) {
      cosim::refuse_line(tokens.line(at), what);
    }
  }
}

}  // namespace quatrot::proof
