// The fields of a signature are declared, packed and placed in AXI-Stream lanes by these functions.
#pragma once

#include <string>

#include "generator/spec/signature.hpp"

namespace quatrot {

/// Declares each field as a `wire` or a `reg`.
std::string declare_fields(const char* kind, const Fields& fields);

/// Lists the fields for a concatenation, with the first one lowest: "q3, q2, q1, q0".
std::string packed_fields(const Fields& fields, const std::string& suffix = "");

/// Counts the bits of that concatenation: "4 * WIDTH".
std::string packed_width(const Fields& fields);

/// Declares each field, with the suffix, as its lane of s_axis_tdata.
std::string input_wires(const Fields& fields, const std::string& suffix);

/// Does that for all the inputs of a module, and marks the spare bits as unused.
std::string input_lanes(const Fields& fields, const std::string& suffix);

/// Drives m_axis_tdata from the outputs, in a module that has the `input_lanes` of the signature.
std::string output_lanes(const Signature& signature);

}  // namespace quatrot
