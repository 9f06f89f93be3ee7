// An example is tested in a copy, where its Makefile finds the program as it does in a checkout.
#pragma once

#include <string>

#include "tests/harness/workspace.hpp"

namespace quatrot::test {

struct ExampleCopy : Workspace {
  fs::path example;

  explicit ExampleCopy(const std::string& name) : example(folder / "examples" / name) {
    fs::create_directories(example);
    for (const auto& entry : fs::directory_iterator(source_folder() / "examples" / name)) {
      if (entry.is_regular_file()) fs::copy(entry, example);
    }
    fs::create_directory(folder / "build");
    fs::create_symlink(program_path(), folder / "build/quatrot");
  }

  /// Takes no flags from a `make test` above it, and no QUATROT from the user.
  [[nodiscard]] Launch make(const std::string& arguments) const {
    return {words("env -u MAKEFLAGS -u QUATROT make " + arguments), example};
  }

  /// What a `make` that has to fail says.
  [[nodiscard]] std::string complaint(const std::string& arguments) const {
    const Finished finished = run_process(make(arguments));
    CHECK_FALSE(finished.ok());
    return finished.out + finished.err;
  }
};

}  // namespace quatrot::test
