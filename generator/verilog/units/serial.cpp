#include "generator/verilog/units/serial.hpp"

#include <fmt/format.h>

#include <sstream>

#include "generator/verilog/fields.hpp"
#include "generator/verilog/interface.hpp"
#include "generator/verilog/text.hpp"

namespace quatrot {
namespace {

// A line that starts with letters and `|` is written only if the unit has all those traits:
//   M gives the matrix, R rotates;  N normalises, U does not;  O has an overflow flag;
//   H lets the source hold the sample, I has an input register.
constexpr const char* loop =
    R"(H|  // The source holds its sample until s_axis_tready, which comes last. So no register takes it.
I|  // The sample waits in these registers until its last result is stored.
  wire ends;
H|  wire has_sample = s_axis_tvalid;
H|  wire [USER_WIDTH:0] side = {s_axis_tuser, s_axis_tlast};
H|  assign s_axis_tready = ends;
I|$INPUT_REGISTER

  // Count rows i and columns j from 1 to 3. Then entry (i, j) is the sum over k, from 0 to 3, of
  // +-q[k] * q[k ^ i ^ j], so one loop serves all nine. It multiplies as on paper: for each bit b
  // of the second factor, from the lowest up, it adds the four first factors in turn, and then
  // shifts the sum right. The sign bit counts negatively. One more clock stores the result.
R|  // After each row comes j = 0, in which the same loop sums v[k] * row[k].
N|  // Before all comes i = j = 0, which gives |q|^2. Each entry is then divided by that.
  function integer larger(input integer one, input integer other);
    larger = one > other ? one : other;
  endfunction
U|  localparam integer DROP = 2 * FRAC - OUT_FRAC;  // Rounding drops this many bits of an entry.
N|  localparam integer DROP = 0;  // The division takes an exact entry.
M|  localparam integer ACC = larger(WIDTH + 3, DROP + 2), BITS = WIDTH;
R|  localparam integer ACC = larger(larger(WIDTH, VECTOR_WIDTH) + 3, larger(DROP, OUT_FRAC) + 2);
R|  localparam integer BITS = larger(WIDTH, OUT_WIDTH), ROW_SIGN = OUT_WIDTH - 1;
  localparam integer COUNT = $clog2(BITS), SIGN = WIDTH - 1;
  // A sum starts at the bias that rounds it.
  localparam [ACC-1:0] BIAS = $ENTRY_BIAS;
R|  localparam [ACC-1:0] DOT_BIAS = $DOT_BIAS;

  reg $STATES;  // With none of these, the unit is idle.
  reg [1:0] i, j, k;
  reg [COUNT-1:0] b;
  reg [ACC-1:0] acc;  // This is the top of the sum, and `low` takes the bits that leave it.
  reg [BITS-1:0] low;
R|  reg [OUT_WIDTH-1:0] row0, row1, row2;
N|  reg [2*WIDTH:0] norm;
N|  reg [OUT_FRAC+1:0] quotient;

  // One step adds or subtracts a first factor, if bit b of its second factor is set.
  wire [1:0] m = k ^ i ^ j;
  wire [WIDTH-1:0] q_k = k[1] ? (k[0] ? q3 : q2) : (k[0] ? q1 : q0);
  wire [WIDTH-1:0] q_m = (m[1] ? (m[0] ? q3 : q2) : (m[0] ? q1 : q0)) >> b;
  wire is_ahead = $AHEAD;
  wire is_minus = i == j ? k != 0 && k != i$AND_NO_NORM : is_ahead && (k == 0 || m == 0);
M|  wire [ACC-1:0] factor = {{(ACC-WIDTH){q_k[WIDTH-1]}}, q_k};
M|  wire is_set = adding && q_m[0];
M|  wire is_sign = b == SIGN[COUNT-1:0];
M|  wire negate = is_minus != is_sign;
M|  wire unused_bits = &{1'b0, q_m};
R|  wire is_dot = j == 0$AND_NO_NORM;
R|  wire [VECTOR_WIDTH-1:0] v_k = k[1] ? v2 : k[0] ? v1 : v0;
R|  wire [OUT_WIDTH-1:0] row_k = (k[1] ? row2 : k[0] ? row1 : row0) >> b;
R|  wire [ACC-1:0] factor = is_dot ? {{(ACC-VECTOR_WIDTH){v_k[VECTOR_WIDTH-1]}}, v_k}
R|      : {{(ACC-WIDTH){q_k[WIDTH-1]}}, q_k};
R|  wire is_set = adding && (is_dot ? row_k[0] && k != 3 : q_m[0]);
R|  wire is_sign = b == (is_dot ? ROW_SIGN[COUNT-1:0] : SIGN[COUNT-1:0]);
R|  wire negate = (is_minus && !is_dot) != is_sign;
R|  wire unused_bits = &{1'b0, q_m, row_k};
  wire [ACC-1:0] term = (is_set ? factor : 0) ^ {ACC{negate}};
  wire [ACC-1:0] sum = acc + term + {{(ACC-1){1'b0}}, negate};
  wire signed [2*WIDTH+1:0] total = {acc[WIDTH+1:0], low[BITS-1-:WIDTH]};
R|  wire signed [VECTOR_WIDTH+OUT_WIDTH+1:0] dot = {acc[VECTOR_WIDTH+1:0], low[BITS-1-:OUT_WIDTH]};

N|  // The division does not restore. Each clock doubles the remainder in `total`, and moves it
N|  // towards zero by |q|^2. Its signs make the quotient, behind a 1 that tells when there are
N|  // enough. For a q of zero the quotient is 1, which is right on the diagonal.
N|  wire is_positive = !total[2*WIDTH+1];
N|  wire [2*WIDTH+1:0] remainder = {total[2*WIDTH:0], is_positive}
N|      + ({1'b0, norm} ^ {(2*WIDTH+2){is_positive}});
N|  wire signed [OUT_FRAC+2:0] ratio = invalid && i != j ? 0
N|      : {{2{!quotient[OUT_FRAC+1]}}, quotient[OUT_FRAC:0]} + 1'b1;
N|
$ROUNDING
  wire starts = has_sample && !m_axis_tvalid && {$STATES} == 0;
  wire is_added = adding && k == 3 && is_sign;
N|  wire divides = j != 0;
N|  wire is_divided = dividing && quotient[OUT_FRAC+1];
MU|  wire row_ends = j == 3;
MN|  wire row_ends = j == 3 || i == 0;
R|  wire row_ends = j == 0;
  assign ends = storing && row_ends && i == 3;
  reg out_valid_q;
$CONTROL  always @(posedge clk) begin
    if (adding) begin
      {b, k} <= {b, k} + 1'b1;
      if (k == 3) {acc, low} <= {sum[ACC-1], sum, low[BITS-1:1]};
      else acc <= sum;
N|      quotient <= 1;
N|    end else if (dividing) begin
N|      {acc[WIDTH+1:0], low[BITS-1-:WIDTH]} <= remainder;
N|      quotient <= {quotient[OUT_FRAC:0], is_positive};
    end else begin
      {b, k} <= 0;
M|      acc <= BIAS;
R|      acc <= storing && j == 3 ? DOT_BIAS : BIAS;
    end
U|    if (starts) {i, j} <= {2'd1, 2'd1};
N|    if (starts) {i, j} <= {2'd0, 2'd0};
    else if (storing) {i, j} <= row_ends ? {i + 2'd1, 2'd1} : {i, j + 2'd1};
  end

  // The results shift in from the top, and stay while m_axis_tvalid is high.
$RESULTS  reg [USER_WIDTH:0] side_q;
OU|  reg overflow_q;
N|  reg overflow_q, invalid_q;
  always @(posedge clk) begin
    if (starts) side_q <= side;
O|    if (starts) overflow_q <= 1'b0;
    if (storing) begin
N|      if (i == 0) norm <= total[2*WIDTH:0];
N|      invalid_q <= norm == 0;
M|      {r22, r21, r20, r12, r11, r10, r02, r01, r00}
M|          <= {r, r22, r21, r20, r12, r11, r10, r02, r01};
MO|      overflow_q <= overflow_q || r_overflow$AND_NO_NORM;
R|      if (is_dot) {y2, y1, y0} <= {y, y2, y1};
R|      else {row2, row1, row0} <= {r, row2, row1};
R|      overflow_q <= overflow_q || (is_dot ? y_overflow : r_overflow$AND_NO_NORM);
    end
  end
  assign {m_axis_tvalid, m_axis_tuser, m_axis_tlast} = {out_valid_q, side_q};
O|  assign overflow = overflow_q;
N|  assign invalid = invalid_q;

)";

constexpr const char* control =
    R"(      adding <= starts || (adding && !is_added) || (storing && !ends);
U|      storing <= is_added;
N|      dividing <= (is_added && divides) || (dividing && !is_divided);
N|      storing <= (is_added && !divides) || is_divided;
      out_valid_q <= ends || (out_valid_q && !m_axis_tready);
)";

constexpr const char* rounded_wires = R"(  wire [OUT_WIDTH-1:0] r;
R|  wire [VECTOR_OUT_WIDTH-1:0] y;
MO|  wire r_overflow;
R|  wire r_overflow, y_overflow;
)";

std::string lines_for(const std::string& traits, const std::string& text) {
  std::string kept;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    const std::size_t bar = line.find_first_not_of("MRNUOHI");
    const bool is_marked = bar != std::string::npos && bar > 0 && line[bar] == '|';
    if (!is_marked || line.find_first_not_of(traits) == bar)
      kept += line.substr(is_marked ? bar + 1 : 0) + "\n";
  }
  return kept;
}

std::string input_register(const Spec& spec, const Fields& inputs) {
  return "  reg has_sample, ready_q;\n  wire take = s_axis_tvalid && ready_q;\n"
         "  wire stays = take || (has_sample && !ends);\n" +
         reset_block(spec, "      {has_sample, ready_q} <= 2'b00;\n",
                     "      {has_sample, ready_q} <= {stays, !stays};\n") +
         "  assign s_axis_tready = ready_q;\n  reg [USER_WIDTH:0] side;\n" +
         declare_fields("reg", inputs) +
         fmt::format(
             "  always @(posedge clk) begin\n    if (take) {{side, {}}}\n"
             "        <= {{s_axis_tuser, s_axis_tlast, {}}};\n  end",
             packed_fields(inputs), packed_fields(inputs, "_in"));
}

std::string bias_for(const Spec& spec, const char* dropped_bits) {
  const bool adds_half =
      spec.round == Round::nearest || spec.round == Round::even || spec.round == Round::faithful;
  return adds_half ? fmt::format("{0} > 0 ? 1 << ({0} - 1) : 0", dropped_bits) : "0";
}

std::string serial_module(const Spec& spec, const std::string& rounding) {
  const Signature signature = signature_of(spec);
  const bool normalises = spec.input == Input::normalize;
  const std::string traits = {spec.rotates() ? 'R' : 'M', normalises ? 'N' : 'U',
                              spec.has_overflow() ? 'O' : ' ', spec.registers_inputs() ? 'I' : 'H'};
  std::string text = loop;
  for (const auto& [mark, part] :
       Connections{{"$INPUT_REGISTER",
                    spec.registers_inputs() ? input_register(spec, signature.inputs) : ""},
                   {"$ENTRY_BIAS", bias_for(spec, "DROP")},
                   {"$DOT_BIAS", bias_for(spec, "OUT_FRAC")},
                   {"$AHEAD", spec.transpose ? "i == (j == 3 ? 2'd1 : j + 2'd1)"
                                             : "j == (i == 3 ? 2'd1 : i + 2'd1)"},
                   {"$AND_NO_NORM", normalises ? " && i != 0" : ""},
                   {"$ROUNDING", rounded_wires + rounding},
                   {"$CONTROL", reset_block(spec, "      {$STATES, out_valid_q} <= 0;\n", control)},
                   {"$STATES", normalises ? "adding, dividing, storing" : "adding, storing"},
                   {"$RESULTS", declare_fields("reg", signature.outputs)}}) {
    text = replaced(text, mark, part);
  }
  return top_module_head(spec) +
         input_lanes(signature.inputs, spec.registers_inputs() ? "_in" : "") +
         lines_for(traits, text) + output_lanes(signature.outputs) + "endmodule\n";
}

std::string serial_latency_text(const kind::Serial& kind) {
  return fmt::format(
      "{} clocks from the first in which a sample is offered. One result every {} clocks.{}",
      kind.rates.latency, kind.rates.clocks_per_result,
      kind.has_input_register
          ? ""
          : " The unit has no input register: the source must hold s_axis_tdata, tlast and tuser "
            "until s_axis_tready, as AXI-Stream requires.");
}

}  // namespace

UnitText write_unit(const kind::Serial& kind, const Spec& spec, const Unit& unit,
                    NetlistWriter& writer) {
  return {.top_module = serial_module(spec, writer.statements(unit.netlists.front().netlist)),
          .latency = serial_latency_text(kind),
          .input_path = kind.has_input_register ? InputPath::wiring : InputPath::logic,
          .has_registered_results = true,
          .has_stage_names = false};
}

}  // namespace quatrot
