#include "support/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>

namespace quatrot {
namespace {

constexpr auto redraw_interval = std::chrono::milliseconds(250);

// There is one line, and it belongs to the outermost piece of work.
std::atomic<bool> line_taken = false;

std::string duration_text(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", seconds);
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

// A line that wraps could not be drawn over.
void draw_line(const std::string& text) {
  winsize size{};
  const bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  std::fputs(("\r\033[K" + text.substr(0, known ? size.ws_col - 1 : 79)).c_str(), stderr);
}

}  // namespace

std::string progress_line(const std::string& label, std::uint64_t done, std::uint64_t total,
                          double seconds) {
  if (total == 0) return fmt::format("{}: {}", label, duration_text(seconds));
  if (done == 0) return fmt::format("{}: 0 % after {}", label, duration_text(seconds));
  const double share = std::min(1.0, static_cast<double>(done) / static_cast<double>(total));
  return fmt::format("{}: {} %, {} left", label, static_cast<int>(100 * share),
                     duration_text(seconds * (1 - share) / share));
}

Progress::Progress(std::string label, std::uint64_t total) {
  if (isatty(STDERR_FILENO) == 0 || line_taken.exchange(true)) return;
  painter_ = std::thread([this, total, label = std::move(label), ended = ended_.get_future()] {
    const auto start = std::chrono::steady_clock::now();
    bool drawn = false;
    while (ended.wait_for(redraw_interval) == std::future_status::timeout) {
      const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
      draw_line(progress_line(label, done_, total, spent.count()));
      drawn = true;
    }
    if (drawn) draw_line("");
  });
}

Progress::~Progress() {
  if (!painter_.joinable()) return;
  ended_.set_value();
  painter_.join();
  line_taken = false;
}

}  // namespace quatrot
