// The functions of library cells are evaluated as truth tables.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace quatrot::measure {

/// A table holds 0 or 1 for each setting of some variables. Variable i is bit i of the index.
using TruthTable = std::vector<std::uint8_t>;

/// Returns the table of variable `index` alone, among `count`.
TruthTable truth_of_variable(std::size_t index, std::size_t count);

/// Evaluates a Liberty function such as "!((A B)+C')". `names` has at least one table, and all are
/// of one size. Throws `Error` for bad syntax or an unknown name.
TruthTable truth_of(std::string_view function, const std::map<std::string, TruthTable>& names);

}  // namespace quatrot::measure
