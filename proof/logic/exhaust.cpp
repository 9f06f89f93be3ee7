// The high bits of x are folded into the logic as constants, one block at a time. What is left runs
// as a straight program on rows of bits, with one input in each lane.
#include "proof/logic/exhaust.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <mutex>
#include <optional>

#include "support/parallel.hpp"

// Clang 22 leaves out the inline functions that only such clones call, and then cannot link.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__) && \
    !defined(__clang__)
#define QUATROT_WIDEST_VECTORS __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define QUATROT_WIDEST_VECTORS
#endif

namespace quatrot::proof {
namespace {

// A row has a lane for each value of so many bits, and a block is all values of so many.
constexpr int row_input_bits = 11;
constexpr int block_input_bits = 20;

using Vector = std::uint64_t __attribute__((vector_size(64), aligned(64)));
constexpr int vector_words = sizeof(Vector) / sizeof(std::uint64_t);
constexpr int row_vectors = (1 << row_input_bits) / 64 / vector_words;

struct alignas(Vector) Row {
  Vector part[row_vectors];
};

struct Instruction {
  enum class Code : std::uint8_t { both, only_first, neither, differ };
  Code code;
  std::uint32_t a;
  std::uint32_t b;
  std::uint32_t result;
};

/// Row 0 holds zeros, and the next rows the inputs.
struct Program {
  std::vector<Instruction> instructions;
  BitVector value;  ///< Each bit is twice a row, plus one if inverted.
  std::uint32_t rows = 1;
};

Instruction instruction_for(const Gate& gate, const Image& row_of, std::uint32_t result) {
  Literal a = row_of(gate.a);
  Literal b = row_of(gate.b);
  if (is_inverted(a)) std::swap(a, b);
  auto code = Instruction::Code::both;
  if (is_inverted(b)) code = Instruction::Code::only_first;
  if (is_inverted(a)) code = Instruction::Code::neither;
  if (gate.kind == Gate::Kind::differ) code = Instruction::Code::differ;
  return {code, node_of(a), node_of(b), result};
}

/// A row is used again after its last reader, so that the rows stay in the processor's cache.
Program compile(const Logic& logic, const BitVector& inputs, const BitVector& value) {
  BitVector gates = logic.cone(value);
  std::erase_if(gates, [&](Literal bit) { return !logic.gate(bit).has_operands(); });
  std::vector<int> readers(logic.size());
  for (const Literal bit : gates) {
    ++readers[node_of(logic.gate(bit).a)];
    ++readers[node_of(logic.gate(bit).b)];
  }
  for (const Literal bit : value) ++readers[node_of(bit)];

  Program program;
  Image row_of{BitVector(logic.size(), low)};
  for (const Literal input : inputs) {
    ++readers[node_of(input)];
    row_of.of_node[node_of(input)] = 2 * program.rows++;
  }
  std::vector<std::uint32_t> spare;
  for (const Literal bit : gates) {
    const Gate& gate = logic.gate(bit);
    for (const Literal operand : {gate.a, gate.b}) {
      if (--readers[node_of(operand)] == 0) spare.push_back(node_of(row_of(operand)));
    }
    if (spare.empty()) spare.push_back(program.rows++);
    program.instructions.push_back(instruction_for(gate, row_of, spare.back()));
    row_of.of_node[node_of(bit)] = 2 * spare.back();
    spare.pop_back();
  }
  program.value = row_of(value);
  return program;
}

QUATROT_WIDEST_VECTORS void execute(const Program& program, Row* rows) {
  for (const Instruction& instruction : program.instructions) {
    const Vector* a = rows[instruction.a].part;
    const Vector* b = rows[instruction.b].part;
    Vector* result = rows[instruction.result].part;
    switch (instruction.code) {
      case Instruction::Code::both:
#pragma GCC unroll 4
        for (int i = 0; i < row_vectors; ++i) result[i] = a[i] & b[i];
        break;
      case Instruction::Code::only_first:
#pragma GCC unroll 4
        for (int i = 0; i < row_vectors; ++i) result[i] = a[i] & ~b[i];
        break;
      case Instruction::Code::neither:
#pragma GCC unroll 4
        for (int i = 0; i < row_vectors; ++i) result[i] = ~(a[i] | b[i]);
        break;
      case Instruction::Code::differ:
#pragma GCC unroll 4
        for (int i = 0; i < row_vectors; ++i) result[i] = a[i] ^ b[i];
        break;
    }
  }
}

__extension__ using Native = __int128;

Int widened(Native value) {
  return static_cast<std::int64_t>(value >> 64) * power_of_two(64) +
         static_cast<std::uint64_t>(value);
}

struct Best {
  Native value = 0;
  int lane = 0;
};

/// Finds the most or the least of all lanes. From the top bit down, it keeps the best ones.
QUATROT_WIDEST_VECTORS Best best_lane(const BitVector& value, const Row* rows, bool most) {
  Row leaders{};
  for (Vector& part : leaders.part) part = ~part;
  Best best;
  for (std::size_t place = value.size(); place-- > 0;) {
    const bool is_sign = place + 1 == value.size();
    const bool wanted = most != is_sign;
    const std::uint64_t flip = wanted == is_inverted(value[place]) ? ~std::uint64_t{0} : 0;
    Row kept;
    Vector any{};
    for (int i = 0; i < row_vectors; ++i) {
      kept.part[i] = leaders.part[i] & (rows[node_of(value[place])].part[i] ^ flip);
      any |= kept.part[i];
    }
    std::uint64_t found = 0;
    for (int i = 0; i < vector_words; ++i) found |= any[i];
    if (found != 0) leaders = kept;
    const int digit = (found != 0) == wanted ? 1 : 0;
    best.value = 2 * best.value + (is_sign ? -digit : digit);
  }
  for (int word = 0;; ++word) {
    const std::uint64_t bits = leaders.part[word / vector_words][word % vector_words];
    if (bits != 0) return {best.value, 64 * word + std::countr_zero(bits)};
  }
}

/// Fills the row with bit `place` of `first`, `first` + 1 and so on.
void count_in(Row& row, int place, std::uint64_t first) {
  for (int word = 0; word < row_vectors * vector_words; ++word) {
    std::uint64_t bits = ((first + 64 * word) >> place & 1U) != 0 ? ~std::uint64_t{0} : 0;
    if (place < 6) bits = ~(~std::uint64_t{0} / ((std::uint64_t{1} << (1 << place)) + 1));
    row.part[word / vector_words][word % vector_words] = bits;
  }
}

void widen(std::optional<Extremes>& all, const Extremes& some) {
  if (!all) all = some;
  if (some.range.least < all->range.least) {
    all->range.least = some.range.least;
    all->at.least = some.at.least;
  }
  if (some.range.most > all->range.most) {
    all->range.most = some.range.most;
    all->at.most = some.at.most;
  }
}

/// Tries the 2^`free_bits` inputs from `first` on.
Extremes exhaust_block(const Logic& logic, const BitVector& cone, const BitVector& x,
                       const BitVector& value, int free_bits, std::uint64_t first) {
  Logic folded;
  const BitVector inputs = folded.inputs(free_bits);
  BitVector replacements = resized(constant(first), x.size());
  std::copy(inputs.begin(), inputs.end(), replacements.begin());
  Binding binding;
  bind_word(binding, x, replacements);
  const Image image =
      rebuild(logic, cone, folded, [&](Literal input) { return binding.at(input); });
  const Program program = compile(folded, inputs, image(value));

  std::vector<Row> rows(program.rows);
  std::optional<Extremes> found;
  std::pair<Native, Native> seen;
  for (std::uint64_t done = 0; done >> free_bits == 0; done += 1U << row_input_bits) {
    for (int place = done == 0 ? 0 : row_input_bits; place < free_bits; ++place) {
      count_in(rows[1 + place], place, done);
    }
    execute(program, rows.data());
    const Best least = best_lane(program.value, rows.data(), false);
    const Best most = best_lane(program.value, rows.data(), true);
    if (found && least.value >= seen.first && most.value <= seen.second) continue;
    seen = {found ? std::min(seen.first, least.value) : least.value,
            found ? std::max(seen.second, most.value) : most.value};
    const auto input = [&](const Best& best) {
      return wrapped(first + done + best.lane, static_cast<int>(x.size()));
    };
    widen(found, {{widened(least.value), widened(most.value)}, {input(least), input(most)}});
  }
  return found.value();
}

}  // namespace

Extremes exhaust(const Logic& logic, const BitVector& x, const BitVector& value,
                 const Int& tolerance, const std::function<void(std::uint64_t)>& advance) {
  const BitVector cone = logic.cone(value);
  const int free_bits = std::min(static_cast<int>(x.size()), block_input_bits);
  const std::uint64_t blocks = std::uint64_t{1} << (x.size() - free_bits);
  std::atomic<bool> is_too_wide = false;
  std::mutex mutex;
  std::optional<Extremes> all;
  in_parallel(blocks, usable_cores(), [&](std::uint64_t block) {
    if (is_too_wide) return;
    const Extremes some = exhaust_block(logic, cone, x, value, free_bits, block << free_bits);
    advance(std::uint64_t{1} << free_bits);
    const std::lock_guard lock(mutex);
    widen(all, some);
    is_too_wide = all->range.most - all->range.least > tolerance;
  });
  return all.value();
}

}  // namespace quatrot::proof
