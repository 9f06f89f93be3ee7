// The options by which `run` and `sweep --data` read a log.
#pragma once

#include "cli/command.hpp"
#include "sim/logs/reader.hpp"

namespace quatrot::cli {

/// Appends those options to `own`. `--order` is not among them, since it is a unit option too.
std::vector<Parameter> with_reading_parameters(std::vector<Parameter> own);

logs::ReadOptions read_options(const Arguments& arguments, std::optional<Order> order);

}  // namespace quatrot::cli
