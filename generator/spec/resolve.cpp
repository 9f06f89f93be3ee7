#include "generator/spec/resolve.hpp"

#include "generator/spec/kind.hpp"
#include "generator/spec/names.hpp"
#include "generator/spec/options.hpp"
#include "generator/spec/ports.hpp"
#include "generator/spec/rate.hpp"
#include "generator/spec/refusal.hpp"
#include "quatrot/spec.hpp"

namespace quatrot {
namespace {

constexpr int default_width = 16;
constexpr int default_stages = 3;
constexpr int default_normalize_stages = 12;
// A layer in DSP blocks takes so many more.
constexpr int dsp_matrix_stages = 2;
constexpr int dsp_vector_stages = 5;

// A library's caller fills Options without the parser, so its checks are made here as well.
void check_ranges(const Options& options) {
  Options scratch;
  for (const auto& option : unit_options()) {
    if (const auto text = option.given(options)) option.set(scratch, *text);
  }
}

void settle_exact_output(const Options& options, Spec& spec) {
  spec.out_width = 2 * spec.width + 2;
  spec.out_frac = 2 * spec.frac;
  refuse_if(options.out_width.value_or(spec.out_width) != spec.out_width,
            "--round exact keeps all " + std::to_string(spec.out_width) +
                " bits, so --out-width cannot change them");
  refuse_if(options.out_frac.value_or(spec.out_frac) != spec.out_frac,
            "--round exact keeps all " + std::to_string(spec.out_frac) +
                " fraction bits, so --out-frac cannot change them");
  refuse_if(options.overflow.has_value(),
            "--round exact never overflows, so --overflow has no meaning");
}

void settle_formats(const Options& options, Spec& spec) {
  spec.width = options.width.value_or(default_width);
  spec.frac = options.frac.value_or(spec.width - 2);
  refuse_if(spec.frac >= spec.width, "--frac " + std::to_string(spec.frac) +
                                         " leaves no sign bit: it must be below the width, " +
                                         std::to_string(spec.width));
  if (spec.round == Round::exact) return settle_exact_output(options, spec);

  const int integer_bits = spec.width - spec.frac;
  spec.out_width = options.out_width.value_or(spec.width);
  spec.out_frac = options.out_frac.value_or(spec.out_width - integer_bits);
  refuse_if(spec.out_frac < 0, "--out-width " + std::to_string(spec.out_width) +
                                   " cannot hold the input's " + std::to_string(integer_bits) +
                                   " integer bits: give --out-frac too");
  refuse_if(spec.out_frac >= spec.out_width,
            "--out-frac " + std::to_string(spec.out_frac) +
                " leaves no sign bit: it must be below the output width, " +
                std::to_string(spec.out_width));
}

void settle_vector(const Options& options, Spec& spec) {
  spec.translate = options.translate.value_or(false);
  if (!spec.rotates()) {
    refuse_if(spec.translate, "--translate needs --op rotate");
    return refuse_if(options.vector_width || options.vector_frac || options.vector_out_width,
                     "the --vector options need --op rotate");
  }
  refuse_if(spec.round == Round::exact,
            "--round exact cannot be used with --op rotate, since the result is rounded to the "
            "input vector's LSB");
  spec.vector_width = options.vector_width.value_or(spec.width);
  spec.vector_frac = options.vector_frac.value_or(0);
  spec.vector_out_width = options.vector_out_width.value_or(spec.vector_width);
  refuse_if(spec.translate && spec.vector_out_width > max_width,
            "--translate takes t in the format of y, and an input has at most " +
                std::to_string(max_width) + " bits: lower --vector-out-width");
  const int narrower = std::min(spec.vector_width, spec.vector_out_width);
  refuse_if(spec.vector_frac >= narrower, "--vector-frac " + std::to_string(spec.vector_frac) +
                                              " leaves no sign bit in " + std::to_string(narrower) +
                                              " bits: it must be below the widths of v and y");
}

void check_input(const Spec& spec) {
  refuse_if(spec.input == Input::unit && spec.frac == 0,
            "--input unit needs fraction bits, and --frac is 0");
  if (spec.input != Input::normalize) return;
  refuse_if(spec.round != Round::faithful,
            "--input normalize works only with --round faithful, so leave out --round " +
                option_text(spec, "round"));
}

void check_normalizer(const Spec& spec) {
  refuse_if(spec.has_invalid() && !structure_of(spec).matrix_loop &&
                spec.out_frac > max_normalize_out_frac,
            "--input normalize gives at most " + std::to_string(max_normalize_out_frac) +
                " fraction bits, and the output has " + std::to_string(spec.out_frac) +
                ": lower --out-width or --out-frac");
}

void check_dsp(const Spec& spec) {
  if (!spec.dsp) return;
  refuse_if(
      spec.target == Target::asic,
      std::string("--dsp is for FPGAs, and --target asic has no DSP blocks: leave it out") +
          (spec.squarers > 0 ? ""
                             : ". To leave each product to your synthesiser, give --arch plain"));
  refuse_if(spec.arch == Arch::plain,
            "--arch plain leaves every choice to the synthesiser; with --dsp, use --arch direct");
}

void settle_sharing(const Options& options, Spec& spec) {
  refuse_if(spec.input == Input::normalize, "--squarers cannot be used with --input normalize");
  refuse_if(spec.arch == Arch::direct || spec.arch == Arch::plain,
            "--squarers needs --arch squarer or paper: " + option_text(spec, "arch") +
                " has multipliers");
  refuse_if(options.interface == Interface::valid,
            "--squarers cannot take an input on every clock, so it needs --interface axis");
  spec.interface = Interface::axis;
  if (structure_of(spec).vector_loop) return;
  if (spec.keeps_matrix()) {
    return refuse_if(
        spec.registers_inputs(),
        "--op rotate with --squarers compares each q with the last as it arrives, so its "
        "inputs cannot go straight into registers: use --register outputs or none");
  }
  const int least = rates_of(spec).least_latency;
  spec.stages = options.stages.value_or(least);
  refuse_if(spec.stages < least, "--squarers " + std::to_string(spec.squarers) +
                                     " needs --stages " + std::to_string(least) + " or more");
}

void settle_serial(const Options& options, Spec& spec) {
  refuse_if(
      options.stages.has_value(),
      "--stages cannot be used with --serial, whose latency depends only on the number formats");
  refuse_if(options.arch.has_value(),
            "--serial has one adder and one way to use it, so --arch has no meaning");
  refuse_if(spec.squarers > 0,
            "--serial has one adder and no squarer, so --squarers has no meaning");
  refuse_if(spec.dsp, "--serial has one adder and no multiplier, so --dsp has no meaning");
  refuse_if(spec.input == Input::unit,
            "--input unit would not make --serial smaller: leave it out, or give "
            "--clocks-per-result in place of --serial");
  refuse_if(options.interface == Interface::valid,
            "--serial takes hundreds of clocks for a sample, so it needs --interface axis");
  spec.interface = Interface::axis;
  spec.stages = rates_of(spec).latency;
}

void settle_clock(const Options& options, Spec& spec) {
  spec.frequency = options.frequency.value_or(0);
  spec.delays = options.delays.value_or(CellDelays{});
  const bool has_clock = spec.frequency > 0;
  check_clock_options(options);
  refuse_if(
      has_clock && !options.stages && has_free_latency(options) && !has_open_structure(options),
      "a frequency settles the latency in quatrot::settle; call that, or give the stages");
  spec.registered = options.registered.value_or(has_clock ? Register::outputs : Register::none);
}

void settle_timing(const Options& options, Spec& spec) {
  settle_clock(options, spec);
  spec.stages = options.stages.value_or(usual_latency(spec, false));
  settle_structure(options, spec);
  if (spec.serial) settle_serial(options, spec);
  if (spec.squarers > 0) settle_sharing(options, spec);
  const bool streams = spec.interface == Interface::axis;
  refuse_if(streams && !spec.clocked(), "--interface axis needs a clock, and --stages 0 has none");
  const int least = rates_of(spec).least_latency;
  refuse_if(spec.stages < least,
            "--register " + option_text(spec, "register") +
                (options.registered ? "" : ", the default under --frequency,") +
                " needs --stages " + std::to_string(least) + " or more");
  refuse_if(options.reset && !spec.clocked(),
            "--stages 0 has no registers, so --reset has no meaning");
  refuse_if(options.order && !streams,
            "--order needs --interface axis. With plain ports, q0 is always the scalar");
}

void check_name(const Spec& spec) {
  check_module_name(spec.name);
  auto parameters = signature_of(spec).parameters;
  parameters.emplace_back("USER_WIDTH", 1);
  for (const auto& [parameter, value] : parameters) {
    refuse_if(parameter == spec.name, "--name '" + spec.name + "' is also the name of a parameter");
  }
  for (const auto& port : ports_of(spec)) {
    refuse_if(port.name == spec.name, "--name '" + spec.name + "' is also the name of a port");
  }
}

}  // namespace

bool has_free_latency(const Options& options) {
  const std::string structure = options.structure.value_or("");
  return !options.serial.value_or(false) &&
         (structure.empty() || !parse_structure(structure).has_loop());
}

int usual_latency(const Spec& spec, bool has_structure) {
  const int usual = spec.has_invalid() ? default_normalize_stages : default_stages;
  if (!has_structure || !spec.dsp || spec.squarers > 0) return usual;
  return usual + dsp_matrix_stages + (spec.rotates() ? dsp_vector_stages : 0);
}

bool has_delay_model(const Options& options) {
  const Target target = options.target.value_or(Target::generic);
  return target != Target::generic && !(target == Target::ice40 && options.dsp.value_or(false));
}

void check_clock_options(const Options& options) {
  const bool has_clock = options.frequency.value_or(0) > 0;
  const Target target = options.target.value_or(Target::generic);
  refuse_if(has_clock && target == Target::generic,
            "--frequency needs a specific --target: asic, ice40, xilinx or ecp5. The default, "
            "generic, has no delay model");
  refuse_if(
      options.delays.value_or(CellDelays{}).gate > 0 && (!has_clock || target != Target::asic),
      "the delays of a cell library have no effect without --target asic and --frequency");
  refuse_if(has_clock && !has_delay_model(options),
            "--frequency cannot be used with --target ice40 --dsp: its estimate is for HX parts, "
            "which have no DSP blocks. Give --stages instead");
}

Spec resolve_at(const Options& given, std::optional<int> latency) {
  Options options = given;
  if (has_free_latency(options)) options.stages = latency;
  check_ranges(options);
  Spec spec;
  spec.given = given;
  spec.input = options.input.value_or(Input::any);
  spec.round = options.round.value_or(spec.has_invalid() ? Round::faithful : Round::nearest);
  spec.overflow = options.overflow.value_or(Overflow::saturate);
  spec.arch = options.arch.value_or(Arch::squarer);
  spec.transpose = options.transpose.value_or(false);
  spec.target = options.target.value_or(Target::generic);
  spec.reset = options.reset.value_or(Reset::sync);
  spec.interface = options.interface.value_or(Interface::valid);
  spec.order = options.order.value_or(Order::wxyz);
  spec.op = options.op.value_or(Operation::matrix);
  spec.serial = options.serial.value_or(false);
  spec.dsp = options.dsp.value_or(false);
  spec.squarers = options.squarers.value_or(0);
  spec.name = options.name.value_or("quatrot");
  spec.timescale = options.timescale.value_or("");
  if (spec.timescale == "none") spec.timescale.clear();
  settle_formats(options, spec);
  settle_vector(options, spec);
  check_input(spec);
  settle_timing(options, spec);
  check_rate(spec);
  check_normalizer(spec);
  check_dsp(spec);
  check_name(spec);
  return spec;
}

}  // namespace quatrot
