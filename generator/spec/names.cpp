#include "generator/spec/names.hpp"

#include <algorithm>
#include <string>

#include "quatrot/error.hpp"

namespace quatrot {
namespace {

// Verilator shortens longer names to a hash, so inner modules need some room.
constexpr std::size_t max_name_length = 64;

// These are the keywords of IEEE 1800-2017, which include those of IEEE 1364-2005.
constexpr std::string_view keywords =
    " accept_on alias always always_comb always_ff always_latch and assert assign assume "
    "automatic before begin bind bins binsof bit break buf bufif0 bufif1 byte case casex casez "
    "cell chandle checker class clocking cmos config const constraint context continue cover "
    "covergroup coverpoint cross deassign default defparam design disable dist do edge else end "
    "endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup "
    "endinterface endmodule endpackage endprimitive endprogram endproperty endsequence "
    "endspecify endtable endtask enum event eventually expect export extends extern final "
    "first_match for force foreach forever fork forkjoin function generate genvar global highz0 "
    "highz1 if iff ifnone ignore_bins illegal_bins implements implies import incdir include "
    "initial inout input inside instance int integer interconnect interface intersect join "
    "join_any join_none large let liblist library local localparam logic longint macromodule "
    "matches medium modport module nand negedge nettype new nexttime nmos nor noshowcancelled "
    "not notif0 notif1 null or output package packed parameter pmos posedge primitive priority "
    "program property protected pull0 pull1 pulldown pullup pulsestyle_ondetect "
    "pulsestyle_onevent pure rand randc randcase randsequence rcmos real realtime ref reg "
    "reject_on release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1 s_always "
    "s_eventually s_nexttime s_until s_until_with scalared sequence shortint shortreal "
    "showcancelled signed small soft solve specify specparam static string strong strong0 "
    "strong1 struct super supply0 supply1 sync_accept_on sync_reject_on table tagged task this "
    "throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior "
    "trireg type typedef union unique unique0 unsigned until until_with untyped use uwire var "
    "vectored virtual void wait wait_order wand weak weak0 weak1 while wildcard wire with "
    "within wor xnor xor ";

// Icarus reserves the first three, and Verilator the names of the built-in package.
constexpr std::string_view tool_keywords = " bool wone wreal mailbox process semaphore std ";

bool starts_identifier(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

bool continues_identifier(char c) { return starts_identifier(c) || (c >= '0' && c <= '9'); }

}  // namespace

void check_module_name(std::string_view name) {
  if (name.size() > max_name_length) {
    throw Error("--name may have at most " + std::to_string(max_name_length) + " characters");
  }
  const std::string subject = "--name '" + std::string(name) + "'";
  if (name.empty() || !starts_identifier(name[0]) ||
      !std::all_of(name.begin(), name.end(), continues_identifier)) {
    throw Error(subject + " is not an identifier: use letters, digits and _, with no digit first");
  }
  const std::string word = " " + std::string(name) + " ";
  if (keywords.find(word) != std::string_view::npos) {
    throw Error(subject + " is a Verilog or SystemVerilog keyword");
  }
  if (tool_keywords.find(word) != std::string_view::npos) {
    throw Error(subject + " is a keyword to Icarus or Verilator");
  }
}

}  // namespace quatrot
