// Names what a file is, when it is no table.
#pragma once

#include <string>

#include "sim/logs/table.hpp"

namespace quatrot::logs {

/// Says what the file looks like and how to convert it, or nothing if its shape is unknown.
std::string unread_shape(Head head);

/// Returns a line for each size limit that the search for the table has hit.
std::string limits_hit(Head head, const Table& table);

}  // namespace quatrot::logs
