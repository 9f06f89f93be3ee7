#include "sim/run/run.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <future>
#include <iterator>
#include <optional>
#include <utility>

#include "sim/cosim/converter.hpp"
#include "sim/run/csv.hpp"
#include "support/output_file.hpp"
#include "support/progress.hpp"

namespace quatrot::run {
namespace {

constexpr std::size_t batch_rows = 4096;
constexpr std::size_t slice_rows = 256;  // Their results stay in the processor's cache.
constexpr std::size_t batch_text_bytes = std::size_t{1} << 20;

struct Batch {
  std::vector<Sample> samples;
  std::vector<Inputs> codes;
  std::vector<std::string> kept;  ///< These are CSV, with a comma after each field.
};

std::string csv_prefix(const std::vector<std::string>& fields) {
  std::string text;
  for (const std::string& field : fields) {
    append_text(text, field);
    text += ',';
  }
  return text;
}

/// Returns whether a number was clipped.
bool quantise_all(std::span<const logs::Number> numbers, logs::Format format,
                  std::span<double> values, std::span<std::int64_t> codes) {
  bool any_clipped = false;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const auto [code, clipped] = logs::quantise(numbers[i], format);
    codes[i] = code;
    values[i] = numbers[i].value;
    any_clipped |= clipped;
  }
  return any_clipped;
}

/// `vectors` are where v and t go.
void add_to(Batch& batch, const logs::Row& row, const Spec& spec,
            const std::array<VectorInput, 2>& vectors) {
  Sample& sample = batch.samples.emplace_back(Sample{.line = row.line});
  Quaternion q{};
  sample.clipped = quantise_all(row.q, {spec.width, spec.frac}, sample.q, q);
  Inputs& codes = batch.codes.emplace_back(with_quaternion(q));
  if (!spec.rotates()) return;
  Vector vector{};
  sample.vector_clipped =
      quantise_all(row.vectors[0], {spec.vector_width, spec.vector_frac}, sample.v, vector);
  vectors[0].set(codes, vector);
  if (!spec.translate) return;
  sample.translation_clipped =
      quantise_all(row.vectors[1], {spec.vector_out_width, spec.vector_frac}, sample.t, vector);
  vectors[1].set(codes, vector);
}

Batch read_batch(logs::Reader& reader, const Spec& spec, logs::Tally& formulas) {
  Batch batch;
  batch.samples.reserve(batch_rows);
  batch.codes.reserve(batch_rows);
  const std::array vectors = {VectorInput(spec, "v"), VectorInput(spec, "t")};
  std::size_t bytes = 0;
  logs::Row row;
  while (batch.samples.size() < batch_rows && bytes < batch_text_bytes && reader.next(row)) {
    add_to(batch, row, spec, vectors);
    if (row.kept.empty()) continue;
    bytes += batch.kept.emplace_back(csv_prefix(row.kept)).size();
    for (const std::string& field : row.kept) {
      if (is_formula(field)) formulas.add(row.line);
    }
  }
  return batch;
}

/// Writes CSV, or under `--radix hex` what `$readmemh` takes, in which all text is comment.
class RowWriter {
 public:
  RowWriter(const Spec& spec, logs::Radix radix)
      : is_hex_(radix == logs::Radix::hex),
        fields_(signature_of(spec).outputs),
        frac_(radix == logs::Radix::real ? fields_[0].frac : 0) {}

  [[nodiscard]] std::string header(const std::vector<std::string>& kept_names) const {
    const std::string kept = csv_prefix(kept_names);
    std::string text = is_hex_ ? "// " : kept;
    for (const Field& field : fields_) text.append(field.name) += is_hex_ ? ' ' : ',';
    text.back() = '\n';
    if (is_hex_) append_comment(text, kept);
    return text;
  }

  void append(std::string& text, const Outputs& result, std::string_view kept) const {
    const auto codes = std::span(result.values).first(fields_.size());
    if (!is_hex_) return append_decimals(text += kept, codes, frac_);
    append_hex(text, codes, fields_[0].width);
    append_comment(text, kept);
  }

 private:
  static void append_comment(std::string& text, std::string_view kept) {
    if (kept.empty()) return;
    text.back() = ' ';
    text += "// ";
    std::ranges::replace_copy(kept, std::back_inserter(text), '\n', ' ');
    text.back() = '\n';
  }

  bool is_hex_;
  Fields fields_;
  int frac_;
};

/// Draws the share of the file that has been read. Messages wait meanwhile, to keep the line whole.
class ReadingProgress {
 public:
  explicit ReadingProgress(std::function<void(const std::string&)> tell) : tell_(std::move(tell)) {}

  logs::Source watch(logs::Source source) {
    source.read = [this, read = std::move(source.read)](std::span<char> buffer) {
      const std::size_t count = read(buffer);
      if (line_) line_->advance(count);
      bytes_ += count;
      return count;
    };
    return source;
  }

  void start(const std::filesystem::path& input) {
    const auto file = regular_file(input, STDIN_FILENO);
    line_.emplace("running", file ? file->st_size : 0);
    line_->advance(bytes_);
  }

  void tell(const std::string& message) {
    if (line_) return waiting_.push_back(message);
    tell_(message);
  }

  void stop() {
    line_.reset();
    for (const std::string& message : waiting_) tell_(message);
  }

 private:
  std::function<void(const std::string&)> tell_;
  std::optional<Progress> line_;
  std::uint64_t bytes_ = 0;
  std::vector<std::string> waiting_;
};

}  // namespace

Summary run_log(const Spec& spec, const std::filesystem::path& input, logs::ReadOptions options,
                const std::filesystem::path& output, const std::optional<UnitFile>& unit_file) {
  const RowWriter writer(spec, options.radix);
  const double tolerance = norm_tolerance(spec.frac, options.radix != logs::Radix::real);
  ReadingProgress progress(options.tell);
  options.format = {spec.width, spec.frac};
  options.tell = [&](const std::string& message) { progress.tell(message); };
  logs::Reader reader(progress.watch(logs::open_source(input)), std::move(options));

  // The unit takes seconds to build, so whatever can fail quickly comes first.
  Summary summary;
  Batch batch = read_batch(reader, spec, summary.formulas);
  OutputFile file(output);
  Converter unit(spec, unit_file);
  if (output != "-" || isatty(STDOUT_FILENO) == 0) progress.start(input);

  file.write(writer.header(reader.kept_names()));
  std::string text;
  while (!batch.samples.empty()) {
    // Reading takes about as long as all the rest, so another core does it meanwhile.
    auto next =
        std::async(read_batch, std::ref(reader), std::cref(spec), std::ref(summary.formulas));
    for (std::size_t first = 0; first < batch.codes.size(); first += slice_rows) {
      const std::size_t count = std::min(slice_rows, batch.codes.size() - first);
      std::size_t row = first;
      for (const Outputs& result : unit.convert(std::span(batch.codes).subspan(first, count))) {
        add_row(summary, spec, tolerance, batch.samples[row], batch.codes[row], result);
        writer.append(text, result, batch.kept.empty() ? std::string_view() : batch.kept[row]);
        ++row;
      }
      file.write(text);
      text.clear();
    }
    batch = next.get();
  }
  file.commit();
  progress.stop();
  summary.skipped = reader.skipped();
  return summary;
}

}  // namespace quatrot::run
