#include "sim/cosim/simulation.hpp"

#include <dlfcn.h>

#include <climits>
#include <mutex>

#include "quatrot/error.hpp"
#include "sim/cosim/shim.hpp"

namespace quatrot::cosim {
namespace {

std::shared_ptr<void> load_library(const VerilogSource& design) {
  if (void* const library = ::dlopen(compile(design).c_str(), RTLD_NOW | RTLD_LOCAL)) {
    return {library, ::dlclose};
  }
  throw Error("cannot load the model of " + design.source + ": " + ::dlerror() +
              "; if programs may not run from that folder, set QUATROT_CACHE to another");
}

template <class Function>
Function* shim_function(const std::shared_ptr<void>& library, const char* name) {
  void* const address = ::dlsym(library.get(), name);
  if (address == nullptr) throw Error(std::string("the compiled model lacks ") + name);
  return reinterpret_cast<Function*>(address);
}

}  // namespace

Simulation::Simulation(const VerilogSource& design, std::uint64_t seed, PowerOn power_on)
    : source_(design.source),
      library_(load_library(design)),
      eval_(shim_function<Eval>(library_, "quatrot_eval")) {
  // Verilator's seeding is shared between threads, and it takes a seed of 0 for "any".
  static std::mutex seeding;
  const std::lock_guard lock(seeding);
  const ShimPort* port = nullptr;
  const auto open = shim_function<void*(int, int, const ShimPort**)>(library_, "quatrot_open");
  instance_.reset(open(static_cast<int>(seed % INT_MAX) + 1, static_cast<int>(power_on), &port),
                  shim_function<void(void*)>(library_, "quatrot_close"));
  for (; port->name != nullptr; ++port) {
    pins_.push_back({port->name, port->is_input, Signal(port->data, port->width)});
  }
}

Signal Simulation::signal(const std::string& name) const {
  const auto pin = std::ranges::find(pins_, name, &Pin::name);
  return pin == pins_.end() ? Signal() : pin->signal;
}

void Simulation::trace(const std::filesystem::path& vcd) {
  const auto start = shim_function<bool(void*, const char*)>(library_, "quatrot_trace");
  if (!start(instance_.get(), vcd.c_str())) throw Error("cannot write " + vcd.string());
}

void Simulation::stop(const char* fault) const {
  throw Error(source_ + " stopped the simulation at " + fault);
}

}  // namespace quatrot::cosim
