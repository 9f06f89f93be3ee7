#include "quatrot/generate.hpp"

#include "generator/build.hpp"
#include "generator/verilog/file.hpp"

namespace quatrot {

Spec settle(const Options& options) {
  return options.frequency.value_or(0) == 0 ? resolve(options) : settle_latency(options);
}

std::string generate(const Spec& spec) { return write_file_text(spec, build_for_clock(spec)); }

}  // namespace quatrot
