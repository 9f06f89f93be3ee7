// The options that a message offers. One rule decides: an option is offered only if, tried on the
// head of the file, it keeps nearly all rows of its kind, gives them a norm near 1, and takes no
// column that is named as another quantity.
#pragma once

#include <string>
#include <vector>

#include "sim/logs/table.hpp"

namespace quatrot::logs {

struct Offer {
  ReadOptions options;
  std::string text;  ///< The options as they are typed, then what the user has to decide.
};

using Offers = std::vector<Offer>;

/// Returns the offers that differ least from `given`. During a trial there are none.
Offers find_offers(Head head, const ReadOptions& given);

/// Returns the end of a message: a line for each offer, or else a list of the columns.
std::string advice_text(Head head, const Offers& offers, const ReadOptions& given);

}  // namespace quatrot::logs
