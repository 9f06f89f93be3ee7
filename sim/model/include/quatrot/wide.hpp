// Arithmetic on codes. It is a header of its own because Boost is slow to compile.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>

#include "quatrot/code.hpp"

namespace quatrot {

/// Holds every intermediate value of every unit. `>>` rounds down, as it does for native integers.
using Wide = boost::multiprecision::int512_t;

Wide to_wide(const Code& code);

/// The low 192 bits.
Code to_code(const Wide& value);

}  // namespace quatrot
