#include "generator/verilog/unit_text.hpp"

#include <fmt/format.h>

#include "generator/spec/ports.hpp"

namespace quatrot {

std::string latency_text(const Spec& spec, const std::string& rate) {
  return fmt::format("{} clock{} {}. One result every {}", spec.stages, spec.stages > 1 ? "s" : "",
                     protocol_of(spec).has_ready ? "unless stalled" : "with ce high", rate);
}

}  // namespace quatrot
