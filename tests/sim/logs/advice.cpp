// Seeded logs of every shape, whose errors' advice is followed to the end.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <iomanip>
#include <map>
#include <random>
#include <sstream>

#include "tests/sim/logs/expect.hpp"

namespace quatrot::test {
namespace {

using Texts = std::vector<std::string>;
using logs::Radix;

const std::map<std::string, Radix> radixes = {
    {"signed", Radix::signed_codes}, {"unsigned", Radix::unsigned_codes}, {"hex", Radix::hex}};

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

/// Returns the options of each offer in `message`. An offer takes the place of those given.
std::vector<logs::ReadOptions> offered_in(const std::string& message) {
  std::vector<logs::ReadOptions> offers(contains(message, ". Leave out --") ? 1 : 0);
  std::istringstream lines(message);
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("  --")) continue;
    offers.emplace_back();
    std::istringstream said(line.substr(0, line.find("   ")));
    const auto value = [&] {
      std::string text;
      said >> std::quoted(text, '\'');
      return text;
    };
    for (std::string word; said >> word;) {
      logs::ReadOptions& offer = offers.back();
      offer.derive_w |= word == "--derive-w";
      offer.skip_bad |= word == "--skip-bad";
      if (word == "--raw") offer.radix = Radix::raw;
      if (word == "--radix") offer.radix = radixes.at(value());
      if (word == "--order") offer.order = value() == "wxyz" ? Order::wxyz : Order::xyzw;
      if (word == "--columns") offer.columns = logs::split_list(value());
      if (word == "--match") offer.match = value();
      if (word == "or") offers.emplace_back();
    }
  }
  return offers;
}

/// Whether `options` read at least `least` rows of `text` with a norm near 1, and few others.
bool works(const std::string& text, const logs::ReadOptions& options, std::size_t least) {
  const Outcome outcome = read_log(text, options);
  const auto units =
      static_cast<std::size_t>(std::ranges::count_if(outcome.rows, [](const auto& q) {
        return std::abs(std::hypot(std::hypot(q[0], q[1]), std::hypot(q[2], q[3])) - 1) < 0.011;
      }));
  return outcome.error.empty() && units >= least && outcome.rows.size() <= units + 2;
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
bool follow_advice(const Log& log, const logs::ReadOptions& options) {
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
  for (const auto& offer : offered_in(outcome.error)) {
    REQUIRE(works(log.text, offer, log.sensors[0].size()));
    is_reached |= follow_advice(log, offer);
  }
  return is_reached;
}

void check_advice(std::uint64_t first_seed, std::uint64_t count) {
  for (std::uint64_t seed = first_seed; seed < first_seed + count; ++seed) {
    const Log log(seed);
    INFO("seed " << seed << ":\n" << log.text);
    const bool is_reached = follow_advice(log, {});
    CHECK((is_reached || !log.is_whole()));
    for (const Order order : {Order::wxyz, Order::xyzw}) {
      if (log.is_whole() || log.has_names()) {
        follow_advice(log, {.order = order, .radix = log.radix});
      }
    }
  }
}

/// Returns `text` with one line cut short, given a word, or replaced by a line of other numbers.
std::string damaged(std::string text, std::mt19937_64& random) {
  const std::size_t at = random() % text.size();
  const std::size_t end = text.find('\n', at);
  const Texts endings = {"", "nan", " oops", "\nCal: 0.6 0 0.8 0", "\n0 0 0 0"};
  return text.replace(at, end - at, endings[random() % endings.size()]);
}

/// Gives wrong options for damaged logs, and returns how many offers it has checked.
std::size_t check_offers(std::uint64_t first_seed, std::uint64_t count) {
  const std::vector<logs::ReadOptions> mistakes = {{},
                                                   {.order = Order::xyzw},
                                                   {.columns = {"1", "2", "3", "4"}},
                                                   {.radix = Radix::raw},
                                                   {.radix = Radix::hex},
                                                   {.derive_w = true},
                                                   {.skip_bad = true}};
  std::size_t checked = 0;
  for (std::uint64_t seed = first_seed; seed < first_seed + count; ++seed) {
    std::mt19937_64 random(seed);
    const Log log(seed);
    const std::string text = damaged(log.text, random);
    const Outcome outcome = read_log(text, mistakes[random() % mistakes.size()]);
    INFO("seed " << seed << ":\n" << text << outcome.notes << outcome.error);
    for (const auto& offer : offered_in(outcome.notes + outcome.error)) {
      CHECK(works(text, offer, std::max<std::size_t>(log.sensors[0].size(), 3) - 2));
      ++checked;
    }
  }
  return checked;
}

TEST_CASE("each option that is offered gives a true quaternion in one of the orders") {
  check_advice(0, 350);
}

TEST_CASE("each option that is offered works, also for a damaged log and after a wrong option") {
  CHECK(check_offers(0, 500) > 250);
}

TEST_CASE("the check of an offer notices an error, lost rows and a wrong norm") {
  const std::string text = "a 0.6 0.8 0 0 1\nb 0.6 0.8 0 0 1\nc 0.6 0.8 0 0 1\n";
  CHECK(works(text, offered_in("  --columns 2,3,4,5").at(0), 3));
  for (const char* offer : {"  --raw", "  --match b --columns 2,3,4,5", "  --columns 3,4,5,6"}) {
    CHECK_FALSE(works(text, offered_in(offer).at(0), 3));
  }
}

void expect_no_offer(const std::string& text, const Texts& parts,
                     const logs::ReadOptions& options = {}) {
  expect_error(text, parts, options);
  const std::string error = read_log(text, options).error;
  CHECK_MESSAGE(offered_in(error).empty(), error);
}

TEST_CASE("nothing is offered that loses the rows of its kind") {
  expect_no_offer("a.jpg 0.2 0.1 0.3 0\nb.jpg 0.6 0 0.8 0\nc.jpg 0.1 0.1 0 0\n",
                  {"found no quaternion", "are in 2, 3, 4, 5"});
  expect_no_offer("start\nwait\nready\nCal: 0.6 0 0.8 0\nstop\n", {"are in 2, 3, 4, 5"});
  std::string twice = "lucky 0.6 0 0.8 0\nlucky 0.6 0 0.8 0\n";
  for (int i = 0; i < 40; ++i) twice += fmt::format("shot{} 0.2 0.1 0.3 0\n", i / 2);
  expect_no_offer(twice, {"found no quaternion"});
  expect_no_offer("w,x,y,z\n1,0,0,0\nnan,0,0,0\nnan,0,0,0\n1,0,0,0\n", {"line 3"});
}

TEST_CASE("nothing is offered that takes another quantity") {
  expect_no_offer("a,b,c,mag_z\n0.6,0,0.8,0.01\n", {"found no quaternion", "4 (mag_z)"});
  expect_no_offer("ax,ay,az\n0.6,0,0.1\n", {"no line holds four numbers"});
  const std::string pair = "ACC 0.6 0 0.8 0.01\nBAT 3.7 0.2 0.1 0\n";
  expect_no_offer(pair + pair, {});
}

TEST_CASE("three numbers that leave no w may be angles") {
  const std::string text = "45.5 -10.25 3\n46.5 -10.5 2\n";
  expect_no_offer(text, {"cannot be x, y and z", "may be angles"});
  expect_no_offer(text, {"cannot be x, y or z", "may be an angle"}, {.derive_w = true});
  expect_no_offer("x,y,z\n" + text, {"may be angles"});
  expect_no_offer("run a\nrun b\nw: 4000\nx: 0\ngo on\nstop now\n", {"no line holds four numbers"},
                  {.radix = Radix::hex});
}

TEST_CASE("a title that passes for a header is set aside by the offer") {
  const std::string text = "Name, where and how [X Y Z W P Q R]\nshot 7 8 9 0.1 0.3 -0.5 0.806\n";
  const auto offers = offered_in(read_log(text).error);
  REQUIRE(offers.size() == 2);
  CHECK_FALSE(offers[0].skip_bad);
  expect_sample(text, offers[0]);
}

TEST_CASE("another radix is tried on the file's own lines, not on those that hex has joined") {
  expect_no_offer("0\n16384\n0\n0\n16384\n0\n0\n0\n", {}, {.radix = Radix::hex});
}

TEST_CASE("a bad row beyond the lines that are tried gets the offer of --skip-bad") {
  std::string text = "w,x,y,z\n";
  for (int i = 0; i < 1200; ++i) text += "1,0,0,0\n";
  expect_error(text + "nan,0,0,0\n", {"line 1202", "Give:\n  --skip-bad"});
}

TEST_SUITE("long") {
  TEST_CASE("advice holds over many more logs") {
    check_advice(350, 5000);
    CHECK(check_offers(500, 10'000) > 5000);
  }
}

}  // namespace
}  // namespace quatrot::test
