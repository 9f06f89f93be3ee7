// Sends a log through a unit, and reports on the whole file.
#pragma once

#include <cstdint>

#include "sim/cosim/converter.hpp"
#include "sim/logs/reader.hpp"
#include "sim/run/summary.hpp"

namespace quatrot::run {

/// Streams a log through the Verilated unit into a file; "-" is standard input or output.
/// The formats of `options` are taken from `spec`. After an `Error`, an existing `output` is as it
/// was.
Summary run_log(const Spec& spec, const std::filesystem::path& input, logs::ReadOptions options,
                const std::filesystem::path& output, const std::optional<UnitFile>& unit_file = {});

}  // namespace quatrot::run
