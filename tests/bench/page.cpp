#include "bench/results/markdown.hpp"
#include "tests/measure/checks.hpp"

namespace quatrot::measure {
namespace {

TEST_CASE("a refresh replaces the measured blocks of a page and nothing else") {
  const std::string page = "prose\n<!-- measured: area -->\nstale\n<!-- end -->\nmore prose\n";
  const results::Blocks blocks = {
      {"area", results::markdown_table({{"Arch", "Area"}, {"plain", "7"}})}};
  const std::string fresh = results::with_blocks(page, blocks);
  CHECK(fresh ==
        "prose\n<!-- measured: area -->\n| Arch | Area |\n|---|--:|\n| plain | 7 |\n\n"
        "<!-- end -->\nmore prose\n");
  CHECK(results::with_blocks(fresh, blocks) == fresh);
  CHECK(results::with_blocks(page, {{"area", std::nullopt}}) == page);
  CHECK(contains(error_of([&] { results::with_blocks(page, {}); }), "no block is called 'area'"));
  CHECK(
      contains(error_of([&] { results::with_blocks("<!-- measured: area -->\n" + page, blocks); }),
               "has no <!-- end -->"));
}

}  // namespace
}  // namespace quatrot::measure
