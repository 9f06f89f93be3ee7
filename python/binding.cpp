// quatrot._core: the generator and the golden model, for the package in python/quatrot.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/string.h>

#include <algorithm>

#include "generator/spec/options.hpp"
#include "quatrot/error.hpp"
#include "quatrot/generate.hpp"
#include "quatrot/model.hpp"

namespace nb = nanobind;

namespace quatrot {
namespace {

template <class T, auto... extents>
using Array = nb::ndarray<T, nb::shape<extents...>, nb::c_contig, nb::device::cpu>;

std::string keyword_of(const UnitOption& option) {
  std::string keyword = option.name;
  std::replace(keyword.begin(), keyword.end(), '-', '_');
  return keyword;
}

const UnitOption& option_called(const std::string& keyword) {
  std::vector<std::string> known;
  for (const UnitOption& option : unit_options()) {
    known.push_back(keyword_of(option));
    if (known.back() == keyword) return option;
  }
  const auto nearest = nearest_choice(keyword, known);
  throw Error("unknown option '" + keyword + "'" +
              (nearest ? "; did you mean '" + *nearest + "'?" : ""));
}

// A text that holds a NUL, or that is no Unicode, reaches the option escaped, and is refused there.
std::string text_of(nb::handle value) {
  const nb::str text(value);
  return nb::cast<bool>(text.attr("isprintable")()) ? text.c_str() : nb::repr(text).c_str();
}

Spec spec_of(const nb::dict& keywords) {
  Options options;
  for (const auto [keyword, value] : keywords) {
    const UnitOption& option = option_called(text_of(keyword));
    if (value.is_none()) continue;
    std::string text = text_of(value);
    if (option.kind == OptionKind::flag && text == "True") text = "on";
    if (option.kind == OptionKind::flag && text == "False") text = "off";
    option.set(options, text);
  }
  const nb::gil_scoped_release unlocked;
  return settle(options);
}

nb::object setting_of(const UnitOption& option, const Spec& spec) {
  const std::string text = option.settled(spec);
  nb::str word(text.c_str());
  if (option.kind == OptionKind::flag) return nb::bool_(text == "on");
  if (option.kind != OptionKind::number) return word;
  if (text == "none") return nb::none();
  if (text.find('.') != std::string::npos) return nb::float_(word);
  return nb::int_(word);
}

nb::int_ integer_of(const Code& code) {
  if (code == Code(code.low())) return nb::int_(code.low());
  return nb::int_(nb::str(to_string(code).c_str()));
}

std::string verilog_of(const nb::dict& keywords) {
  const Spec spec = spec_of(keywords);
  const nb::gil_scoped_release unlocked;
  return generate(spec);
}

class BoundModel {
 public:
  explicit BoundModel(const nb::dict& keywords) : spec_(spec_of(keywords)), model_(spec_) {}

  [[nodiscard]] nb::dict options() const {
    nb::dict settings;
    for (const UnitOption& option : unit_options()) {
      settings[keyword_of(option).c_str()] = setting_of(option, spec_);
    }
    return settings;
  }

  [[nodiscard]] nb::tuple one(const Quaternion& q) const {
    const Result result = model_(q);
    nb::list r;
    for (const Code& code : result.r) r.append(integer_of(code));
    return nb::make_tuple(nb::tuple(r), result.overflow, result.invalid, defined_for(spec_, q));
  }

  /// Fills `r` with the low 64 bits of each entry, and `flags` with the rest of what `one` gives.
  void many(const Array<const std::int64_t, -1, 4>& inputs, const Array<std::int64_t, -1, 9>& r,
            const Array<bool, -1, 3>& flags) const {
    const std::size_t rows = std::min({inputs.shape(0), r.shape(0), flags.shape(0)});
    const nb::gil_scoped_release unlocked;
    for (std::size_t row = 0; row < rows; ++row) {
      const Quaternion q = {inputs(row, 0), inputs(row, 1), inputs(row, 2), inputs(row, 3)};
      const Result result = model_(q);
      for (std::size_t i = 0; i < result.r.size(); ++i) r(row, i) = result.r[i].low();
      flags(row, 0) = result.overflow;
      flags(row, 1) = result.invalid;
      flags(row, 2) = defined_for(spec_, q);
    }
  }

 private:
  Spec spec_;
  Model model_;
};

void define(nb::module_& core) {
  core.attr("version") = QUATROT_VERSION;
  const nb::exception<Error> error(core, "Error", PyExc_ValueError);
  error.attr("__module__") = "quatrot";
  error.attr("__doc__") = "Bad options, or an input that the unit cannot take.";
  core.def("generate", verilog_of);
  core.def("least_code", least_code);
  core.def("most_code", most_code);
  nb::class_<BoundModel>(core, "Model")
      .def(nb::init<const nb::dict&>())
      .def("options", &BoundModel::options)
      .def("one", &BoundModel::one)
      .def("many", &BoundModel::many, nb::arg().noconvert(), nb::arg().noconvert(),
           nb::arg().noconvert());
}

}  // namespace
}  // namespace quatrot

NB_MODULE(_core, core) { quatrot::define(core); }
