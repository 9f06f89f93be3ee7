#include "measure/sweep/results.hpp"
#include "measure/report/html.hpp"
#include "measure/report/report.hpp"
#include "measure/report/tables.hpp"
#include "measure/sweep/plan.hpp"
#include "measure/sweep/results_json.hpp"
#include "tests/measure/checks.hpp"

namespace quatrot::measure {

Results invented_results(const Texts& lists) {
  Results results{{}, {}, {}, plan_points(lists)};
  for (auto& point : results.points) {
    const Spec spec = spec_of(point);
    point.figures = {
        {"area", spec.width * (spec.arch == Arch::plain ? 200 : 100) + 5 * spec.squarers},
        {"delay_ps", 1000 + spec.width},
        {"period_ps", 12000 / (spec.stages + 1)},
        {"clocks_per_result", spec.clocks_per_result()}};
  }
  return results;
}

namespace {

Results version_1_results() {
  return read_results(test::source_folder() / "tests/measure/sweep/version_1.json");
}

void say_nothing(const std::string& line) { FAIL_CHECK(line); }

// Its figures are made up. Never change it, and add one for each later version.
TEST_CASE("results of format version 1 open" * doctest::test_suite("check")) {
  const Results results = version_1_results();
  CHECK(results.tools.at("yosys") == "Yosys 0.23 (git sha1 7ce5011c24b)");
  CHECK(results.settings.at("device") == "hx1k");
  CHECK(results.shards == std::set<Shard>{{2, 3}});
  CHECK(results.warnings.empty());
  CHECK(results.data_files.empty());
  REQUIRE(results.points.size() == 4);
  CHECK(results.points[0].options.at("out-frac") == "2");
  CHECK(results.points[0].options.at("timescale") == "none");
  CHECK(measured_columns(results.points).size() == results.points[0].figures.size());
  CHECK(results.points[0].figure("energy_pj") == 72.5);
  CHECK(results.points[2].status == Status::timeout);
  CHECK(json_of(parse_results(json_of(results), "")) == json_of(results));

  const std::string table = terminal_table(results);
  CHECK(contains(table, "29,211"));
  CHECK(contains(table, "does not fit"));
  CHECK(contains(table,
                 "timeout (--width 64): it took over 5 s: yosys was stopped; see out/logs/1.log"));
  CHECK(contains(html_of(results), "Slices missing: 1/3 3/3."));
}

TEST_CASE("a later version and a damaged file are refused by name") {
  const auto error_for = [](const char* text) {
    return error_of([&] { parse_results(text, "r.json"); });
  };
  CHECK(contains(error_for(R"({"format_version": 2})"), "r.json has format version 2"));
  for (const char* text : {"", "[]", "{\"format_version\": 1", R"({"format_version": 1})"}) {
    CHECK(contains(error_for(text), "r.json is not the results of a sweep"));
  }
}

TEST_CASE("slices merge into the whole, in any order") {
  const Results whole = invented_results({{"width", "8:12"}, {"arch", "squarer,plain"}});
  Results merged;
  for (const int number : {3, 1, 3, 2}) {
    CHECK(missing_shards(merged).empty() == merged.points.empty());
    merge_into(merged, {{}, {}, {{number, 3}}, slice_of(whole.points, {number, 3})}, "",
               say_nothing);
  }
  CHECK(missing_shards(merged).empty());
  CHECK(csv_of(merged) == csv_of(whole));
}

TEST_CASE("a merge joins the figures of a unit, and does not mix libraries") {
  Results merged = invented_results({});
  merged.settings["library"] = "ours";
  merged.tools["yosys"] = "0.23";
  Results more = merged;
  more.points[0].figures = {{"luts", 5}};
  more.tools["yosys"] = "0.40";
  std::string told;
  merge_into(merged, more, "b", [&](const std::string& line) { told += line; });
  CHECK(contains(told, "b has yosys '0.40'"));
  CHECK(merged.points.at(0).figure("luts") == 5);
  CHECK(merged.points.at(0).figure("area") == 1600);

  more.points[0].status = Status::failed;
  merge_into(merged, more, "b", say_nothing);
  CHECK_FALSE(merged.went_wrong());
  more.settings["library"] = "theirs";
  CHECK(contains(error_of([&] { merge_into(merged, more, "b", say_nothing); }), "do not compare"));
}

Results clocked_results(const std::string& target, const Figures& figures) {
  Results results{
      {}, {}, {}, plan_points({{"width", "4"}, {"target", target}, {"frequency", "50"}})};
  results.points.at(0).figures = figures;
  return results;
}

TEST_CASE("a point misses its clock by the figure of its own target alone") {
  const auto misses = [](const std::string& target, const Figures& figures) {
    return clocked_results(target, figures).points[0].missed_clock();
  };
  CHECK(misses("asic", {{"period_ps", 20'001}}));
  CHECK(misses("ice40", {{"fmax_mhz", 49.99}}));
  CHECK(misses("ecp5", {{"ecp5_fmax_mhz", 49.99}}));
  CHECK_FALSE(misses("asic", {{"period_ps", 20'000}, {"fmax_mhz", 1}, {"ecp5_fmax_mhz", 1}}));
  CHECK_FALSE(misses("ice40", {{"period_ps", 1e6}, {"fmax_mhz", 50}, {"ecp5_fmax_mhz", 1}}));
  CHECK_FALSE(misses("ecp5", {{"period_ps", 1e6}, {"fmax_mhz", 1}, {"ecp5_fits", 0}}));
  CHECK_FALSE(misses("xilinx", {{"period_ps", 1e6}, {"fmax_mhz", 1}, {"ecp5_fmax_mhz", 1}}));
  CHECK(remarks_on(invented_results({{"target", "asic"}}).points).empty());
}

TEST_CASE("a missed clock is named everywhere, and the stored status stays ok") {
  const Results results = clocked_results("asic", {{"period_ps", 20'001}});
  const std::vector<std::string> reason = {"49.9 MHz", "--frequency of 50 MHz", "quatrot tune"};
  for (const auto& text :
       {json_of(results), csv_of(results), terminal_table(results), html_of(results)}) {
    CHECK(test::mentions(text, reason));
  }
  CHECK(contains(json_of(results), R"("status": "ok")"));
  CHECK(contains(csv_of(results), ",ok,\"missed: it"));
  CHECK(contains(terminal_table(results), "20,001  missed\n"));
  CHECK(contains(html_of(results), "Points: 0 ok, 1 missed the clock"));
  CHECK_FALSE(results.went_wrong());
}

TEST_CASE("a miss follows the figures through stored results and merges") {
  std::string stored = json_of(clocked_results("asic", {{"period_ps", 11'111}}));
  REQUIRE_FALSE(contains(stored, "reason"));
  Results merged = parse_results(stored.replace(stored.find("11111"), 5, "25000"), "");
  merge_into(merged, clocked_results("asic", {{"luts", 5}}), "", say_nothing);
  CHECK(contains(terminal_table(merged), "it reaches 40.0 MHz"));

  Results faster = parse_results(json_of(merged), "");
  faster.points.at(0).figures = {{"period_ps", 10'000}};
  merge_into(merged, faster, "", say_nothing);
  CHECK_FALSE(contains(json_of(merged) + csv_of(merged) + terminal_table(merged), "miss"));
}

TEST_CASE("stored text stays text in the page, the CSV and the terminal") {
  const std::string text = "=1+1,\"<script>&\x1b";
  Results results = invented_results({{"width", "8,9"}, {"name", "a,b"}});
  results.points[0].options["name"] = results.points[0].reason = results.tools[text] = text;
  results.points[0].status = Status::failed;
  results.warnings = results.data_files = {text};
  CHECK_FALSE(contains(html_of(results), "<script"));
  CHECK(contains(html_of(results), "&quot;&lt;script&gt;&amp;"));
  CHECK(contains(csv_of(results), ",\"'=1+1,\"\"<script>&"));
  CHECK_FALSE(contains(terminal_table(results), "\x1b"));
}

TEST_CASE("the columns of results.csv keep their places") {
  const std::string csv = csv_of(version_1_results());
  CHECK(csv.starts_with(
      "width,frac,out-width,out-frac,round,overflow,arch,input,transpose,target,stages,reset,"
      "interface,order,squarers,name,area,delay_ps,luts,flip_flops,energy_pj,glitch_energy_pj,"
      "carries,ice40_flip_flops,logic_cells,fits,fmax_mhz,clocks_per_result,exact_max_lsb,"
      "exact_rms_lsb,true_max_lsb,true_rms_lsb,angle_max_deg,angle_rms_deg,orthogonality,rotations,"
      "verified,status,reason,timescale,period_ps,internal_energy_pj,total_energy_pj,"
      "ecp5_luts,ecp5_flip_flops,ecp5_dsps,ecp5_fits,ecp5_fmax_mhz,xilinx_luts,xilinx_flip_flops,"
      "xilinx_dsps,frequency,register,delays,dsp,op,vector-width,vector-frac,vector-out-width,"
      "vector_exact_max_lsb,vector_exact_rms_lsb,vector_true_max_lsb,vector_true_rms_lsb"));
  CHECK(contains(csv, ",ok,,none,,,"));
}

TEST_CASE("the terminal's table folds to 80 columns, and loses no figure") {
  Results results = invented_results({{"width", "8,16"}, {"arch", "squarer,plain"}});
  for (const auto& column : figure_columns()) results.points[0].figures[column.name] = 1234567;
  const std::string table = terminal_table(results);
  for (const auto& line : split_at(table, '\n')) {
    CHECK(line.size() <= 80);
    CHECK((line.empty() || contains(line, "width") || contains(line, "squarer") ||
           contains(line, "plain")));
  }
  for (const auto& column : figure_columns()) {
    if (column.on_terminal) CHECK(contains(table, " " + column.name));
  }
}

TEST_CASE("the page's table folds too, and loses no figure") {
  Results results = invented_results({{"width", "8,16"}});
  for (const auto& column : figure_columns()) results.points[0].figures[column.name] = 1234567;
  const std::string page = html_of(results);
  CHECK(contains(page, "</table>\n<table>\n<tr><th>width</th>"));
  for (const auto& column : figure_columns()) CHECK(contains(page, "<th>" + column.name + "</th>"));
}

TEST_CASE("the page does not say that a shared or serial unit has no registers at its ports") {
  for (Texts lists : {Texts{{"squarers", "1"}}, Texts{{"serial", "on"}}}) {
    lists["width"] = "8,9";
    CHECK_FALSE(contains(html_of(invented_results(lists)), "register"));
    lists["register"] = "none,inputs";
    const std::string page = html_of(invented_results(lists));
    CHECK(contains(page, "register built-in"));
    CHECK_FALSE(contains(page, "none<"));
  }
  CHECK(contains(html_of(invented_results({{"register", "none,inputs"}})), "<td>none</td>"));
}

TEST_CASE("a slice's table names every option of the sweep") {
  Results slice = invented_results({{"width", "8"}, {"stages", "1,2"}});
  CHECK(leading_options(slice) == std::vector<std::string>{"stages"});
  slice.shards = {{1, 2}};
  CHECK(leading_options(slice) == std::vector<std::string>{"width", "stages"});
}

TEST_CASE("the tables show a latency that follows from other options") {
  using Names = std::vector<std::string>;
  const Results clocks =
      invented_results({{"width", "6"}, {"target", "ice40"}, {"frequency", "50,150"}});
  CHECK(leading_options(clocks) == Names{"frequency", "stages"});
  CHECK(contains(terminal_table(clocks), "stages"));
  CHECK(contains(html_of(clocks), "<th>stages</th>"));
  CHECK(leading_options(invented_results({{"squarers", "1,2"}})) == Names{"squarers", "stages"});
  CHECK(leading_options(invented_results({{"width", "6,8"}})) == Names{"width"});
}

TEST_CASE("a serial unit is shown without an architecture") {
  Results results = invented_results({{"serial", "on"}, {"width", "8,9"}});
  CHECK_FALSE(contains(html_of(results) + terminal_table(results), "squarer"));
  merge_into(results, invented_results({{"arch", "plain"}, {"width", "8,9"}}), "", say_nothing);
  CHECK(contains(terminal_table(results), "plain"));
  CHECK(contains(html_of(results), "<title>serial on (8; 800)</title>"));
  CHECK_FALSE(contains(html_of(results) + terminal_table(results), "squarer"));
}

}  // namespace
}  // namespace quatrot::measure
