#include <algorithm>
#include <set>

#include "generator/spec/options.hpp"
#include "measure/sweep/plan.hpp"
#include "tests/measure/checks.hpp"

namespace quatrot::measure {
namespace {

std::string planned(const Texts& lists, const std::string& option) {
  std::string values;
  for (const auto& point : plan_points(lists)) values += point.options.at(option) + " ";
  return values;
}

std::string plan_error(const Texts& lists) {
  return error_of([&] { plan_points(lists); });
}

TEST_CASE("lists and ranges give each value once, in order") {
  CHECK(planned({{"width", "8:32:8"}}, "width") == "8 16 24 32 ");
  CHECK(planned({{"width", "12,4:6,05,8:11:2"}}, "width") == "4 5 6 8 10 12 ");
  CHECK(planned({{"arch", "plain,squarer,direct"}}, "arch") == "squarer direct plain ");
  CHECK(planned({{"squarers", "5,1,all"}}, "squarers") == "all 5 1 ");
  CHECK(planned({{"width", "8,16"}, {"transpose", "off,on"}}, "frac") == "6 6 14 14 ");
  CHECK(planned({}, "width") == "16 ");
}

TEST_CASE("every unit option takes a list") {
  for (const auto& option : unit_options()) {
    CAPTURE(option.name);
    std::string list = option.kind == OptionKind::text ? "left,right" : "11,12";
    if (option.values.find('|') != std::string::npos) list = option.values;
    if (option.name == "timescale") list = "none,1ns/1ps";
    if (option.name == "delays") list = "none,90/200";
    if (option.name == "structure") list = "shared1,loop1x4";
    std::replace(list.begin(), list.end(), '|', ',');
    Texts lists = {{option.name, list}, {"interface", "valid,axis"}};
    if (option.name == "clocks-per-q") lists.insert({{"op", "rotate"}, {"clocks-per-result", "3"}});
    if (option.name == "frequency" || option.name == "delays")
      lists.insert({{"target", "asic"}, {"frequency", "50"}, {"width", "4"}});
    if (option.name.starts_with("vector-")) lists["op"] = "rotate";
    std::set<std::string> values;
    for (const auto& point : plan_points(lists)) values.insert(point.options.at(option.name));
    CHECK(values.size() == split_at(list, ',').size());
  }
}

TEST_CASE("a clock settles each point's latency, and a library's delays go where they apply") {
  const auto points = plan_points(
      {{"width", "6"}, {"target", "asic,ice40"}, {"frequency", "62.5,100:900:800"}}, {{50, 100}});
  std::string summary;
  for (const Point& point : points) {
    const bool is_built = point.status == Status::ok;
    if (is_built) CHECK(point.options.at("stages") == std::to_string(spec_of(point).stages));
    summary += point.given.at("frequency") + " " + text_of(point.given, "delays") +
               (is_built ? "; " : "skipped; ");
  }
  CHECK(summary == "62.5 50/100; 100 50/100; 900 50/100; 62.5 ; 100 ; 900 skipped; ");
}

TEST_CASE("a senseless combination is skipped with its reason") {
  const auto points = plan_points({{"width", "8,16"}, {"frac", "12"}});
  REQUIRE(points.size() == 2);
  CHECK(points[0].status == Status::ok);
  CHECK(points[1].status == Status::skipped);
  CHECK(arguments_text(points[1]) == "--width 8 --frac 12");
  CHECK(contains(points[1].reason, "leaves no sign bit"));
  CHECK(contains(plan_error({{"width", "8,9"}, {"frac", "12"}}), "every point would be skipped"));
}

TEST_CASE("a bad list is refused with the cause") {
  CHECK(contains(plan_error({{"width", "8,16x"}}), "not '16x'"));
  CHECK(contains(plan_error({{"width", "8,"}}), "not ''"));
  CHECK(contains(plan_error({{"width", "8:99999999999"}}), "from 4 to 64"));
  CHECK(contains(plan_error({{"width", "16:8"}}), "is empty"));
  CHECK(contains(plan_error({{"width", "8:16:0"}}), "the step"));
  CHECK(contains(plan_error({{"width", "8:16:2:1"}}), "FIRST:LAST"));
  CHECK(contains(plan_error({{"width", "8-16"}}), "a range with a colon"));
  CHECK(contains(plan_error({{"arch", "plain,squerer"}}), "did you mean 'squarer'"));
  CHECK(contains(plan_error({{"name", "fine,wire"}}), "keyword"));
  CHECK(contains(plan_error({{"width", "4:64"}, {"frac", "0:63"}, {"stages", "0:2"}}),
                 "11712 points, but a sweep may have at most 10000"));
}

TEST_CASE("the slices of a plan hold each point once") {
  const auto whole = plan_points({{"width", "4:10"}, {"frac", "3,5"}, {"arch", "direct,plain"}});
  for (const int count : {1, 3, 40}) {
    std::multiset<std::string> seen;
    for (int number = 1; number <= count; ++number) {
      const auto slice = slice_of(whole, {number, count});
      CHECK(slice.size() <= whole.size() / count + 1);
      for (const auto& point : slice) seen.insert(arguments_text(point));
    }
    CHECK(seen.size() == whole.size());
    for (const auto& point : whole) CHECK(seen.count(arguments_text(point)) == 1);
  }
  for (const char* bad : {"0/4", "5/4", "1/0", "2", "1/2/3", "a/b"}) {
    CHECK(contains(error_of([&] { parse_shard(bad); }), "--shard"));
  }
}

}  // namespace
}  // namespace quatrot::measure
