// A library collects the modules that the cells of one file are instances of.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "generator/verilog/text.hpp"

namespace quatrot {

class ModuleLibrary {
 public:
  explicit ModuleLibrary(std::string unit_name) : unit_name_(std::move(unit_name)) {}

  /// Writes an instance of the module UNIT_`kind`, which the file then holds.
  std::string instance(const std::string& kind, const Connections& parameters,
                       const std::string& name, const Connections& ports);
  /// Adds a kind. `$MODULE` in its text stands for the module's name.
  void define(const std::string& kind, std::string text) { own_[kind] = std::move(text); }
  [[nodiscard]] bool defines(const std::string& kind) const { return own_.contains(kind); }

  /// Writes the modules that have an instance. Those from `define` come first.
  [[nodiscard]] std::string text() const;

 private:
  std::string unit_name_;
  std::map<std::string, std::string> own_;
  std::vector<std::string> used_;
};

}  // namespace quatrot
