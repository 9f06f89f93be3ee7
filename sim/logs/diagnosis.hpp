// If a file holds no table that can be read, these say why.
#pragma once

#include <string>

#include "sim/logs/table.hpp"

namespace quatrot::logs {

/// Says what a file that is no table looks like and how to convert it, if its shape is known.
std::string unread_shape(Head head);

/// Returns a line for each size limit that the search for the table has hit.
std::string limits_hit(Head head, const Table& table);

}  // namespace quatrot::logs
