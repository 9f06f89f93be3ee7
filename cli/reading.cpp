#include "cli/reading.hpp"

#include <fmt/format.h>

#include "cli/command.hpp"
#include "generator/spec/options.hpp"
#include "quatrot/error.hpp"

namespace quatrot::cli {
namespace {

void add_vector(logs::ReadOptions& options, const Arguments& arguments,
                const logs::VectorRole& role, const char* cause,
                const std::optional<logs::Format>& format) {
  const auto list = arguments.get(std::string(role.option.substr(2)));
  if (list && !format) throw Error(fmt::format("{} has no effect without {}", role.option, cause));
  if (!format) return;
  const auto items = list ? logs::split_list(*list) : std::vector<std::string>{};
  if (items.size() != 3) {
    throw Error(fmt::format(
        "{} needs {} X,Y,Z: exactly three columns, by name or by number counting from 1", cause,
        role.option));
  }
  options.vectors.push_back({role, items, *format});
}

}  // namespace

VectorFormats vector_formats_of(const Spec& spec) {
  VectorFormats formats;
  if (spec.rotates()) formats.v = {spec.vector_width, spec.vector_frac};
  if (spec.translate) formats.t = {spec.vector_out_width, spec.vector_frac};
  return formats;
}

std::vector<CommandOption> with_reading_parameters(std::vector<CommandOption> own) {
  own.insert(
      own.end(),
      {{"columns", "W,X,Y,Z",
        "The quaternion's four columns, by name or by number, counting from 1"},
       {"vector-columns", "X,Y,Z", "The vector's three columns, which --op rotate needs"},
       {"translation-columns", "X,Y,Z", "The three columns of t, which --translate needs"},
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
                               const VectorFormats& formats) {
  using logs::Radix;
  logs::ReadOptions options{.order = order,
                            .encoding = arguments.get("encoding").value_or(""),
                            .match = arguments.get("match").value_or(""),
                            .radix = arguments.has("raw") ? Radix::raw : Radix::real,
                            .derive_w = arguments.has("derive-w"),
                            .skip_bad = arguments.has("skip-bad"),
                            .tell = tell_user};
  if (const auto list = arguments.get("columns")) options.columns = logs::split_list(*list);
  add_vector(options, arguments, logs::v_role, "--op rotate", formats.v);
  add_vector(options, arguments, logs::t_role, "--translate", formats.t);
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
