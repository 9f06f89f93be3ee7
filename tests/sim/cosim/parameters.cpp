// Overriding the parameters of a generic unit.
#include <fmt/format.h>

#include "support/output_file.hpp"
#include "tests/harness/helpers.hpp"
#include "tests/sim/cosim/rig.hpp"

namespace quatrot::test {
namespace {

/// A unit generated with `modes` and `formats`, which under `parameters` must be as if it had been
/// generated with `modes` and `new_formats`.
Instance overridden(const std::string& modes, const std::string& formats,
                    const std::string& parameters, const std::string& new_formats) {
  Instance instance = generated(modes + " " + formats);
  instance.spec = spec_of(fmt::format("{} {} --name {}", modes, new_formats, instance.spec.name));
  instance.parameters = parameters;
  return instance;
}

Instance with_formats(const std::string& modes, int width, int frac, int out_width, int out_frac) {
  return overridden(modes, "",
                    fmt::format(".WIDTH({}), .FRAC({}), .OUT_WIDTH({}), .OUT_FRAC({})", width, frac,
                                out_width, out_frac),
                    fmt::format("--width {} --frac {} --out-width {} --out-frac {}", width, frac,
                                out_width, out_frac));
}

TEST_CASE("overridden parameters give a right unit") {
  Instance wide_user =
      overridden("--interface axis", "", ".WIDTH(9), .USER_WIDTH(11)", "--width 9");
  wide_user.user_width = 11;
  check_together(
      sampled<Instance>(
          {// The defaults that were derived follow, and those that were given stay.
           overridden("", "", ".WIDTH(7)", "--width 7"),
           overridden("", "--width 5", ".WIDTH(19)", "--width 19"),
           overridden("", "", ".WIDTH(8), .FRAC(4)", "--width 8 --frac 4"),
           overridden("", "", ".WIDTH(8), .OUT_WIDTH(5)", "--width 8 --out-width 5"),
           overridden("--frac 5", "", ".WIDTH(6)", "--width 6"),
           overridden("--out-width 10", "", ".WIDTH(6)", "--width 6"),
           overridden("--out-frac 3", "", ".WIDTH(9)", "--width 9"),
           overridden("--round exact", "", ".WIDTH(5)", "--width 5"),
           overridden("--round faithful", "", ".WIDTH(13)", "--width 13"),
           overridden("--round faithful --arch direct", "--width 4", ".WIDTH(12)", "--width 12"),
           wide_user, with_formats("--round even --overflow wrap --arch paper", 6, 2, 9, 6),
           with_formats("--round even --overflow wrap --arch paper", 7, 6, 4, 0),
           with_formats("--round zero --overflow clamp --arch plain", 5, 3, 14, 5),
           with_formats("--round zero --overflow clamp --arch plain", 8, 7, 8, 7),
           with_formats("--round floor --arch direct --input unit", 7, 3, 2, 1),
           with_formats("--round faithful --input unit", 12, 11, 6, 4),
           with_formats("--round faithful", 4, 0, 12, 1)}),
      1000);
}

TEST_CASE("overridden parameters give a right unit with shared squarers" *
          doctest::test_suite("long")) {
  check_together({overridden("--squarers 2 --round faithful", "", ".WIDTH(11)", "--width 11"),
                  with_formats("--squarers 5 --round even --input unit", 7, 6, 9, 3)},
                 400);
}

TEST_CASE("illegal parameters stop elaboration") {
  const auto elaborates = [](const std::string& options, const std::string& parameters) {
    Instance instance = generated("--width 6 --stages 1 " + options);
    instance.parameters = parameters;
    const ScratchFolder folder;
    write_file(folder.path() / "rig.v", rig_verilog({instance}));
    const bool in_icarus =
        run_process({words("iverilog -s rig -o rig.vvp rig.v"), folder.path()}).ok();
    const bool in_verilator =
        run_process(
            {words("verilator --lint-only -Wno-fatal --top-module rig rig.v"), folder.path()})
            .ok();
    CHECK(in_icarus == in_verilator);
    return in_icarus;
  };
  CHECK(elaborates("", ".FRAC(5), .OUT_FRAC(0)"));
  for (const char* parameters :
       {".WIDTH(3)", ".WIDTH(65)", ".FRAC(6), .OUT_FRAC(4)", ".FRAC(-1), .OUT_FRAC(4)",
        ".OUT_WIDTH(1), .OUT_FRAC(0)", ".OUT_FRAC(6)", ".OUT_FRAC(-1)"}) {
    INFO(std::string(parameters));
    CHECK_FALSE(elaborates("", parameters));
  }
  CHECK_FALSE(elaborates("--round exact", ".OUT_WIDTH(10)"));
  CHECK_FALSE(elaborates("--input unit", ".FRAC(0), .OUT_FRAC(0)"));
}

}  // namespace
}  // namespace quatrot::test
