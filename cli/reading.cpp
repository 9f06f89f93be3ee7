#include "cli/command.hpp"

#include "generator/spec/options.hpp"
#include "quatrot/error.hpp"

namespace quatrot::cli {

std::vector<Parameter> with_reading_parameters(std::vector<Parameter> own) {
  own.insert(own.end(),
             {{"columns", "W,X,Y,Z", "The log's four columns, by name or by number from 1"},
              {"vector-columns", "X,Y,Z", "The three columns of v, for --op rotate"},
              {"match", "TEXT", "Read only the lines that hold this text"},
              {"derive-w", "", "The log has x, y and z; w is the non-negative root"},
              {"raw", "", "The log holds integer codes; 0x marks two's-complement hex"},
              {"radix", "signed|unsigned|hex", "How the codes are written; implies --raw"},
              {"skip-bad", "", "Pass over bad rows and count them"},
              {"encoding", "NAME", "The log's code page, as iconv names it"}});
  return own;
}

logs::ReadOptions read_options(const Arguments& arguments, std::optional<Order> order,
                               bool rotates) {
  using logs::Radix;
  logs::ReadOptions options{.order = order,
                            .encoding = arguments.get("encoding").value_or(""),
                            .match = arguments.get("match").value_or(""),
                            .radix = arguments.has("raw") ? Radix::raw : Radix::real,
                            .derive_w = arguments.has("derive-w"),
                            .skip_bad = arguments.has("skip-bad"),
                            .tell = tell_user};
  if (const auto list = arguments.get("columns")) options.columns = logs::split_list(*list);
  if (const auto list = arguments.get("vector-columns")) {
    if (!rotates) throw Error("--vector-columns has no effect without --op rotate");
    options.vector_columns = logs::split_list(*list);
  }
  if (rotates && options.vector_columns.size() != 3) {
    throw Error(
        "--op rotate needs the three columns of v, which are never guessed: give --vector-columns "
        "X,Y,Z, by name or by number from 1");
  }
  if (const auto name = arguments.get("radix")) {
    constexpr std::array radixes = {Radix::signed_codes, Radix::unsigned_codes, Radix::hex};
    options.radix = radixes.at(parse_choice("--radix", *name, {"signed", "unsigned", "hex"}));
  }
  if (arguments.has("match") && options.match.empty()) throw Error("--match needs some text");
  if (options.derive_w && order) {
    throw Error("--order says where w stands, and with --derive-w there is none: leave it out");
  }
  return options;
}

}  // namespace quatrot::cli
