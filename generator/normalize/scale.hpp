// The normaliser's last step scales the quaternion to length 1.
#pragma once

#include "generator/normalize/justify.hpp"

namespace quatrot::normalize {

/// Builds u = k x.
Components scale(BuildContext& context, const Precision& precision, const Bits& k,
                 const Components& x);

}  // namespace quatrot::normalize
