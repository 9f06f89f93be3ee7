#pragma once

#include <filesystem>

#include "quatrot/spec.hpp"
#include "sim/logs/reader.hpp"
#include "sim/run/summary.hpp"

namespace quatrot::run {

/// Streams a log through the Verilated unit into a file; "-" is standard input or output.
/// `options.format` is taken from `spec`. After an `Error`, an existing `output` is as it was.
Summary run_log(const Spec& spec, const std::filesystem::path& input, logs::ReadOptions options,
                const std::filesystem::path& output);

}  // namespace quatrot::run
