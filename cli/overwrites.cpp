#include "cli/overwrites.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "measure/report/report.hpp"
#include "quatrot/error.hpp"
#include "support/files.hpp"
#include "support/process.hpp"

namespace quatrot::cli {

namespace {

struct NamedFile {
  std::string option;  // Messages call it this.
  std::filesystem::path path;
};

}  // namespace

void refuse_overwrites(const std::vector<CommandOption>& options, const Arguments& arguments) {
  std::vector<NamedFile> inputs;
  std::vector<NamedFile> outputs = {{"standard output", "-"}};
  for (const CommandOption& option : options) {
    if (!arguments.has(option.name)) continue;
    const std::string flag = option.name == "FILE" ? "the log" : "--" + option.name;
    for (const std::filesystem::path path : arguments.values.at(option.name)) {
      if (option.file == FileUse::read) inputs.push_back({flag, path});
      if (option.file == FileUse::run)
        inputs.push_back({flag, find_program(path.string()).value_or(path)});
      if (option.file == FileUse::written) outputs.push_back({flag, path});
      if (option.file != FileUse::report_folder) continue;
      // A folder that is yet to be made may be spelt in a way that cannot be followed before then.
      std::error_code ignored;
      for (const char* name : measure::report_files)
        outputs.push_back({flag, weakly_canonical(path / name, ignored)});
    }
  }
  for (const NamedFile& input : inputs) {
    for (const NamedFile& output : outputs) {
      if (!is_same_file(input.path, output.path)) continue;
      throw Error(fmt::format(
          "{} would overwrite the file of {}, {}: name another output", output.option, input.option,
          input.path == "-" ? "which is standard input" : shell_word(input.path.string())));
    }
  }
  if (std::ranges::count(inputs, "-", &NamedFile::path) > 1)
    throw Error("only one input can come from standard input");
}

}  // namespace quatrot::cli
