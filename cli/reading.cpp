#include "cli/reading.hpp"

#include "cli/command.hpp"
#include "generator/spec/options.hpp"
#include "quatrot/error.hpp"

namespace quatrot::cli {

std::vector<CommandOption> with_reading_parameters(std::vector<CommandOption> own) {
  own.insert(
      own.end(),
      {{"columns", "W,X,Y,Z",
        "The quaternion's four columns, by name or by number, counting from 1"},
       {"vector-columns", "X,Y,Z", "The vector's three columns, which --op rotate needs"},
       {"match", "TEXT", "Read only the lines that hold this text"},
       {"derive-w", "",
        "The log has only x, y and z. Take the w that makes |q| = 1 and is not negative"},
       {"raw", "",
        "The log holds fixed-point integers, as on the ports. A value that starts with 0x is "
        "two's-complement hex"},
       {"radix", "signed|unsigned|hex", "How those integers are written. It implies --raw"},
       {"skip-bad", "", "Skip rows that cannot be read, and count them"},
       {"encoding", "NAME", "The log's character encoding, under the name that iconv gives it"}});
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
        "--op rotate needs --vector-columns X,Y,Z: exactly three columns, by name or by number "
        "counting from 1");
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
