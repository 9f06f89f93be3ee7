#include "sim/sweep/gates/netlist.hpp"

#include <algorithm>
#include <sstream>
#include <unordered_map>

namespace quatrot::sweep {
namespace {

class BlifReader {
 public:
  Netlist read(std::string_view text) {
    std::istringstream lines{std::string(text)};
    for (std::string line; std::getline(lines, line) && line != ".end";) read_line(line);
    for (auto& [name, nets] : netlist_.ports) {
      for (Net& net : nets) net = source_of(net);
    }
    for (auto& instance : netlist_.instances) {
      for (auto& [pin, net] : instance.pins) net = source_of(net);
    }
    netlist_.net_count = sources_.size();
    return std::move(netlist_);
  }

 private:
  Net net_named(const std::string& name) {
    const auto [entry, is_new] = nets_.try_emplace(name, sources_.size());
    if (is_new) sources_.push_back(entry->second);
    return entry->second;
  }

  [[nodiscard]] Net source_of(Net net) const {
    while (sources_[net] != net) net = sources_[net];
    return net;
  }

  void read_line(const std::string& line) {
    std::istringstream words(line);
    std::string keyword;
    std::string word;
    words >> keyword;
    if (keyword == ".inputs" || keyword == ".outputs") {
      while (words >> word)
        netlist_.ports[word.substr(0, word.find('['))].push_back(net_named(word));
    } else if (keyword == ".conn" && words >> word) {
      const Net source = source_of(net_named(word));
      words >> word;
      const Net alias = net_named(word);
      sources_[alias] = source;
    } else if (keyword == ".subckt") {
      Instance& instance = netlist_.instances.emplace_back();
      words >> instance.type;
      while (words >> word) {
        const std::size_t equals = word.find('=');
        instance.pins[word.substr(0, equals)] = net_named(word.substr(equals + 1));
      }
    }
  }

  Netlist netlist_;
  std::unordered_map<std::string, Net> nets_ = {
      {"$false", net_low}, {"$true", net_high}, {"$undef", net_low}};
  std::vector<Net> sources_ = {net_low, net_high};  ///< The net that each is another name for.
};

}  // namespace

int Netlist::count(std::string_view prefix) const {
  return static_cast<int>(std::count_if(instances.begin(), instances.end(), [&](const auto& cell) {
    return cell.type.starts_with(prefix);
  }));
}

Netlist parse_blif(std::string_view text) { return BlifReader().read(text); }

}  // namespace quatrot::sweep
