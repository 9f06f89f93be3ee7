#pragma once

#include <string_view>

namespace quatrot::proof {

/// Throws `RefusedText` for what `verify` takes, but Yosys may build in ways that hang on its
/// version or its own names: escaped names, attributes, system tasks. `plain` has no comments.
void check_synthesisable(std::string_view plain);

}  // namespace quatrot::proof
