#include "sim/sweep/interruption.hpp"

#include <unistd.h>

#include <csignal>
#include <string_view>

#include "sim/support/cleanup.hpp"

namespace quatrot::sweep {
namespace {

void (*clean_up_and_end)(int) = nullptr;

void tell_and_end(int signal) {
  constexpr std::string_view hint =
      "\ninterrupted: finished steps are kept, so run the same command to resume\n";
  [[maybe_unused]] const auto written = write(STDERR_FILENO, hint.data(), hint.size());
  clean_up_and_end(signal);
}

}  // namespace

void tell_how_to_resume_on_interrupt() {
  change_leftovers([](Leftovers&) {});  // Its first call sets the handler that ends the program.
  struct sigaction action {};
  sigaction(SIGINT, nullptr, &action);
  if (action.sa_handler == SIG_IGN || action.sa_handler == tell_and_end) return;
  clean_up_and_end = action.sa_handler;
  action.sa_handler = tell_and_end;
  sigaction(SIGINT, &action, nullptr);
}

}  // namespace quatrot::sweep
