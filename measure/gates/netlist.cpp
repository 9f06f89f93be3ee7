#include "measure/gates/netlist.hpp"

#include <algorithm>
#include <sstream>
#include <unordered_map>

namespace quatrot::measure {

int Netlist::count(std::string_view prefix) const {
  const auto matches = [&](const Instance& cell) { return cell.type.starts_with(prefix); };
  return static_cast<int>(std::ranges::count_if(instances, matches));
}

Netlist parse_blif(std::string_view text) {
  std::unordered_map<std::string, Net> named = {
      {"$false", net_low}, {"$true", net_high}, {"$undef", net_undefined}};
  std::vector<Net> sources = {net_low, net_high,
                              net_undefined};  // Each net is another name for its source.
  const auto net_named = [&](const std::string& name) {
    const auto [entry, is_new] = named.try_emplace(name, sources.size());
    if (is_new) sources.push_back(entry->second);
    return entry->second;
  };
  const auto source_of = [&](Net net) {
    while (sources[net] != net) net = sources[net];
    return net;
  };

  Netlist netlist;
  std::istringstream lines{std::string(text)};
  for (std::string line; std::getline(lines, line) && line != ".end";) {
    std::istringstream words(line);
    std::string keyword;
    std::string word;
    words >> keyword;
    if (keyword == ".inputs" || keyword == ".outputs") {
      while (words >> word)
        netlist.ports[word.substr(0, word.find('['))].push_back(net_named(word));
    } else if (keyword == ".conn" && words >> word) {
      const Net source = source_of(net_named(word));
      words >> word;
      const Net alias = net_named(word);
      sources[alias] = source;
    } else if (keyword == ".subckt") {
      Instance& instance = netlist.instances.emplace_back();
      words >> instance.type;
      while (words >> word) {
        const std::size_t equals = word.find('=');
        instance.pins[word.substr(0, equals)] = net_named(word.substr(equals + 1));
      }
    }
  }

  for (auto& [name, nets] : netlist.ports) std::ranges::transform(nets, nets.begin(), source_of);
  for (auto& instance : netlist.instances) {
    for (auto& [pin, net] : instance.pins) net = source_of(net);
  }
  netlist.net_count = sources.size();
  return netlist;
}

}  // namespace quatrot::measure
