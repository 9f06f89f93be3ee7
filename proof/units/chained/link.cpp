#include "proof/units/chained/link.hpp"

#include <fmt/format.h>

#include "proof/logic/induction.hpp"
#include "proof/logic/unproved.hpp"
#include "proof/logic/words.hpp"
#include "proof/units/comparator.hpp"
#include "proof/verilog/flatten.hpp"
#include "proof/verilog/ports.hpp"

namespace quatrot::proof {
namespace {

const Box& part_of(const Circuit& top, const Design& design, const std::string& name) {
  const auto is_it = [&](const Box& box) { return design.at(box.module).source_name == name; };
  if (std::ranges::count_if(top.boxes, is_it) != 1)
    throw Unproved(fmt::format("the top module must hold one instance of {}", name));
  return *std::ranges::find_if(top.boxes, is_it);
}

void check_stream_ports(const Module& module, std::vector<Port> ports) {
  const auto user = module.ports.find("s_axis_tuser");
  for (Port& port : ports) {
    if (port.name.ends_with("tuser") && user != module.ports.end())
      port.width = static_cast<int>(user->second.nets.size());
  }
  check_ports(module, ports);
}

void require_wire(const Box& box, const std::string& port, const BitVector& due) {
  if (box.inputs.at(port) != due)
    throw Unproved(fmt::format("{} of {} is wired wrongly", port, box.instance));
}

void require_output(const Circuit& top, const std::string& port, const BitVector& due) {
  if (top.outputs.at(port) != due)
    throw Unproved(fmt::format("the port {} is wired wrongly", port));
}

void check_wires(const Spec& spec, bool keeps_matrix, const Circuit& top, const Box& matrix,
                 const Box& dots) {
  for (const std::string& port : {std::string("clk"), reset_port(spec)}) {
    require_wire(matrix, port, top.inputs.at(port));
    require_wire(dots, port, top.inputs.at(port));
  }
  const BitVector& data = top.inputs.at("s_axis_tdata");
  const auto v_start = data.begin() + tdata_bits(matrix_signature(spec).inputs);
  require_wire(matrix, "s_axis_tdata", {data.begin(), v_start});
  BitVector v(v_start, data.end());
  BitVector user = top.inputs.at("s_axis_tuser");
  if (keeps_matrix) {
    require_wire(dots, "s_axis_tlast", top.inputs.at("s_axis_tlast"));
  } else {
    require_wire(matrix, "s_axis_tuser", joined({user, v}));
    for (const char* port : {"s_axis_tvalid", "s_axis_tlast"})
      require_wire(matrix, port, top.inputs.at(port));
    require_output(top, "s_axis_tready", matrix.outputs.at("s_axis_tready"));
    require_wire(matrix, "m_axis_tready", dots.outputs.at("s_axis_tready"));
    require_wire(dots, "s_axis_tvalid", matrix.outputs.at("m_axis_tvalid"));
    require_wire(dots, "s_axis_tlast", matrix.outputs.at("m_axis_tlast"));
    const BitVector& later = matrix.outputs.at("m_axis_tuser");
    v.assign(later.begin() + std::ssize(user), later.end());
    user = resized(later, user.size());
  }
  require_wire(dots, "s_axis_tdata", joined({matrix.outputs.at("m_axis_tdata"), v}));
  // The dot products carry `invalid` as the top bit of their tuser.
  Pins results = dots.outputs;
  if (spec.has_invalid()) {
    user.push_back(matrix.outputs.at("invalid").at(0));
    results["invalid"] = {results.at("m_axis_tuser").back()};
    results.at("m_axis_tuser").pop_back();
  }
  require_wire(dots, "s_axis_tuser", user);
  require_wire(dots, "matrix_overflow", matrix.outputs.at("overflow"));
  require_wire(dots, "m_axis_tready", top.inputs.at("m_axis_tready"));
  for (const auto& [port, bits] : results) {
    if (port != "s_axis_tready") require_output(top, port, bits);
  }
}

/// The q's themselves are left out. The monitor knows only which of them are equal.
class KeepingMonitor {
 public:
  KeepingMonitor(const Spec& spec, const kind::Loop& loop, Circuit& top, const Box& matrix,
                 const Box& dots)
      : top_(top), reset_(reset_of(spec, top)) {
    const KeptQ kept = cut_at_kept_q(spec, top);
    allow_reset_pulses(spec, top);
    const Stream source{top.input("s_axis_tvalid"), top.output("s_axis_tready")};
    const Stream question =
        stream_of(matrix.inputs.at("s_axis_tvalid"), matrix.outputs.at("s_axis_tready"));
    const Stream answer =
        stream_of(matrix.outputs.at("m_axis_tvalid"), matrix.inputs.at("m_axis_tready"));
    const Stream sample =
        stream_of(dots.inputs.at("s_axis_tvalid"), dots.outputs.at("s_axis_tready"));

    // The matrix unit holds no q, one, or an old one and a new.
    const Literal has_one = add_register(top);
    const Literal has_two = add_register(top);
    const Literal rises = both(moves(question), invert(moves(answer)));
    const Literal falls = both(moves(answer), invert(moves(question)));
    load(has_one, logic_.choose(falls, has_two, logic_.either(has_one, rises)));
    load(has_two, logic_.choose(rises, has_one, both(has_two, invert(falls))));
    const Literal is_same = invert(kept.differs);
    const Literal is_latest_kept = add_register(top);  // Its latest q is the kept one.
    load(is_latest_kept,
         logic_.choose(moves(question), logic_.either(kept.keeps, is_same),
                       both(is_latest_kept, logic_.either(invert(kept.keeps), is_same))));

    const Literal is_held = stood(source);
    const Literal stays_same = before(logic_.either(is_same, kept.keeps));
    assume(is_held, both(source.valid, invert(logic_.differ(is_same, stays_same))));
    assume(answer.valid, has_one);
    assume(stood(answer), answer.valid);
    if (loop.clocks > 1) assume(sample.ready, stood(sample));

    const Literal is_working = logic_.either(question.valid, both(has_one, invert(answer.valid)));
    const Literal idles = both(source.valid, invert(logic_.either(sample.valid, is_working)));
    require(sample.valid,
            both(both(source.valid, answer.valid),
                 both(invert(has_two), both(is_latest_kept, is_same))),
            "the dot products may be given the matrix of another q");
    require(sample.valid, invert(answer.ready), "the matrix may change under the dot products");
    require(stood(sample), sample.valid, "a sample may be withdrawn from the dot products");
    require(stood(question), both(question.valid, is_held),
            "a q may be withdrawn from the matrix unit");
    require(high, invert(logic_.differ(moves(source), moves(sample))),
            "a sample may be dropped or repeated");
    require(both(question.valid, answer.valid), answer.ready, "the old matrix may block the new q");
    require(rises, invert(has_two), "the matrix unit may be given a third q");
    require(before(idles), invert(idles), "a sample may wait while no matrix is being made for it");
    require(invert(before(high)), invert(source.ready), "s_axis_tready may be high after a reset");
  }

  void check() const { check_rules(top_, reset_, assumed_, rules_); }

 private:
  struct Stream {
    Literal valid;
    Literal ready;
  };

  static Stream stream_of(const BitVector& valid, const BitVector& ready) {
    return {valid.at(0), ready.at(0)};
  }
  Literal both(Literal a, Literal b) { return logic_.both(a, b); }
  Literal moves(const Stream& stream) { return both(stream.valid, stream.ready); }
  void load(Literal state, Literal next) { load_register(top_, state, both(invert(reset_), next)); }
  Literal before(Literal bit) { return add_delay_line(top_, bit, 1, high, reset_).back(); }
  Literal stood(const Stream& stream) { return before(both(stream.valid, invert(stream.ready))); }

  // A reset ends every duty, and the parts clear themselves.
  void assume(Literal when, Literal holds) {
    assumed_ = both(assumed_, invert(both(both(when, invert(reset_)), invert(holds))));
  }
  void require(Literal when, Literal holds, const char* failure) {
    rules_.push_back({failure, both(both(when, invert(reset_)), invert(holds))});
  }

  Circuit& top_;
  Logic& logic_ = top_.logic;
  Literal reset_;
  Literal assumed_ = high;
  std::vector<Rule> rules_;
};

}  // namespace

KeptQ cut_at_kept_q(const Spec& spec, Circuit& unit) {
  BitVector offered;
  for (const Field& field : matrix_signature(spec).inputs)
    offered =
        joined({offered, resized(lane_of(unit.inputs.at("s_axis_tdata"), field), field.width)});
  BitVector kept;
  BitVector next;
  for (const std::size_t i : registers_named(unit, "kept_q")) {
    kept.push_back(unit.registers[i].state);
    next.push_back(unit.registers[i].next);
  }
  if (kept.size() != offered.size()) throw Unproved("kept_q is not as wide as q");
  const Literal differs = cut_at_comparator(unit, offered, kept);
  Logic& logic = unit.logic;
  const Literal keeps = rebuild(logic, logic.cone({next[0]}), logic, [&](Literal input) {
    return input == offered[0] ? high : input == kept[0] ? low : input;
  })(next[0]);
  for (std::size_t i = 0; i < kept.size(); ++i) {
    if (next[i] != logic.choose(keeps, offered[i], kept[i]))
      throw Unproved("kept_q does not take all of q at once");
  }
  return {differs, keeps};
}

ChainedModules check_link(const Spec& spec, const kind::Chained& kind, const Design& design) {
  const std::string matrix_name = spec.name + "_matrix";
  const std::string dots_name = spec.name + "_dots";
  Circuit top = flatten(design, spec.name, [&](const Module& inner) {
    return inner.source_name == matrix_name || inner.source_name == dots_name;
  });
  check_clocking(spec, top);
  const Box& matrix = part_of(top, design, matrix_name);
  const Box& dots = part_of(top, design, dots_name);
  check_stream_ports(design.at(matrix.module), ports_of(kind.matrix));
  check_stream_ports(design.at(dots.module), dot_stream_ports(spec));
  check_wires(spec, kind.keeps_matrix, top, matrix, dots);
  if (kind.keeps_matrix) KeepingMonitor(spec, kind.dots, top, matrix, dots).check();
  return {matrix.module, dots.module};
}

}  // namespace quatrot::proof
