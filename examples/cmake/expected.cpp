// Prints the codes that the 12-bit unit gives for a turn of 120 degrees about (1, 1, 1).
#include <iostream>
#include <quatrot/model.hpp>

int main() {
  const quatrot::Model model(quatrot::resolve({.width = 12}));
  const quatrot::Result result = model({512, 512, 512, 512});
  for (const auto& entry : result.r) std::cout << entry.low() << ' ';
  std::cout << (result.overflow ? "overflow" : "in range") << '\n';
}
