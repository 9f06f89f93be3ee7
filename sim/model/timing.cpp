#include "quatrot/timing.hpp"

#include "generator/spec/kind.hpp"
#include "sim/model/loop_state.hpp"

namespace quatrot {
namespace {

struct Token {};

std::optional<Token> token_if(bool is_valid) {
  return is_valid ? std::optional(Token{}) : std::nullopt;
}

class PipelinedHandshakes : public Handshakes {
 public:
  explicit PipelinedHandshakes(const Spec& spec) : empty_(spec) {}

  [[nodiscard]] bool s_axis_tready(const StreamControls& /*now*/) const override {
    return stream_.ready();
  }
  [[nodiscard]] bool m_axis_tvalid() const override { return stream_.output().has_value(); }
  void clock(const StreamControls& now) override {
    stream_.clock(now.m_axis_tready, token_if(now.s_axis_tvalid));
  }
  void reset() override { stream_ = empty_; }

 private:
  Stream<Token> empty_;
  Stream<Token> stream_ = empty_;
};

class BareHandshakes : public Handshakes {
 public:
  explicit BareHandshakes(const Spec& spec) : empty_(spec) {}

  [[nodiscard]] bool s_axis_tready(const StreamControls& now) const override {
    return now.m_axis_tready || !m_axis_tvalid();
  }
  [[nodiscard]] bool m_axis_tvalid() const override { return core_.output().has_value(); }
  void clock(const StreamControls& now) override {
    core_.clock(s_axis_tready(now), token_if(now.s_axis_tvalid));
  }
  void reset() override { core_ = empty_; }

 private:
  Pipeline<Token> empty_;
  Pipeline<Token> core_ = empty_;
};

// A sample is taken in step 0 of a round. The steps go on until the round of its result has ended.
class FoldedHandshakes : public Handshakes {
 public:
  explicit FoldedHandshakes(const kind::Folded& kind)
      : round_(kind.sharing.interval),
        latency_(kind.rates.latency),
        load_step_(kind.sharing.load_clock(latency_)),
        stay_(((latency_ - load_step_ - 1) / round_ + 1) * round_ + load_step_) {}

  [[nodiscard]] bool s_axis_tready(const StreamControls& /*now*/) const override {
    return step_ == 0 && !is_held_;
  }
  [[nodiscard]] bool m_axis_tvalid() const override {
    return std::ranges::count(ages_, latency_) > 0;
  }

  void clock(const StreamControls& now) override {
    is_held_ |= now.s_axis_tvalid && s_axis_tready(now);
    const bool rests = step_ == 0 && ages_.empty() && !is_held_;
    if (rests || (m_axis_tvalid() && !now.m_axis_tready)) return;
    if (step_ == load_step_ && std::exchange(is_held_, false)) ages_.push_back(load_step_);
    for (int& age : ages_) ++age;
    if (!ages_.empty() && ages_.front() > stay_) ages_.pop_front();
    step_ = (step_ + 1) % round_;
  }

  void reset() override {
    step_ = 1;
    is_held_ = false;
    ages_.clear();
  }

 private:
  int round_;
  int latency_;
  int load_step_;
  int stay_;  // A sample keeps the unit from resting up to this age.
  int step_ = 1;
  bool is_held_ = false;
  std::deque<int> ages_;
};

class KeptMatrixHandshakes : public Handshakes {
 public:
  KeptMatrixHandshakes(int stages, int stall)
      : stages_(static_cast<std::size_t>(stages)), stall_(stall) {}

  [[nodiscard]] bool s_axis_tready(const StreamControls& /*now*/) const override {
    return state_.is_ready;
  }
  [[nodiscard]] bool m_axis_tvalid() const override { return core_.back(); }

  void clock(const StreamControls& now) override {
    if (now.s_axis_tvalid && state_.is_ready) {
      state_.has_sample = true;
      state_.wait = std::exchange(state_.q, now.q) == now.q ? 0 : stall_;
    }
    if (now.m_axis_tready || !m_axis_tvalid()) {
      core_.pop_back();
      core_.push_front(state_.wait == 0 && std::exchange(state_.has_sample, false));
    }
    state_.wait = std::max(state_.wait - 1, 0);
    state_.is_ready = !state_.has_sample;
  }

  void reset() override {
    state_ = {};
    core_.assign(stages_, false);
  }

 private:
  struct State {
    bool is_ready = false;
    bool has_sample = false;
    int wait = 0;  // The sample's matrix is done in so many clocks.
    std::optional<Quaternion> q{};
  };

  std::size_t stages_;
  int stall_;
  State state_;
  std::deque<bool> core_ = std::deque<bool>(stages_);
};

class LoopHandshakes : public Handshakes {
 public:
  explicit LoopHandshakes(const kind::Loop& loop) : loop_(loop) {}

  [[nodiscard]] bool s_axis_tready(const StreamControls& now) const override {
    return state_.is_ready(loop_, now.m_axis_tready);
  }
  [[nodiscard]] bool m_axis_tvalid() const override { return state_.is_valid; }
  void clock(const StreamControls& now) override {
    state_ = state_.next(loop_, now.s_axis_tvalid, now.m_axis_tready);
  }
  void reset() override { state_ = {}; }

 private:
  kind::Loop loop_;
  model::LoopState state_;
};

class ChainedHandshakes : public Handshakes {
 public:
  explicit ChainedHandshakes(const kind::Chained& kind)
      : matrix_(handshakes_of(kind.matrix)),
        dots_(kind.dots),
        keeps_matrix_(kind.keeps_matrix),
        is_single_clock_(kind.dots.clocks == 1) {}

  [[nodiscard]] bool s_axis_tready(const StreamControls& now) const override {
    if (!keeps_matrix_) return matrix_->s_axis_tready(to_matrix(now));
    return dots_.s_axis_tready(now) && (!is_single_clock_ || to_dots(now).s_axis_tvalid);
  }
  [[nodiscard]] bool m_axis_tvalid() const override { return dots_.m_axis_tvalid(); }

  void clock(const StreamControls& now) override {
    const StreamControls matrix = to_matrix(now);
    dots_.clock(to_dots(now));
    if (asks_) kept_ = now.q;
    asks_ = keeps_matrix_ &&
            (asks_ ? !matrix_->s_axis_tready(matrix) : now.s_axis_tvalid && kept_ != now.q);
    matrix_->clock(matrix);
  }

  void reset() override {
    matrix_->reset();
    dots_.reset();
    kept_.reset();
    asks_ = false;
  }

 private:
  [[nodiscard]] StreamControls to_matrix(const StreamControls& now) const {
    if (keeps_matrix_) return {asks_, asks_};
    return {now.s_axis_tvalid, dots_.s_axis_tready(now)};
  }

  [[nodiscard]] StreamControls to_dots(const StreamControls& now) const {
    const bool has_its_q = !keeps_matrix_ || (now.s_axis_tvalid && kept_ == now.q);
    return {has_its_q && matrix_->m_axis_tvalid(), now.m_axis_tready};
  }

  std::unique_ptr<Handshakes> matrix_;
  LoopHandshakes dots_;
  bool keeps_matrix_;
  bool is_single_clock_;
  bool asks_ = false;  // The matrix unit is offered the q that has changed.
  std::optional<Quaternion> kept_;
};

std::unique_ptr<Handshakes> handshakes_for(const kind::Pipelined& kind, const Spec& spec,
                                           std::optional<int> /*stall*/) {
  if (!kind.has_skid_buffer) return std::make_unique<BareHandshakes>(spec);
  return std::make_unique<PipelinedHandshakes>(spec);
}

std::unique_ptr<Handshakes> handshakes_for(const kind::Folded& kind, const Spec& /*spec*/,
                                           std::optional<int> /*stall*/) {
  return std::make_unique<FoldedHandshakes>(kind);
}

std::unique_ptr<Handshakes> handshakes_for(const kind::KeptMatrix& kind, const Spec& /*spec*/,
                                           std::optional<int> stall) {
  if (!stall) throw Error("this unit's timing needs the stall for a new q, which its header gives");
  return std::make_unique<KeptMatrixHandshakes>(kind.core.stages, *stall);
}

std::unique_ptr<Handshakes> handshakes_for(const kind::Loop& kind, const Spec& /*spec*/,
                                           std::optional<int> /*stall*/) {
  return std::make_unique<LoopHandshakes>(kind);
}

std::unique_ptr<Handshakes> handshakes_for(const kind::Chained& kind, const Spec& /*spec*/,
                                           std::optional<int> /*stall*/) {
  return std::make_unique<ChainedHandshakes>(kind);
}

}  // namespace

std::unique_ptr<Handshakes> handshakes_of(const Spec& spec, std::optional<int> new_q_stall) {
  if (spec.interface != Interface::axis)
    throw Error("only a unit with --interface axis has handshakes");
  return std::visit([&](const auto& kind) { return handshakes_for(kind, spec, new_q_stall); },
                    kind_of(spec));
}

}  // namespace quatrot
