// Seeded logs of every shape, whose errors' advice is followed to the end.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <random>
#include <sstream>

#include "tests/logs/expect.hpp"

namespace quatrot::test {
namespace {

using Texts = std::vector<std::string>;
using logs::Radix;

enum class Style : std::uint8_t { header, bare, labels, tuples, cells, tagged, memory, count };

/// One or two sensors among decoys that are near 0 or 1, as those are that spoil no norm.
class Log {
 public:
  explicit Log(std::uint64_t seed)
      : random_(seed), style_(static_cast<Style>(seed % static_cast<int>(Style::count))) {
    const bool has_names = style_ == Style::header || style_ == Style::labels;
    radix = style_ == Style::memory ? Radix::hex
            : one_in(5)             ? pick<Radix>({Radix::signed_codes, Radix::unsigned_codes})
                                    : Radix::real;
    w_last_ = one_in(2);
    if (one_in(3)) missing_ = random_() % 4;
    // With no name and no gap, a zero beside three components is a fourth.
    has_decoys_ = style_ != Style::memory &&
                  (has_names || style_ == Style::tuples || style_ == Style::cells || !missing_);
    sensors.resize(style_ != Style::tagged && style_ != Style::memory && style_ != Style::bare &&
                           one_in(4)
                       ? 2
                       : 1);
    components_ = pick<Texts>(
        {{"w", "x", "y", "z"},
         {"qw", "qx", "qy", "qz"},
         {"QuatReal", "QuatI", "QuatJ", "QuatK"},
         w_last_ ? Texts{"q4", "q1", "q2", "q3"} : Texts{"q[0]", "q[1]", "q[2]", "q[3]"}});
    separator_ = style_ == Style::cells    ? ","
                 : style_ == Style::memory ? pick<std::string>({" ", ""})
                                           : pick<std::string>({",", ", ", " ", "\t", ";"});
    mark_ = pick<std::string>({":", ": ", "=", " = "});
    is_stamped_ = style_ != Style::memory && one_in(3);
    is_mixed_ = style_ == Style::tagged && one_in(2);
    if ((style_ == Style::header || style_ == Style::bare) && one_in(2)) {
      lead_ = pick<std::string>({"\"frame 0\"", "img(1).jpg", "\"(0.5, 0.2, 0.1)\""});
      is_in_brackets_ = one_in(2);
    }
    if (style_ != Style::memory && one_in(3)) add_line("Logger ready");
    if (style_ == Style::header || style_ == Style::cells) add_line(row(0, true));
    for (int i = 0, count = 2 + static_cast<int>(random_() % 6); i < count; ++i) {
      if (is_mixed_) {
        add_line(fmt::format("Gyro: {}", fmt::join(Texts(4, number(0.25)), separator_)));
      }
      add_line(row(i, false));
    }
    if (style_ != Style::memory && one_in(3)) add_line("Done");
  }

  [[nodiscard]] bool is_whole() const { return !missing_; }
  [[nodiscard]] bool has_names() const {
    return style_ == Style::header || style_ == Style::labels;
  }

  std::string text;
  std::vector<Values> sensors;
  Radix radix = Radix::real;

 private:
  bool one_in(std::uint64_t n) { return random_() % n == 0; }

  template <class T>
  T pick(const std::vector<T>& choices) {
    return choices[random_() % choices.size()];
  }

  void add_line(const std::string& line) {
    text += (is_stamped_ ? "08:30:01.250 -> " : "") + line + "\n";
  }

  [[nodiscard]] std::string number(double value) const {
    const long code = std::lround(value * 16384);
    if (radix == Radix::hex) return fmt::format("{:04x}", code & 0xFFFF);
    if (radix == Radix::real) return fmt::format("{:.5f}", value);
    return std::to_string(radix == Radix::signed_codes ? code : code & 0xFFFF);
  }

  /// Each part is at least 0.2 in size, but that a named log may turn about one axis.
  std::array<double, 4> rotation() {
    std::array<double, 4> q{};
    for (double& part : q) part = static_cast<double>(40 + random_() % 60) * (one_in(2) ? 1 : -1);
    if (has_names() && is_flat_) q[2] = q[3] = 0;
    const double norm = std::hypot(std::hypot(q[0], q[1]), std::hypot(q[2], q[3]));
    for (double& part : q) part /= norm;
    q[0] = std::abs(q[0]);
    return q;
  }

  [[nodiscard]] std::string field(const std::string& name, double value, bool is_header) const {
    if (is_header) return name;
    return style_ == Style::labels ? name + mark_ + number(value) : number(value);
  }

  std::string row(int index, bool is_header) {
    Texts groups;
    if (!lead_.empty()) groups.push_back(is_header ? "what" : lead_);
    if (has_decoys_) groups.push_back(field("time", 0.001 * index, is_header));
    for (std::size_t sensor = 0; sensor < sensors.size(); ++sensor) {
      const auto q = is_header ? std::array<double, 4>{} : sensors[sensor].emplace_back(rotation());
      const std::string owner = sensors.size() == 1 ? "" : sensor == 0 ? "hip_" : "knee_";
      Texts parts;
      for (std::size_t place = 0; place < 4; ++place) {
        const std::size_t i = (place + (w_last_ ? 1 : 0)) % 4;
        if (i != missing_) parts.push_back(field(owner + components_[i], q.at(i), is_header));
      }
      const std::string joined = fmt::format("{}", fmt::join(parts, separator_));
      groups.push_back(style_ == Style::tuples               ? "(" + joined + ")"
                       : is_header && style_ == Style::cells ? owner + "imu"
                                                             : joined);
    }
    if (has_decoys_) groups.push_back(field("yawspeed", 0.002, is_header));
    const std::string line =
        fmt::format("{}", fmt::join(groups, style_ == Style::cells ? "\t" : separator_));
    return style_ == Style::tagged ? "Quat: " + line : is_in_brackets_ ? "(" + line + ")" : line;
  }

  std::mt19937_64 random_;
  Style style_;
  std::optional<std::size_t> missing_;
  Texts components_;
  std::string separator_;
  std::string mark_;
  std::string lead_;
  bool is_in_brackets_ = false;
  bool is_flat_ = one_in(3);
  bool w_last_ = false;
  bool has_decoys_ = false;
  bool is_stamped_ = false;
  bool is_mixed_ = false;
};

/// Each way to add what `error` offers to `options`.
std::vector<logs::ReadOptions> offered_in(const std::string& error,
                                          const logs::ReadOptions& options) {
  std::vector<logs::ReadOptions> offers;
  logs::ReadOptions offer = options;
  bool is_open = false;
  const Texts said = words(error + " .");
  for (std::size_t i = 0; i < said.size(); ++i) {
    const std::string word = said[i].substr(said[i].starts_with("(--") ? 1 : 0);
    const std::string value = i + 1 < said.size() ? said[i + 1] : "";
    const bool was_open = std::exchange(is_open, true);
    if (word == "--raw") {
      offer.radix = Radix::raw;
    } else if (word == "--derive-w") {
      offer.derive_w = true;
    } else if (word == "--skip-bad") {
      offer.skip_bad = true;
    } else if (word == "--radix" && (value.starts_with("hex") || value == "unsigned")) {
      offer.radix = said[++i] == "unsigned" ? Radix::unsigned_codes : Radix::hex;
    } else if (word == "--order" && (value == "wxyz" || value == "xyzw")) {
      offer.order = said[++i] == "wxyz" ? Order::wxyz : Order::xyzw;
      offer.columns.clear();
    } else if (word == "--columns" && value.find_first_of("123456789") == 0) {
      offer.columns = logs::split_list(said[++i]);
      offer.order.reset();
    } else if (word == "--match" && value != "with") {
      offer.match = said[++i];
    } else {
      is_open = false;
      if (was_open) offers.push_back(std::exchange(offer, options));
    }
  }
  return offers;
}

/// Whether `rows` are `truth`, turned by `shift` places as the wrong order would turn them.
bool agrees(const Values& rows, const Values& truth, std::size_t shift) {
  return std::ranges::equal(rows, truth, [&](const auto& row, const auto& q) {
    for (std::size_t i = 0; i < 4; ++i) {
      if (std::abs(std::abs(row.at((i + shift) % 4)) - std::abs(q.at(i))) > 1e-3) return false;
    }
    return true;
  });
}

/// Checks every result that the advice leads to, and returns whether one was a sensor's own.
bool follow_advice(const Log& log, const logs::ReadOptions& options, int steps) {
  const Outcome outcome = read_log(log.text, options);
  if (outcome.error.empty()) {
    const auto is_turned_by = [&](std::size_t shift) {
      return std::ranges::any_of(
          log.sensors, [&](const Values& truth) { return agrees(outcome.rows, truth, shift); });
    };
    // Three numbers without names may be any three, so --derive-w is offered only with an "if".
    const bool was_a_choice = options.order || !options.columns.empty();
    const bool is_the_users_claim = options.derive_w && !log.has_names();
    CHECK_MESSAGE((is_turned_by(0) ||
                   ((was_a_choice || options.derive_w) && (is_turned_by(1) || is_turned_by(3))) ||
                   is_the_users_claim),
                  outcome.notes);
    return is_turned_by(0);
  }
  INFO(outcome.error);
  bool is_reached = false;
  for (const auto& offer :
       steps > 0 ? offered_in(outcome.error, options) : std::vector<logs::ReadOptions>{}) {
    if (!offer.derive_w || !offer.order) is_reached |= follow_advice(log, offer, steps - 1);
  }
  return is_reached;
}

void check_advice(std::uint64_t first_seed, std::uint64_t count) {
  for (std::uint64_t seed = first_seed; seed < first_seed + count; ++seed) {
    const Log log(seed);
    INFO("seed " << seed << ":\n" << log.text);
    const bool is_reached = follow_advice(log, {}, 3);
    CHECK((is_reached || !log.is_whole()));
    for (const Order order : {Order::wxyz, Order::xyzw}) {
      if (log.is_whole() || log.has_names()) {
        follow_advice(log, {.order = order, .radix = log.radix}, 1);
      }
    }
  }
}

TEST_CASE("each option that is offered gives a true quaternion in one of the orders, or an error") {
  check_advice(0, 700);
}

TEST_SUITE("long") {
  TEST_CASE("advice holds over many more logs") { check_advice(700, 20'000); }
}

}  // namespace
}  // namespace quatrot::test
