#include "sim/cosim/timing/pipelined.hpp"

#include "generator/spec/ports.hpp"
#include "quatrot/timing.hpp"
#include "sim/cosim/timing/stream_rules.hpp"

namespace quatrot::cosim {

namespace {

struct Token {};

std::optional<Token> token_if(bool is_valid) {
  return is_valid ? std::optional(Token{}) : std::nullopt;
}

class CombinationalTiming : public TimingModel {
 public:
  std::string check(const Handshake& /*now*/) override { return {}; }
  void pulse_reset() override {}
};

class ValidTiming : public TimingModel {
 public:
  explicit ValidTiming(const Spec& spec)
      : empty_(spec), resets_at_once_(spec.reset == Reset::async_low) {}

  std::string check(const Handshake& now) override {
    model_.set_reset(now.reset);
    const bool is_known = was_reset_ || (now.reset && resets_at_once_);
    const bool expected = is_known ? model_.output().has_value() : now.m_valid;
    model_.clock(now.m_ready, token_if(now.s_valid));
    was_reset_ |= now.reset;
    return compare("out_valid", expected, now.m_valid);
  }

  void pulse_reset() override { model_ = empty_; }

 private:
  Pipeline<Token> empty_;
  Pipeline<Token> model_ = empty_;
  bool resets_at_once_;
  bool was_reset_ = false;
};

// The rules come first, since they have the better words for a fault.
class SkidBufferTiming : public TimingModel {
 public:
  explicit SkidBufferTiming(const Spec& spec) : rules_(rates_of(spec), spec.reset), empty_(spec) {}

  std::string check(const Handshake& now) override {
    std::string fault = rules_.check(now);
    model_.set_reset(now.reset);
    if (fault.empty() && was_reset_) {
      fault = compare("s_axis_tready", model_.ready(), now.s_ready);
      if (fault.empty()) fault = compare("m_axis_tvalid", model_.output().has_value(), now.m_valid);
    }
    model_.clock(now.m_ready, token_if(now.s_valid));
    was_reset_ |= now.reset;
    return fault;
  }

  void pulse_reset() override {
    rules_.pulse_reset();
    model_ = empty_;
  }

 private:
  StreamRules rules_;
  Stream<Token> empty_;
  Stream<Token> model_ = empty_;
  bool was_reset_ = false;
};

}  // namespace

std::unique_ptr<TimingModel> pipelined_timing(const Spec& spec) {
  if (protocol_of(spec).has_ready) return std::make_unique<SkidBufferTiming>(spec);
  if (spec.clocked()) return std::make_unique<ValidTiming>(spec);
  return std::make_unique<CombinationalTiming>();
}

}  // namespace quatrot::cosim
