// A pipelined unit is held to the public timing models of quatrot/timing.hpp, in every cycle.
#pragma once

#include <memory>

#include "sim/cosim/timing/model.hpp"

namespace quatrot::cosim {

std::unique_ptr<TimingModel> pipelined_timing(const Spec& spec);

}  // namespace quatrot::cosim
