#include "sim/sweep/measure/fpga_wrapper.hpp"

#include <fmt/format.h>

namespace quatrot::sweep {
namespace {

constexpr int outputs_per_lut = 3;

constexpr const char* wrapper_text = R"(module {name} (input clk, input in, output out);
  wire [{inputs}:0] feed;
  wire [3*{folds}-1:0] result;
  wire [{folds}:0] signature;
  assign feed[0] = in;
  assign signature[0] = 1'b0;
  assign out = signature[{folds}];
{padding}
  {top} unit ({connections});

  genvar i;
  generate
    for (i = 0; i < {inputs}; i = i + 1) begin : shift
      {shift};
    end
    for (i = 0; i < {folds}; i = i + 1) begin : fold
      wire parity;
      {xor4};
      {hold};
    end
  endgenerate
endmodule
)";

}  // namespace

Wrapper fpga_wrapper(const std::string& top, const std::vector<Port>& ports,
                     const Primitives& primitives) {
  std::string connections;
  int inputs = 0;
  int outputs = 0;
  for (const auto& port : ports) {
    std::string net = "clk";
    if (port.name != "clk") {
      int& used = port.is_input ? inputs : outputs;
      net = port.is_input ? fmt::format("feed[{}:{}]", used + port.width, used + 1)
                          : fmt::format("result[{}:{}]", used + port.width - 1, used);
      used += port.width;
    }
    connections += fmt::format("{}.{}({})", connections.empty() ? "" : ", ", port.name, net);
  }
  const int folds = (outputs + outputs_per_lut - 1) / outputs_per_lut;
  std::string padding;
  for (int bit = outputs; bit < folds * outputs_per_lut; ++bit) {
    padding += fmt::format("  assign result[{}] = 1'b0;\n", bit);
  }
  const std::string name = top + "_on_three_pins";
  const auto shift = fmt::format(fmt::runtime(primitives.flip_flop), "feed[i]", "feed[i+1]");
  const auto xor4 = fmt::format(fmt::runtime(primitives.xor4), "signature[i]", "result[3*i]",
                                "result[3*i+1]", "result[3*i+2]", "parity");
  const auto hold = fmt::format(fmt::runtime(primitives.flip_flop), "parity", "signature[i+1]");
  return {name,
          fmt::format(wrapper_text, fmt::arg("name", name), fmt::arg("top", top),
                      fmt::arg("inputs", inputs), fmt::arg("folds", folds),
                      fmt::arg("padding", padding), fmt::arg("connections", connections),
                      fmt::arg("shift", shift), fmt::arg("xor4", xor4), fmt::arg("hold", hold)),
          inputs + folds};
}

}  // namespace quatrot::sweep
