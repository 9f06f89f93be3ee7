// `run` and `sweep --data` take the same options for reading a log.
#pragma once

#include <optional>
#include <vector>

#include "cli/command.hpp"
#include "sim/logs/reader.hpp"

namespace quatrot::cli {

/// A vector that has no format is not read.
struct VectorFormats {
  std::optional<logs::Format> v{};
  std::optional<logs::Format> t{};
};

VectorFormats vector_formats_of(const Spec& spec);

/// Appends the options by which `run` and `sweep --data` read a log. `--order` is not among them,
/// since it is a unit option too.
std::vector<CommandOption> with_reading_parameters(std::vector<CommandOption> own);

logs::ReadOptions read_options(const Arguments& arguments, std::optional<Order> order,
                               const VectorFormats& formats);

}  // namespace quatrot::cli
