// A message about a file offers only options that were tried on it.
#pragma once

#include <string>
#include <vector>

#include "sim/logs/table.hpp"

namespace quatrot::logs {

/// One rule decides which options a message offers. Tried on the head of the file, they must keep
/// nearly all rows of their kind, give them a norm near 1, and take no column that is named as
/// another quantity.
struct Offer {
  ReadOptions options;
  std::string text;  ///< This has the options as they are typed, then what the user must decide.
};

using Offers = std::vector<Offer>;

/// Returns the offers that differ least from `given`. During a trial there are none.
Offers find_offers(Head head, const ReadOptions& given);

/// Returns the end of a message: a line for each offer, or else a list of the columns.
std::string advice_text(Head head, const Offers& offers, const ReadOptions& given);

}  // namespace quatrot::logs
