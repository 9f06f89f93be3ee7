// A workplace runs the program in a folder of its own, where a test can replace the tools.
#pragma once

#include <fmt/format.h>

#include <cstdlib>
#include <filesystem>
#include <string>

#include "support/output_file.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::measure {

namespace fs = std::filesystem;

// The tests share these two units, since each Verilator build takes seconds.
inline const std::string two_units = "--width 4 --frac 2 --stages 0 --arch squarer,plain ";

/// The folder has a space, quotes and a semicolon in its name. It is TMPDIR too, and its programs
/// come first on the PATH.
class Workplace {
 public:
  Workplace() { fs::create_directories(path("bin")); }

  [[nodiscard]] fs::path path(const std::string& name) const {
    return scratch_.path() / "my \"work\"; it's odd" / name;
  }

  void replace_tool(const std::string& name, const std::string& script) const {
    write_file(path("bin/" + name), "#!/bin/sh\n" + script + "\n");
    fs::permissions(path("bin/" + name), fs::perms::owner_all);
  }

  /// `body` runs unless the version is asked for.
  void replace_yosys(const std::string& version, const std::string& body) const {
    replace_tool("yosys", fmt::format("if [ \"$1\" = -V ]; then echo Yosys {}; exit; fi\n{}",
                                      version, body));
  }

  Finished run(const std::string& line, const std::string& others = std::getenv("PATH")) const {
    return test::run_quatrot(test::words(line), {{},
                                                 path(""),
                                                 {"PATH=" + path("bin").string() + ":" + others,
                                                  "TMPDIR=" + path("").string()}});
  }

 private:
  ScratchFolder scratch_;
};

}  // namespace quatrot::measure
