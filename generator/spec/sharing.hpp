#pragma once

namespace quatrot {

/// The default and least latency of a unit that takes a sample every `interval` clocks. The squares
/// take the interval, and the rest is the way from the ports to a squarer and back. A multiple of
/// the interval is avoided, since it needs one more register for the input.
constexpr int least_shared_latency(int interval) {
  const int latency = interval + 6;
  return latency % interval == 0 ? latency - 1 : latency;
}

}  // namespace quatrot
