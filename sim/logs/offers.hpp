// The options that an error offers. Each has given a quaternion on the first rows.
#pragma once

#include <string>
#include <vector>

#include "sim/logs/columns.hpp"

namespace quatrot::logs {

struct Offer {
  std::string text;
  bool is_unit = false;
  bool is_more_than_flags = false;
};

using Offers = std::vector<Offer>;

/// Those that the names or the norm bear out. `lead` holds the options that `table` was found with
/// and the user has yet to give, each with a space after it.
Offers find_offers(Head head, const Table& table, const ReadOptions& options,
                   const std::string& lead);

/// Those with a norm of 1, if the file were read with `options` instead.
Offers trial(Head head, const Table& table, const ReadOptions& options, const std::string& lead);

/// A trial of `--match` for each kind of line.
Offers trials_by_tag(Head head, const Table& table, ReadOptions options, const std::string& lead);

/// ". Give", and a line for each.
std::string listed(Offers offers, const ReadOptions& options);

}  // namespace quatrot::logs
