// Seeded random files, each saved in a random way.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <random>

#include "tests/sim/logs/expect.hpp"

namespace quatrot::test {
namespace {

class Saver {
 public:
  explicit Saver(std::uint64_t seed) : random_(seed) {
    separator_ = pick({",", ", ", ";", "\t", " ", "   ", "|"});
    line_end_ = pick({"\n", "\r\n", "\r"});
    quoted_ = one_in(4);
    decimal_comma_ = one_in(2) && (quoted_ || separator_[0] != ',');
    trailing_ = one_in(4);
    roles_ = std::string("wxyz") + std::string("tabc").substr(0, random_() % 5);
    std::ranges::shuffle(roles_, random_);
  }

  bool one_in(std::uint64_t n) { return random_() % n == 0; }

  std::string pick(const std::vector<std::string>& choices) {
    return choices[random_() % choices.size()];
  }

  std::string top() {
    const std::string pattern = pick({"{}", "q{}", "Quat_{}", "pose.orientation.{}", "q_{}[-]"});
    std::vector<std::string> names;
    for (const char role : roles_) {
      const std::size_t decoy = std::string_view("abc").find(role);
      if (role >= 'w') names.push_back(fmt::format(fmt::runtime(pattern), role));
      if (role == 't') names.emplace_back("time");
      if (decoy < 3) names.push_back(fmt::format("pos_{}", "xyz"[decoy]));
    }
    return pick({"", "Flight log", "# saved by a test", "rate: 100"}) + line_end_ +
           (!quoted_ && one_in(3) ? "# " : "") + line(names);
  }

  /// `spoil` puts a word in place of y.
  std::string row(Values& rows, bool spoil) {
    std::array<double, 4> q{};
    for (double& value : q) value = (static_cast<int>(random_() % 20001) - 10000) / 10000.0;
    if (!spoil) rows.push_back(q);
    std::vector<std::string> fields;
    for (const char role : roles_) {
      const double value = role >= 'w' ? q.at(role - 'w') : static_cast<double>(random_() % 999);
      fields.push_back(fmt::format(fmt::runtime(pick({"{}", "{:+.4f}", "{:.6E}"})), value));
      if (decimal_comma_) std::ranges::replace(fields.back(), '.', ',');
      if (spoil && role == 'y') fields.back() = pick({"nan", "x1", "1e200"});
    }
    return line(fields) + (one_in(8) ? line_end_ : "");
  }

  /// ASCII `text` in UTF-8, UTF-16 or UTF-32.
  std::string encoded(const std::string& text) {
    const std::size_t bytes = std::size_t{1} << (random_() % 3);
    if (bytes == 1) return pick({"", "\uFEFF"}) + text;
    const bool big_endian = one_in(2);
    std::string result;
    const auto put = [&](unsigned code) {
      for (std::size_t i = 0; i < bytes; ++i) {
        result += static_cast<char>(code >> 8 * (big_endian ? bytes - 1 - i : i));
      }
    };
    if (bytes == 4 || one_in(2)) put(0xFEFF);
    for (const char c : text) put(static_cast<unsigned>(c));
    return result;
  }

 private:
  [[nodiscard]] std::string line(std::vector<std::string> fields) const {
    for (std::string& field : fields) field = quoted_ ? '"' + field + '"' : field;
    return fmt::format("{}{}{}", fmt::join(fields, separator_), trailing_ ? separator_ : "",
                       line_end_);
  }

  std::mt19937_64 random_;
  std::string separator_;
  std::string line_end_;
  std::string roles_;
  bool quoted_ = false;
  bool decimal_comma_ = false;
  bool trailing_ = false;
};

TEST_CASE("however a table is saved and its bytes arrive, every row is read or counted") {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    Saver saver(seed);
    Values rows;
    std::string text = saver.top();
    const std::uint64_t count = seed % 100 == 0 ? 1500 : 6;
    for (std::uint64_t i = 0; i < count; ++i) text += saver.row(rows, i != 3 && saver.one_in(10));
    INFO("seed " << seed << ":\n" << text.substr(0, 1000));
    const std::string bytes = saver.encoded(text);

    const Outcome outcome = read_log(bytes, {.skip_bad = true});
    CHECK_MESSAGE(outcome.rows == rows, outcome.error);
    CHECK(outcome.skipped == count - rows.size());
    CHECK(read_log(bytes).error.empty() == (rows.size() == count));
    if (count < 100) CHECK(read_log(bytes, {.skip_bad = true}, 7 + seed % 40) == outcome);
  }
}

/// Four cells of numbers among texts that hold numbers, brackets and separators.
struct Wrapped {
  explicit Wrapped(std::uint64_t seed) : saver(seed) {
    const std::string separator = saver.pick({",", ", ", ";", "\t", "  "});
    const std::string stamp = saver.pick({"", "10:00:00.000 -> ", "[10:00:00] "});
    const std::string brackets = saver.pick({"{}", "({})", "[{}]"});
    const auto add_line = [&](const std::vector<std::string>& cells) {
      text += stamp + fmt::format(fmt::runtime(brackets), fmt::join(cells, separator)) + "\n";
    };
    const bool by_spaces = separator[0] == ' ';
    const auto some_text = [&] {
      return saver.pick({by_spaces ? "\"frame 0\"" : "frame 0", "img(1).jpg", "\"(0.5, 0.2, 0.3)\"",
                         "\"[4.5; 2.0 3.0]\"", "\"a) b, c\"", "t=0.01"});
    };
    const std::string before = some_text();
    const std::string after = saver.one_in(2) ? some_text() : "";
    const auto cells = [&](const std::string& first, std::vector<std::string> four,
                           const std::string& last) {
      four.insert(four.begin(), first);
      if (!after.empty()) four.push_back(last);
      return four;
    };
    if (saver.one_in(2)) add_line(cells("what", {"Scalar", "Vx", "Vy", "Vz"}, "note"));
    first_column = 2 + (by_spaces ? words(stamp).size() : 0);
    // Some are not of unit norm, and in some the last is small enough to be traded for a neighbour.
    const std::array<double, 4> q = saver.one_in(3)   ? std::array{0.1, 0.2, -0.3, 0.4}
                                    : saver.one_in(2) ? std::array{0.6, -0.64, 0.48, 0.02}
                                                      : sample;
    // There the last number shares its cell with the bracket, so the row has no four plain cells.
    may_be_refused =
        !stamp.empty() && brackets != "{}" && after.empty() && (q[3] == 0.4 || separator == "\t");
    std::vector<std::string> four;
    four.reserve(q.size());
    for (const double value : q) four.push_back(fmt::format("{}", value));
    do {
      add_line(cells(before.starts_with("img") && saver.one_in(2) ? "a.jpg" : before, four, after));
      rows.push_back(q);
    } while (!saver.one_in(3));
  }

  Saver saver;
  std::string text;
  Values rows;
  std::size_t first_column = 0;
  bool may_be_refused = false;
};

TEST_CASE("stamps, brackets and texts with numbers move no column and hide no row") {
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    const Wrapped log(seed);
    INFO("seed " << seed << ":\n" << log.text);
    logs::ReadOptions by_number;
    for (std::size_t i = 0; i < 4; ++i)
      by_number.columns.push_back(std::to_string(log.first_column + i));
    for (const auto& options : {by_number, logs::ReadOptions{.order = Order::wxyz}}) {
      const Outcome outcome = read_log(log.text, options);
      if (log.may_be_refused && !outcome.error.empty()) continue;
      CHECK_MESSAGE(outcome.rows == log.rows, outcome.error, outcome.notes);
    }
  }
}

TEST_CASE("a file cut at any byte gives its whole rows, and never a wrong one silently") {
  const std::string top = "t,w,x,y,z\n1,0.100,0.300,-0.500,0.806\n";
  const std::string last = "2,0.100,0.300,-0.500,0.806";
  for (std::size_t length = 1; length < last.size(); ++length) {
    const Outcome outcome = read_log(top + last.substr(0, length));
    CHECK(outcome.rows.at(0) == sample);
    CHECK(contains(outcome.error + outcome.notes, "cut short"));
  }
}

}  // namespace
}  // namespace quatrot::test
