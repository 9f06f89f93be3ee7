#include "measure/flows/fpga_wrapper.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace quatrot::measure {
namespace {

// A LUT takes three outputs that lie a byte apart. Neighbours may be copies of one sign, and
// nextpnr's router may never finish with a net on two inputs of a LUT.
constexpr int stride = 8;
constexpr int three_bytes = 3 * stride;

constexpr const char* wrapper_text = R"(module {name} (input clk, input in, output out);
  wire [{inputs}:0] feed;
  wire [{results}-1:0] result;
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
      localparam integer AT = i / {stride} * 3 * {stride} + i % {stride};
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
  const int folds = outputs / three_bytes * stride + std::min(outputs % three_bytes, stride);
  const int results = (outputs + three_bytes - 1) / three_bytes * three_bytes;
  std::string padding;
  for (int bit = outputs; bit < results; ++bit) {
    padding += fmt::format("  assign result[{}] = 1'b0;\n", bit);
  }
  const std::string name = top + "_on_three_pins";
  const auto shift = fmt::format(fmt::runtime(primitives.flip_flop), "feed[i]", "feed[i+1]");
  const auto xor4 = fmt::format(fmt::runtime(primitives.xor4), "signature[i]", "result[AT]",
                                fmt::format("result[AT+{}]", stride),
                                fmt::format("result[AT+{}]", 2 * stride), "parity");
  const auto hold = fmt::format(fmt::runtime(primitives.flip_flop), "parity", "signature[i+1]");
  return {name,
          fmt::format(wrapper_text, fmt::arg("name", name), fmt::arg("top", top),
                      fmt::arg("inputs", inputs), fmt::arg("folds", folds),
                      fmt::arg("results", results), fmt::arg("stride", stride),
                      fmt::arg("padding", padding), fmt::arg("connections", connections),
                      fmt::arg("shift", shift), fmt::arg("xor4", xor4), fmt::arg("hold", hold)),
          inputs + folds};
}

}  // namespace quatrot::measure
