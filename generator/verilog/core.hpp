// A core is a pipeline behind plain ports. For AXI-Stream, a shell carries the samples to it and
// from it.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "generator/spec/ports.hpp"

namespace quatrot {

/// Puts a pipeline's statements behind plain ports, with a valid bit if it is clocked.
std::string core_module(const Spec& spec, const std::string& name, const Signature& signature,
                        int stages, const std::string& statements);

/// Writes the AXI-Stream top module round NAME_core, which has `signature` and `stages`. The
/// `intake` declares `ce`, `side`, the core's inputs and the bit that `core_valid` names.
std::string shell_module(const Spec& spec, const Signature& signature, int stages,
                         const std::string& intake, const std::string& core_valid);

/// Declares `offered`, which holds these inputs with tlast and tuser.
std::string offered_sample(const Fields& inputs);

/// Instantiates NAME_`role`, and declares its outputs. A port takes the wire of its own name,
/// unless it is among the `wires`.
std::string inner_instance(const Spec& spec, const std::string& role, const Signature& signature,
                           const std::vector<Port>& ports,
                           std::map<std::string, std::string> wires);

/// Writes a condition that has many readers, and the register that this needs. That register
/// takes `never`, a condition that is always false.
std::string buffered(const Spec& spec, const std::string& condition);
std::string zero_register(const Spec& spec, const std::string& never = "held_valid_q && ready_q");

/// Declares `ce` as the condition, which is true whenever `valid` is not.
std::string enable_wire(const Spec& spec, const std::string& condition, const std::string& valid);

/// Tells whether synthesis leaves a register to drive all its readers without buffers.
bool buffers_only_gates(const Spec& spec);

}  // namespace quatrot
