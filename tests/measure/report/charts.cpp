#include <fmt/format.h>

#include "measure/report/charts.hpp"
#include "measure/report/html.hpp"
#include "measure/report/scale.hpp"
#include "measure/report/svg.hpp"
#include "tests/measure/checks.hpp"

namespace quatrot::measure {
namespace {

TEST_CASE("the page has the charts that the sweep allows, and needs no other file") {
  const std::string page =
      html_of(invented_results({{"width", "8,16"}, {"arch", "squarer,direct,plain"}}));
  CHECK(contains(page, "<title>squarer (16; 1,600)</title>"));
  CHECK(contains(page, "<title>squarer (16; 0.500)</title>"));
  CHECK(contains(page, "<title>plain (8; 2)</title>"));
  CHECK(contains(page, "Area against delay"));
  for (const char* absent : {"src=", "href=", "url(", "Accuracy", "\"nan", "inf,"}) {
    CHECK_FALSE(contains(page, absent));
  }
  CHECK(contains(html_of(invented_results({{"squarers", "1,2,all"}})), "Area against throughput"));
  const std::string by_rate =
      html_of(invented_results({{"clocks-per-result", "1,10,30,100,1000"}}));
  CHECK(test::mentions(by_rate, {"Area against rate, on log scales", "Clocks allowed for a result",
                                 "shared1", "<title>op matrix (30; "}));

  const auto crowded = chart_sections(
      invented_results({{"width", "8,9"}, {"stages", "0:16"}, {"arch", "direct,plain"}}));
  CHECK(crowded.at(0).cut_short);
  CHECK(crowded.at(0).charts.size() == 3 * 12);
}

TEST_CASE("a swept number is an axis, and a figure that never changes has no chart") {
  Results results = invented_results({{"stages", "1:3"}, {"arch", "squarer,plain"}});
  const std::string page = html_of(results);
  CHECK(contains(page, ">Latency, stages</text>"));
  CHECK(contains(page, "<title>plain (2; 4,000)</title>"));
  CHECK(contains(page, "aria-label=\"Area against clock period, by stages\""));
  CHECK(contains(page, "<title>plain 2 (4,000; 3,200)</title>"));
  for (const char* title : {"Delay", "Area against delay", "Clock period, ratio"}) {
    CHECK_FALSE(contains(page, std::string("aria-label=\"") + title));
  }
}

TEST_CASE("a mark's label is drawn where there is room, and is always in its tooltip") {
  const std::string svg = svg_of(Plot{.title = "",
                                      .x_title = "",
                                      .y_title = "",
                                      .series = {{"a", 0, {{5, 5, "one"}, {9, 9, "far"}}},
                                                 {"b", 1, {{5, 5, "two"}, {5, 5, "six"}}}},
                                      .joined = false});
  for (const char* drawn : {">one</text>", ">far</text>"}) CHECK(contains(svg, drawn));
  CHECK_FALSE(contains(svg, ">six</text>"));
  CHECK(contains(svg, "<title>b six (5; 5)</title>"));
}

TEST_CASE("axes hold their values between round ticks") {
  CHECK(scale_from_zero({493'794}).ticks == std::vector<double>{0, 1e5, 2e5, 3e5, 4e5, 5e5});
  CHECK(scale_around({3500, 6900}).ticks == std::vector<double>{2000, 4000, 6000, 8000});
  CHECK(scale_through({8, 12, 31.9, 32}).ticks == std::vector<double>{8, 12, 32});
  CHECK(log_scale({15, 32}).ticks == std::vector<double>{10, 20, 50, 100});
  CHECK(log_scale({0, 0.02, 30}).share(1) == doctest::Approx(0.5));
  for (const double value : {0.0, 1e-300, 0.6, 1.0, 1e300}) {
    for (const auto& scale :
         {scale_from_zero({value}), scale_through({value}), log_scale({value})}) {
      CHECK(scale.ticks.size() <= 8);
      CHECK(scale.ticks.front() < scale.ticks.back());
    }
  }
}

/// Returns the colours of all marks in the page whose tooltip starts with `name`.
std::set<std::string> colours_of(const std::string& name, const Texts& lists) {
  const std::string page = html_of(invented_results(lists));
  const std::string tip = "\"><title>" + name;
  std::set<std::string> colours;
  for (auto at = page.find(tip); at != std::string::npos; at = page.find(tip, at + 1))
    colours.insert(page.substr(at - 7, 7));
  return colours;
}

TEST_CASE("an architecture has one colour, whatever else is swept, and nothing else has it") {
  const std::set<std::string> green = {"#009e73"};
  for (const char* archs : {"direct", "direct,plain", "squarer,paper,direct,plain"})
    CHECK(colours_of("direct", {{"width", "8,9"}, {"arch", archs}}) == green);
  for (const char* stages : {"1,2", "1:6"})
    CHECK(colours_of("direct", {{"width", "8,9"}, {"arch", "direct,plain"}, {"stages", stages}}) ==
          green);
  CHECK(contains(svg_of("", {{"", architecture_series("direct").style, 1}}), *green.begin()));

  auto colours = colours_of("stages", {{"width", "8,9"}, {"stages", "1:5"}});
  colours.merge(colours_of("", {{"width", "8,9"}, {"arch", "squarer,paper,direct,plain"}}));
  CHECK(colours.size() == 5 + 4);
}

TEST_CASE("both axes name their unit, and that of an area only if it is known") {
  Results results = invented_results({{"width", "8,9"}, {"arch", "squarer,plain"}});
  for (auto& point : results.points) point.figures["true_max_lsb"] = point.figures.at("area");
  const auto has_y_axis = [&](const std::string& title) {
    return contains(html_of(results), fmt::format("rotate(-90)\">{}</text>", title));
  };
  results.settings["library"] = "theirs, digest 0";
  for (const char* title : {"Area, in the library's unit", "Delay, ps", "LSB"})
    CHECK(has_y_axis(title));
  CHECK(contains(html_of(results), ">Input width, bits</text>"));
  results.settings["library"] = "osu018_stdcells, digest 0";
  CHECK(has_y_axis("Area, µm²"));
}

TEST_CASE("a width sweep opens with its error against each cost, and each mark has its width") {
  Results results = invented_results({{"width", "8,12,16"}});
  const std::vector errors = {2.0, 0.125, 0.0};
  for (std::size_t i = 0; i < errors.size(); ++i) {
    results.points[i].figures.insert({{"angle_max_deg", errors[i]}, {"luts", 10.0 + i}});
  }
  const ChartSection section = chart_sections(results).at(0);
  CHECK(section.title == "Error against cost");
  REQUIRE(section.charts.size() == 2);
  CHECK(contains(section.charts[0], "<title>squarer 12 (1,200; 0.125)</title>"));
  CHECK(contains(section.charts[0], ">12</text>"));
  CHECK(contains(section.charts[1], "<title>squarer 8 (10; 2)</title>"));
  CHECK_FALSE(
      contains(section.charts[0], "inf"));  // A log scale has no place for an error of zero.
}

}  // namespace
}  // namespace quatrot::measure
