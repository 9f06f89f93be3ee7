#pragma once

#include <algorithm>

#include "generator/generate.hpp"
#include "generator/spec/options.hpp"
#include "tests/support/helpers.hpp"

namespace quatrot::test {

/// The unit of "--width 8 --round even".
inline Spec spec_of(std::string_view arguments) {
  Options options;
  const auto given = words(arguments);
  for (std::size_t i = 0; i < given.size(); ++i) {
    const auto& table = unit_options();
    const auto option = std::find_if(table.begin(), table.end(), [&](const UnitOption& candidate) {
      return "--" + candidate.name == given[i];
    });
    REQUIRE(option != table.end());
    option->set(options, option->kind == OptionKind::flag ? "on" : given.at(++i));
  }
  return resolve(options);
}

inline std::string verilog_of(std::string_view arguments) { return generate(spec_of(arguments)); }

}  // namespace quatrot::test
