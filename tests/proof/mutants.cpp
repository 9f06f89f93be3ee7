#include "tests/proof/mutants.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "generator/spec/kind.hpp"
#include "generator/spec/ports.hpp"
#include "generator/verilog/text.hpp"
#include "sim/cosim/dialect.hpp"
#include "sim/cosim/simulation.hpp"
#include "sim/cosim/stimulus/quaternions.hpp"
#include "sim/model/reference.hpp"
#include "tests/harness/helpers.hpp"

namespace quatrot::test {
namespace {

bool is_name_letter(char c) { return std::isalnum(c) != 0 || c == '_' || c == '\''; }

std::size_t token_length(std::string_view rest) {
  if (is_name_letter(rest[0])) {
    return std::find_if_not(rest.begin(), rest.end(), is_name_letter) - rest.begin();
  }
  for (const std::string_view mark :
       {"<<<", ">>>", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||"}) {
    if (rest.starts_with(mark)) return mark.size();
  }
  return 1;
}

std::optional<std::string> mutated(std::string token) {
  static const std::map<std::string, std::string> swaps = {
      {"+", "-"},   {"-", "+"},   {"&", "|"},   {"|", "&"},    {"^", "|"},     {"~", ""},
      {"!", ""},    {"&&", "||"}, {"||", "&&"}, {"==", "!="},  {"!=", "=="},   {"<<", ">>"},
      {">>", "<<"}, {"<", ">"},   {">", "<"},   {">>>", ">>"}, {"ce", "1'b1"}, {"rst", "1'b0"}};
  if (const auto swap = swaps.find(token); swap != swaps.end()) return swap->second;
  if (std::isdigit(token.back()) == 0) return std::nullopt;
  token.back() ^= 1;  // An index or a constant, or the next of a row of numbered wires.
  return token;
}

bool is_handshake(const Port& port) {
  return (port.name.ends_with("valid") && port.name != "invalid") || port.name.ends_with("ready");
}

/// Copies of the unit side by side. Bit i of `differs` is high when copy i differs from copy 0.
/// While `ready` is low, a sample that is offered must stay.
std::string side_by_side(const Spec& spec, const std::vector<std::string>& texts) {
  const char* valid = protocol_of(spec).out_valid;
  std::string modules;
  std::string body;
  for (std::size_t i = 0; i < texts.size(); ++i) {
    modules += replaced(texts[i], spec.name, fmt::format("copy{}", i));
    std::string pins;
    std::string differs = "1'b0";
    for (const Port& port : ports_of(spec)) {
      const std::string wire = port.is_input ? port.name : fmt::format("{}_{}", port.name, i);
      pins += fmt::format("{}.{}({})", pins.empty() ? "" : ", ", port.name, wire);
      if (port.is_input) continue;
      body += fmt::format("wire [{}:0] {};\n", port.width - 1, wire);
      differs +=
          fmt::format(" || {} && {} != {}_0",
                      is_handshake(port) ? "1'b1" : valid + std::string("_0"), wire, port.name);
    }
    body += fmt::format("copy{0} unit{0} ({1});\nassign differs[{0}] = {2};\n", i, pins, differs);
  }
  std::string inputs;
  for (const Port& port : ports_of(spec)) {
    if (port.is_input) inputs += fmt::format("input wire [{}:0] {}, ", port.width - 1, port.name);
  }
  body += fmt::format("assign ready = {};\n",
                      structure_of(spec).has_loop() ? "s_axis_tready_0" : "1'b1");
  return fmt::format(
      "{}module copies ({}output wire ready, output wire [{}:0] differs);\n{}endmodule\n", modules,
      inputs, texts.size() - 1, body);
}

class Copies {
 public:
  Copies(const Spec& spec, const std::vector<std::string>& texts)
      : spec_(spec),
        simulation_({.verilog = side_by_side(spec, texts),
                     .top = "copies",
                     .effort = spec.width > 4 || spec.rotates() || spec.is_folded() ||
                                       structure_of(spec).has_loop()
                                   ? cosim::Effort::quick_run
                                   : cosim::Effort::quick_build}) {
    for (const Field& field : fields_) inputs_.push_back(simulation_.signal(field.name));
  }

  /// Returns the bits of the copies that differ in this cycle.
  std::uint64_t cycle(const Inputs& sample, bool reset, bool stalls) {
    if (!is_held_) offer(sample, stalls);
    advance_.set(stalls ? random_.below(2) : 1);
    reset_.set(reset == (spec_.reset == Reset::sync));
    clk_.set(0);
    simulation_.eval();
    const std::uint64_t differing = differs_.get();
    is_held_ = !reset && valid_.get() != 0 && ready_.get() == 0;
    clk_.set(1);
    simulation_.eval();
    return differing;
  }

 private:
  void offer(const Inputs& sample, bool stalls) {
    std::uint64_t lanes = 0;
    for (std::size_t i = 0; i < fields_.size(); ++i) {
      inputs_[i].set(sample[i]);
      lanes |= (sample[i] & 0xff) << fields_[i].offset;
    }
    tdata_.set(lanes);
    tlast_.set(random_.below(2));
    tuser_.set(random_.below(2));
    valid_.set(stalls ? random_.below(2) : 1);
  }

  const Spec& spec_;
  Fields fields_ = signature_of(spec_).inputs;
  cosim::Simulation simulation_;
  Random random_{1};
  bool is_held_ = false;
  std::vector<cosim::Signal> inputs_;
  cosim::Signal advance_ = simulation_.signal(protocol_of(spec_).advance);
  cosim::Signal valid_ = simulation_.signal(protocol_of(spec_).in_valid);
  cosim::Signal ready_ = simulation_.signal("ready");
  cosim::Signal clk_ = simulation_.signal("clk");
  cosim::Signal reset_ = simulation_.signal(reset_port(spec_));
  cosim::Signal tdata_ = simulation_.signal("s_axis_tdata");
  cosim::Signal tlast_ = simulation_.signal("s_axis_tlast");
  cosim::Signal tuser_ = simulation_.signal("s_axis_tuser");
  cosim::Signal differs_ = simulation_.signal("differs");
};

}  // namespace

Quaternion quaternion_from(std::uint64_t code, int width) {
  Quaternion q{};
  for (int i = 0; i < 4; ++i) {
    q[i] = static_cast<std::int64_t>(code << (64 - (i + 1) * width)) >> (64 - width);
  }
  return q;
}

Mutator::Mutator(std::string verilog, std::uint64_t seed, const Part& part)
    : verilog_(std::move(verilog)) {
  const std::string plain = cosim::plain_verilog(verilog_);
  const std::size_t end = part.to.empty() ? plain.size() : verilog_.find(part.to);
  REQUIRE(end <= plain.size());
  for (std::size_t at = verilog_.find(part.from), length = 0; at < end; at += length) {
    length = token_length(std::string_view(plain).substr(at));
    if (const auto other = mutated(plain.substr(at, length)))
      sites_.push_back({at, length, *other});
  }
  Random random(seed);
  for (int i = static_cast<int>(sites_.size()); i > 1; --i) {
    std::swap(sites_[i - 1], sites_[random.below(i)]);
  }
}

Mutant Mutator::next() {
  const Site& site = sites_.at(used_++);
  std::string text = verilog_;
  text.replace(site.at, site.length, site.replacement);
  const std::size_t start = text.rfind('\n', site.at) + 1;
  const auto line = [&](const std::string& of) {
    return of.substr(start, of.find('\n', start) - start);
  };
  return {text, line(verilog_) + "\nbecame\n" + line(text)};
}

std::vector<bool> behaves_differently(const Spec& spec, const std::vector<std::string>& texts) {
  // A loop needs time to finish some samples between two resets.
  const int cycles_per_reset =
      structure_of(spec).has_loop() ? 3 * (spec.stages + rates_of(spec).new_q_stall) : 50;
  const int stalled_cycles = 400 * cycles_per_reset;
  constexpr int vectors_for_each_q = 4;
  REQUIRE(texts.size() <= 64);
  Copies copies(spec, texts);
  copies.cycle({}, true, false);
  std::uint64_t differing = copies.cycle({}, false, false);
  Random random(2);
  const Fields fields = signature_of(spec).inputs;
  const auto with_vector = [&](const Quaternion& q) {
    Inputs sample = with_quaternion(q);
    for (std::size_t i = q.size(); i < fields.size(); ++i)
      sample[i] = quaternion_from(random(), fields[i].width)[0];
    return sample;
  };
  const int vectors = spec.rotates() && !structure_of(spec).has_loop() ? vectors_for_each_q : 0;
  const int held = spec.clocks_per_result() + vectors + rates_of(spec).new_q_stall;
  for (std::uint64_t code = 0; code >> (4 * spec.width) == 0; ++code) {
    const Quaternion q = quaternion_from(code, spec.width);
    if (!defined_for(spec, q)) continue;
    for (int i = 0; i < held; ++i) differing |= copies.cycle(with_vector(q), false, false);
  }
  for (int i = 0; i < spec.stages; ++i) differing |= copies.cycle({}, false, false);
  Quaternion q{};
  for (int i = 0; i < stalled_cycles; ++i) {
    // A kept matrix needs runs of one q, and changes of a single bit.
    Quaternion next = spec.keeps_matrix() && random.below(20) > 0 ? q : random_codes(spec, random);
    if (random.below(20) == 0) {
      auto& code = next[random.below(4)];
      code = quaternion_from(code ^ 1 << random.below(spec.width), spec.width)[0];
    }
    if (defined_for(spec, next)) q = next;
    differing |= copies.cycle(with_vector(q), random.below(cycles_per_reset) == 0, true);
  }
  std::vector<bool> verdicts(texts.size());
  for (std::size_t i = 0; i < texts.size(); ++i) verdicts[i] = (differing >> i & 1U) != 0;
  return verdicts;
}

}  // namespace quatrot::test
