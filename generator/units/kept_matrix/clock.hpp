// The shell round a kept matrix takes its share of the clock.
#pragma once

#include "generator/passes/period.hpp"

namespace quatrot {

Surroundings kept_intake_delays(const Spec& spec, const Technology& technology);

}  // namespace quatrot
