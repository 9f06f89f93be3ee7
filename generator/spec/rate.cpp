#include "generator/spec/rate.hpp"

#include "generator/spec/choice.hpp"
#include "generator/spec/kind.hpp"
#include "generator/spec/options.hpp"
#include "generator/spec/refusal.hpp"
#include "generator/spec/resolve.hpp"

namespace quatrot {
namespace {

std::string rate_text(const Spec& spec) {
  return "--clocks-per-result " + std::to_string(spec.allowed_clocks);
}

void settle_rates(const Options& options, Spec& spec) {
  spec.allowed_clocks = options.clocks_per_result.value_or(0);
  const int per_q = options.clocks_per_q.value_or(0);
  spec.allowed_clocks_per_q = per_q > 0 ? per_q : spec.allowed_clocks;
  if (per_q > 0) {
    refuse_if(!spec.rotates(),
              "--clocks-per-q needs --op rotate. Each sample of a matrix unit is a q, so give "
              "--clocks-per-result alone");
    refuse_if(spec.allowed_clocks == 0, "--clocks-per-q needs --clocks-per-result");
    refuse_if(per_q < spec.allowed_clocks,
              "--clocks-per-q " + std::to_string(per_q) + " is below " + rate_text(spec) +
                  ", but a sample with a new q cannot be quicker than any other");
  }
  if (spec.allowed_clocks == 0) return;
  refuse_if(spec.allowed_clocks_per_q > 1 && options.interface == Interface::valid,
            "a unit that may take several clocks for a sample needs --interface axis. Only a rate "
            "of 1 allows --interface valid");
  spec.interface = options.interface.value_or(Interface::axis);
  refuse_if(
      spec.interface == Interface::axis && options.stages == 0,
      rate_text(spec) + " implies --interface axis, which needs a clock, and --stages 0 has none");
}

Structure smallest_structure(const Options& options, const Spec& spec) {
  refuse_if(
      spec.frequency > 0,
      "a frequency settles the structure in quatrot::settle; call that, or give the structure");
  return ranked_structures(options, spec, 1).front().structure;
}

// This is only for a structure that a user has written, since the program lists no such one.
void check_loop(const Spec& spec, const LoopShape& shape, bool is_vector_loop) {
  const bool is_cascade = is_vector_loop && shape.multipliers > 1;
  const bool divides = !is_vector_loop && spec.input == Input::normalize;
  const auto require = [&](bool holds, const char* rule) {
    refuse_if(!holds, "--structure " + spec.structure + " cannot be built: " + rule);
  };
  require(shape.multipliers == 1 || shape.multipliers == 3 ||
              (is_vector_loop && shape.multipliers == 9),
          "a loop has 1 or 3 multipliers, and one for the dot products may have 9");
  require(!is_cascade || (shape.digit_bits == 0 && !shape.pauses),
          "several multipliers for the dot products take whole factors, and do not pause");
  require(!shape.queues_row || (shape.digit_bits == 0 && !is_vector_loop && spec.rotates() &&
                                !structure_of(spec).vector_loop),
          "only a loop that makes both layers from whole factors can queue its row");
  require(!shape.limits_by_pins || (spec.has_overflow() && spec.overflow != Overflow::wrap),
          "only a result that is limited can use the pins");
  require(!shape.pauses ||
              (shape.product_registers == 0 && !shape.registers_total && !shape.limits_by_pins),
          "a loop that pauses has no further registers");
  require(is_vector_loop ? !shape.doubles : !shape.is_buffered,
          "only the matrix can be doubled, and only the dot products can be buffered");
  require(is_vector_loop || shape.doubles || spec.input != Input::unit,
          "--input unit needs a doubled loop");
  require(divides ? can_divide(spec, shape) : shape.dividers == 0,
          "only --input normalize has dividers. It needs one multiplier, which either takes digits "
          "and pauses, or has a count of dividers that suits the formats");
  require(shape.dividers == 0 || !spec.rotates() || structure_of(spec).vector_loop,
          "behind dividers, the dot products need a loop of their own");
  require(!spec.dsp || shape.digit_bits == 0, "a DSP block takes whole factors");
}

void check_structure(const Options& options, const Spec& spec, const Structure& structure) {
  const std::string subject = "--structure " + spec.structure;
  if (structure.matrix_loop) check_loop(spec, *structure.matrix_loop, false);
  if (structure.vector_loop) check_loop(spec, *structure.vector_loop, true);
  refuse_if(structure.squarers == 3 || structure.squarers == 4,
            subject + " cannot be built: 1, 2 or 5 squarers can be shared");
  refuse_if(options.squarers && (structure.matrix_loop || *options.squarers != structure.squarers),
            subject + " contradicts --squarers");
  refuse_if(structure.matrix_loop && (spec.arch == Arch::squarer || spec.arch == Arch::paper),
            subject + " makes the matrix with a multiplier, so it needs --arch direct or plain");
  refuse_if(structure.vector_loop && !spec.rotates(), subject + " needs --op rotate");
  refuse_if(
      (structure.matrix_stages > 0) != (structure.vector_loop && !structure.matrix_loop),
      subject + " cannot be built: squarers name their stages if a loop follows, and only then");
  refuse_if((structure.has_loop() || structure.is_bare) && options.interface == Interface::valid,
            subject + " needs --interface axis");
  if (structure.matrix_stages > 0) {
    const int least = rates_of(matrix_unit_of(spec, structure)).least_latency;
    refuse_if(structure.matrix_stages < least,
              subject + " cannot be built: its matrix needs " + std::to_string(least) + " stages");
  }
  refuse_if(structure.keeps_matrix && !can_keep_matrix(spec, structure),
            subject +
                " cannot be built: a kept matrix comes from a loop or from shared squarers, is not "
                "buffered, and compares q before any register");
}

}  // namespace

bool has_open_structure(const Options& options) {
  return options.clocks_per_result.value_or(0) > 0 && options.structure.value_or("").empty() &&
         !options.serial.value_or(false);
}

void settle_structure(const Options& options, Spec& spec) {
  settle_rates(options, spec);
  spec.structure = options.structure.value_or("");
  if (has_open_structure(options))
    spec.given.structure = spec.structure = structure_text(smallest_structure(options, spec));
  if (spec.structure.empty()) return;
  refuse_if(spec.serial, "--serial is a structure of its own, so --structure has no meaning");

  const Structure structure = structure_of(spec);
  spec.squarers = structure.squarers;
  spec.arch = options.arch.value_or(usual_arch(spec, structure));
  if (structure.has_loop() || structure.is_bare) spec.interface = Interface::axis;
  check_structure(options, spec, structure);
  spec.stages = options.stages.value_or(usual_latency(spec, true));
  if (!structure.has_loop()) return;
  spec.stages = rates_of(spec).latency;
  refuse_if(options.stages.value_or(spec.stages) != spec.stages,
            "--structure " + spec.structure + " has a latency of " + std::to_string(spec.stages) +
                " clocks, so --stages cannot change it");
}

void check_rate(const Spec& spec) {
  if (spec.allowed_clocks == 0) return;
  const Rates rates = rates_of(spec);
  const std::string subject = spec.serial ? "--serial" : "--structure " + spec.structure;
  refuse_if(rates.clocks_per_result > spec.allowed_clocks,
            subject + " takes " + std::to_string(rates.clocks_per_result) +
                " clocks for a result in these formats, which is more than " + rate_text(spec) +
                " allows");
  refuse_if(rates.clocks_per_q() > spec.allowed_clocks_per_q,
            subject + " takes " + std::to_string(rates.clocks_per_q()) +
                " clocks for a sample with a new q, which is more than --clocks-per-q " +
                std::to_string(spec.allowed_clocks_per_q) + " allows");
}

}  // namespace quatrot
