#pragma once

#include <string>

#include "generator/graph/graph.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {

/// What the header says of the arithmetic, as sentences.
struct Facts {
  std::string hardware;
  std::string accuracy;
};

/// Those of a unit that builds the graph once, in parallel.
Facts facts_of(const Spec& spec, const Graph& graph);

/// The comment at the top of the file.
std::string file_header(const Spec& spec, const Facts& facts);

/// The modules of a file, between the directives that they need and those that undo them.
std::string with_directives(const Spec& spec, const std::string& modules);

}  // namespace quatrot
