// quatrot._core: the generator and the golden model, for the package in python/quatrot.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <algorithm>

#include "generator/spec/options.hpp"
#include "quatrot/error.hpp"
#include "quatrot/generate.hpp"
#include "sim/model/reference.hpp"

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

struct Function {
  Signature signature;
  Reference reference;
};

class BoundModel {
 public:
  explicit BoundModel(const nb::dict& keywords) : spec_(spec_of(keywords)) {}

  [[nodiscard]] nb::dict options() const {
    nb::dict settings;
    for (const UnitOption& option : unit_options()) {
      settings[keyword_of(option).c_str()] = setting_of(option, spec_);
    }
    return settings;
  }

  /// Takes the codes of the signature's inputs. Gives those of its outputs, and three flags.
  [[nodiscard]] nb::tuple one(const std::vector<std::int64_t>& codes) const {
    const auto& [signature, reference] = function_of(codes.size());
    Inputs inputs{};
    for (std::size_t i = 0; i < signature.inputs.size(); ++i) inputs[i] = codes.at(i);
    const Outputs outputs = reference(inputs);
    nb::list values;
    for (std::size_t i = 0; i < signature.outputs.size(); ++i)
      values.append(integer_of(outputs.values[i]));
    return nb::make_tuple(nb::tuple(values), outputs.overflow, outputs.invalid,
                          defined_for(spec_, quaternion_of(inputs)));
  }

  /// Fills `values` with the low 64 bits of each output, and `flags` with the rest that `one`
  /// gives.
  void many(const Array<const std::int64_t, -1, -1>& codes,
            const Array<std::int64_t, -1, -1>& values, const Array<bool, -1, 3>& flags) const {
    const auto& [signature, reference] = function_of(codes.shape(1));
    if (codes.shape(1) != signature.inputs.size() || values.shape(1) != signature.outputs.size())
      throw Error("the arrays need one column for each input and output of the unit");
    const std::size_t rows = std::min({codes.shape(0), values.shape(0), flags.shape(0)});
    const nb::gil_scoped_release unlocked;
    for (std::size_t row = 0; row < rows; ++row) {
      Inputs inputs{};
      for (std::size_t i = 0; i < codes.shape(1); ++i) inputs[i] = codes(row, i);
      const Outputs outputs = reference(inputs);
      for (std::size_t i = 0; i < values.shape(1); ++i) values(row, i) = outputs.values[i].low();
      flags(row, 0) = outputs.overflow;
      flags(row, 1) = outputs.invalid;
      flags(row, 2) = defined_for(spec_, quaternion_of(inputs));
    }
  }

 private:
  /// Given q alone, the model of a unit that rotates gives its matrix.
  [[nodiscard]] const Function& function_of(std::size_t inputs) const {
    return inputs == matrix_.signature.inputs.size() ? matrix_ : unit_;
  }

  Spec spec_;
  Function unit_{signature_of(spec_), reference_for(spec_)};
  Function matrix_{matrix_signature(spec_), matrix_reference_for(spec_)};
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
