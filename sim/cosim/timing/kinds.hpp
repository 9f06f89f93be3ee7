// Each kind of unit has its timing model.
#pragma once

#include <memory>

#include "sim/cosim/header.hpp"
#include "sim/cosim/timing/model.hpp"

namespace quatrot::cosim {

std::unique_ptr<TimingModel> timing_model_for(const Spec& spec, const Promises& promises);

}  // namespace quatrot::cosim
