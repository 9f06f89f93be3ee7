// The C++ that is compiled with each design. It is kept as text so that the program needs no files.
#pragma once

#include <string_view>

namespace quatrot::cosim {

/// This must match the declaration in `shim_source`.
struct ShimPort {
  const char* name;  ///< It is null after the last port.
  void* data;
  int width;
  bool is_input;
};

/// This follows the Verilated model's sources and a definition of QUATROT_PORTS.
inline constexpr std::string_view shim_source = R"shim(
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

namespace {

struct ShimPort {
  const char* name;
  void* data;
  int width;
  bool is_input;
};

struct Instance {
  VerilatedContext context;
  std::unique_ptr<Vtop> top;
  std::vector<ShimPort> ports;
  std::string fault;
#if VM_TRACE
  VerilatedVcdC waves;
#endif
};

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

Instance* quatrot_open(int seed, int power_on, const ShimPort** ports) {
  Instance* instance = new Instance;
  instance->context.threads(1);
  instance->context.randReset(power_on);
  instance->context.randSeed(seed);
  instance->context.traceEverOn(VM_TRACE);
  instance->top.reset(new Vtop(&instance->context));
  Vtop& top = *instance->top;
  instance->ports = {QUATROT_PORTS{}};
  *ports = instance->ports.data();
  return instance;
}

const char* quatrot_eval(Instance* instance, uint64_t time) {
  if (Verilated::threadContextp() != &instance->context) {
    Verilated::threadContextp(&instance->context);
  }
  try {
    instance->top->eval();
  } catch (const std::exception& fault) {
    return (instance->fault = fault.what()).c_str();
  }
#if VM_TRACE
  if (instance->waves.isOpen()) instance->waves.dump(time);
#endif
  return nullptr;
}

bool quatrot_trace(Instance* instance, const char* path) {
#if VM_TRACE
  instance->top->trace(&instance->waves, 99);
  instance->waves.set_time_unit("1ns");
  instance->waves.set_time_resolution("1ns");
  instance->waves.open(path);
  return instance->waves.isOpen();
#else
  return false;
#endif
}

void quatrot_close(Instance* instance) {
  Verilated::threadContextp(&instance->context);
  delete instance;
}

}
#pragma GCC visibility pop
)shim";

/// Left alone, Verilator's library would end our process for $finish or a loop that never
/// settles, and with status 0 for the first.
inline constexpr std::string_view runtime_source = R"shim(
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL
#include "verilated.cpp"
#include "verilated_threads.cpp"
#include <stdexcept>

void vl_fatal(const char*, int line, const char*, const char* message) {
  throw std::runtime_error("line " + std::to_string(line) + ": " + message);
}
void vl_finish(const char* file, int line, const char* scope) {
  vl_fatal(file, line, scope, "$finish");
}
void vl_stop(const char* file, int line, const char* scope) {
  vl_fatal(file, line, scope, "$stop, $error or $fatal");
}
)shim";

inline constexpr std::string_view trace_source = "#include \"verilated_vcd_c.cpp\"\n";

}  // namespace quatrot::cosim
