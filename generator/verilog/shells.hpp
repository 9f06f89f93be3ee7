// The top modules that carry a datapath's samples.
#pragma once

#include <string>

#include "quatrot/spec.hpp"

namespace quatrot {

/// The datapath's statements behind plain ports, with a valid bit if it is clocked.
std::string valid_module(const Spec& spec, const std::string& name, const std::string& datapath);

/// The AXI-Stream top module, round a valid module called NAME_core.
std::string stream_module(const Spec& spec);

/// Declares q0 to q3 with the given suffix, from the lanes of s_axis_tdata.
std::string input_lanes(const Spec& spec, const std::string& suffix);

/// Drives m_axis_tdata from r00 to r22.
std::string output_lanes();

}  // namespace quatrot
