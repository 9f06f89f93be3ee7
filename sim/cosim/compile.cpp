#include "sim/cosim/compile.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>
#include <future>
#include <optional>
#include <sstream>
#include <vector>

#include "quatrot/error.hpp"
#include "sim/cosim/build_cache.hpp"
#include "sim/cosim/dialect.hpp"
#include "sim/cosim/shim.hpp"
#include "support/files.hpp"
#include "support/output_file.hpp"
#include "support/process.hpp"
#include "support/progress.hpp"
#include "support/versions.hpp"

namespace quatrot::cosim {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

constexpr std::string_view design_file = "quatrot_design.v";
constexpr int max_quoted_lines = 20;

struct Tools {
  std::string verilator;
  std::string compiler;
};

std::string environment_value(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

fs::path find_compiler() {
  for (const std::string& name : Words{environment_value("CXX"), "c++", "g++", "clang++"}) {
    if (const auto found = name.empty() ? std::nullopt : find_program(name)) return *found;
  }
  return require_program("g++", "g++");
}

Tools find_tools() {
  return {fs::absolute(require_program("verilator", "verilator")), fs::absolute(find_compiler())};
}

/// This changes when a tool is replaced. Asking each for its version would slow a cached start.
std::string identity(const Tools& tools) {
  std::string text = environment_value("VERILATOR_ROOT");
  for (const auto& tool : {tools.verilator, tools.compiler}) {
    const fs::path file = fs::canonical(tool);
    text += fmt::format("\n{} {} {}", file.string(), fs::file_size(file),
                        fs::last_write_time(file).time_since_epoch().count());
  }
  return text;
}

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// Returns the first lines of a tool's complaint, about `source` in place of our copy of it.
std::string complaint(const Finished& run, const std::string& source) {
  std::istringstream lines(run.err.empty() ? run.out : run.err);
  std::string text;
  std::string line;
  for (int count = 0; count < max_quoted_lines && std::getline(lines, line); ++count) {
    if (line.find("Command Failed") != std::string::npos) break;
    if (const auto at = line.find(design_file); at != std::string::npos) {
      line.replace(at, design_file.size(), source);
    }
    text += "\n" + line;
  }
  return text.empty() ? fmt::format(" it ended with status {}", run.status) : text;
}

Words verilator_arguments(const VerilogSource& design) {
  Words layout = {
      "--cc", "--prefix", "Vtop", "--Mdir", ".", "--top-module", for_verilator(design.top)};
  for (const std::string& parameter : design.parameters) layout.push_back("-G" + parameter);
  // Registers and X values start out random, so that a missing reset shows.
  const Words unknowns = {"--x-initial", "unique", "--x-assign", "unique"};
  const Words timing = {"--no-timing", "--timescale-override", "1ns/1ns"};
  const Words warnings = {"-Wno-fatal", "-Wno-lint", "-Wno-style"};
  return layout + unknowns + timing + warnings + (design.traced ? Words{"--trace"} : Words{}) +
         Words{"-O3", std::string(design_file)};
}

// Without VL_TIME_CONTEXT, sc_time_stamp() is left undefined, which Apple's linker refuses.
Words compiler_arguments(const char* optimisation) {
  return {"-std=gnu++17",
          optimisation,
          "-w",
          "-pipe",
          "-fPIC",
          "-pthread",
          "-fvisibility=hidden",
          "-DVM_COVERAGE=0",
          "-DVM_SC=0",
          "-DVL_TIME_CONTEXT"};
}

Words include_arguments(const fs::path& headers) {
  return {"-I", headers, "-I", headers / "vltstd"};
}

/// Makes an entry of the shim's port table from a line like `VL_IN16(&q0,15,0);`.
std::string port_entry(std::string line) {
  std::ranges::replace_if(
      line, [](char c) { return c == '(' || c == '&' || c == ','; }, ' ');
  std::istringstream words(line);
  std::string macro;
  std::string name;
  int high = 0;
  int low = 0;
  if (!(words >> macro >> name >> high >> low)) return "";
  const bool is_input = macro.starts_with("VL_IN");
  if (!is_input && !macro.starts_with("VL_OUT")) return "";
  return fmt::format(R"({{"{0}", &top.{0}, {1}, {2}}}, )", name, std::abs(high - low) + 1,
                     is_input);
}

/// Joins the model and the shim, since each source would parse Verilator's headers again.
std::string unity_source(const fs::path& folder) {
  Words sources;
  for (const auto& entry : fs::directory_iterator(folder)) {
    if (entry.path().extension() == ".cpp") sources.push_back(entry.path().filename());
  }
  std::sort(sources.begin(), sources.end());
  std::string text;
  for (const auto& source : sources) text += fmt::format("#include \"{}\"\n", source);

  text += "#define QUATROT_PORTS ";
  std::istringstream header(read_file(folder / "Vtop.h"));
  for (std::string line; std::getline(header, line);) text += port_entry(line);
  return text.append(shim_source);
}

// The compiler is run directly, because Verilator's makefiles refuse folders with spaces.
class Build {
 public:
  explicit Build(const VerilogSource& design) : design_(design) {}

  [[nodiscard]] fs::path library() const {
    const Words recipe = verilator_arguments(design_) + model_arguments();
    const std::string name =
        cache_name(recipe, {shim_source, runtime_source, design_.verilog}, ".so");
    return cached_file(cache_, name, [&](const fs::path& scratch) { return make(scratch); });
  }

 private:
  [[nodiscard]] std::string cache_name(const Words& arguments,
                                       const std::vector<std::string_view>& sources,
                                       const char* extension) const {
    return content_hash(fmt::format("{}\n{}\n{}", tools_identity_, fmt::join(arguments, " "),
                                    fmt::join(sources, "\n"))) +
           extension;
  }

  [[nodiscard]] Words model_arguments() const {
    return compiler_arguments(design_.effort == Effort::quick_run ? "-O1" : "-O0") +
           Words{fmt::format("-DVM_TRACE={:d}", design_.traced)};
  }

  [[nodiscard]] fs::path make(const fs::path& scratch) const {
    const fs::path headers = verilator_headers();
    std::optional<Progress> progress;
    if (design_.show_progress) progress.emplace("compiling", 0);
    prune_cache(cache_);
    verilate(scratch);
    auto runtime = std::async(std::launch::async, [&] {
      Words objects = {runtime_object(headers, runtime_source)};
      if (design_.traced) objects.push_back(runtime_object(headers, trace_source));
      return objects;
    });
    compile_model(headers, scratch);
    link(runtime.get(), scratch);
    return scratch / "model.so";
  }

  void verilate(const fs::path& scratch) const {
    write_file(scratch / design_file, for_verilator(design_.verilog));
    const Words command = Words{tools_.verilator} + verilator_arguments(design_);
    // A wide squarer's loop builds ten times as quickly left rolled, but not every loop may be.
    if (design_.effort == Effort::quick_build &&
        run_tool(design_, command + Words{"--unroll-stmts", "1000"}, scratch).ok())
      return;
    const Finished run = run_tool(design_, command, scratch);
    if (run.ok()) return;
    if (run.err.find("--top-module") != std::string::npos &&
        run.err.find("not found") != std::string::npos) {
      throw Error(fmt::format("{} has no module '{}'; --name gives the top module's name",
                              design_.source, design_.top));
    }
    throw Error(fmt::format("Verilator cannot compile {}:{}", design_.source,
                            complaint(run, design_.source)));
  }

  // Each start of Verilator takes a tenth of a second, so its answer is cached like a model.
  [[nodiscard]] fs::path verilator_headers() const {
    const auto ask = [&](const fs::path& scratch) {
      verilator_version();  // An old one is refused by name.
      write_file(scratch / "root",
                 run_process({{tools_.verilator, "--getenv", "VERILATOR_ROOT"}}).out);
      return scratch / "root";
    };
    const std::string answer = read_file(cached_file(cache_, cache_name({}, {}, ".root"), ask));
    const fs::path include = fs::path(answer.substr(0, answer.find('\n'))) / "include";
    if (!fs::exists(include / "verilated.h")) {
      throw Error("Verilator's headers are not in " + include.string() + "; check VERILATOR_ROOT");
    }
    return fs::absolute(include);
  }

  [[nodiscard]] fs::path runtime_object(const fs::path& headers, std::string_view source) const {
    const Words arguments = compiler_arguments("-O1");
    return cached_file(cache_, cache_name(arguments, {source}, ".o"), [&](const fs::path& scratch) {
      write_file(scratch / "runtime.cpp", source);
      run_compiler(scratch, arguments + include_arguments(headers) + Words{"-c", "runtime.cpp"});
      return scratch / "runtime.o";
    });
  }

  // Parsing verilated.h takes about as long as compiling a 16-bit unit, so it is precompiled.
  void compile_model(const fs::path& headers, const fs::path& scratch) const {
    const Words arguments = model_arguments() + include_arguments(headers);
    const fs::path precompiled =
        cached_file(cache_, cache_name(arguments, {}, ".gch"), [&](const fs::path& folder) {
          run_compiler(folder, arguments + Words{"-x", "c++-header", headers / "verilated.h", "-o",
                                                 "first.h.gch"});
          return folder / "first.h.gch";
        });
    std::error_code ignored;
    fs::create_symlink(precompiled, scratch / "first.h.gch", ignored);
    // A compiler passes over a precompiled header that it cannot use, and says nothing.
    write_file(scratch / "first.h", "#error\n");
    write_file(scratch / "model.cpp", unity_source(scratch));
    const Words command = arguments + Words{"-c", "model.cpp"};
    if (run_tool(design_, Words{tools_.compiler} + command + Words{"-include", "first.h"}, scratch)
            .ok())
      return;
    fs::remove(precompiled, ignored);  // It may be damaged, or older than the system's headers.
    run_compiler(scratch, command);
  }

  // Clang's code needs libatomic, which not every system with GCC has.
  void link(const Words& runtime, const fs::path& scratch) const {
    const Words arguments =
        Words{"-shared", "-pthread", "-s", "-o", "model.so", "model.o"} + runtime;
    if (run_tool(design_, Words{tools_.compiler} + arguments + Words{"-latomic"}, scratch).ok())
      return;
    run_compiler(scratch, arguments);
  }

  void run_compiler(const fs::path& scratch, const Words& arguments) const {
    const Finished run = run_tool(design_, Words{tools_.compiler} + arguments, scratch);
    if (run.ok()) return;
    throw Error(fmt::format("{} cannot compile the model of {}:{}", tools_.compiler, design_.source,
                            complaint(run, design_.source)));
  }

  const VerilogSource& design_;
  Tools tools_ = find_tools();
  fs::path cache_ = fs::absolute(cache_folder() / "models");
  std::string tools_identity_ = identity(tools_);
};

}  // namespace

Finished run_tool(const VerilogSource& design, const Words& command, const fs::path& folder) {
  Launch launch{command, folder, {"TMPDIR=."}};
  if (design.deadline) launch.time_limit = *design.deadline - std::chrono::steady_clock::now();
  Finished run = run_process(launch);
  if (run.timed_out) throw Error(command.front() + " ran out of time");
  require_memory(command.front(), run);
  return run;
}

fs::path compile(const VerilogSource& design) { return Build(design).library(); }

void require_simulator() { find_tools(); }

}  // namespace quatrot::cosim
