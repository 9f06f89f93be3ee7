#include "generator/generate.hpp"

#include "generator/build.hpp"
#include "generator/verilog/file.hpp"

namespace quatrot {

std::string generate(const Spec& spec) { return write_file_text(spec, build_unit(spec)); }

}  // namespace quatrot
