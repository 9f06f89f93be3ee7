#!/usr/bin/env bash
# Fuzzes the log reader with libFuzzer, under AddressSanitizer and UndefinedBehaviorSanitizer.
# Usage: [BUILD=folder] scripts/fuzz.sh SECONDS
set -euo pipefail
cd "$(dirname "$0")/.."
seconds=${1:?give the number of seconds}
build=${BUILD:-build/fuzz}

flags='-g1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS'
flags+=' -fno-sanitize-coverage=trace-cmp' # Tracing each comparison of a character is slow.
cmake -B "$build" --log-level=WARNING -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS="$flags"
cmake --build "$build" --target fuzz_logs

# Each seed ends in the two bytes that pick its options.
corpus=$build/corpus
mkdir -p "$corpus"
count=0
while read -r seed; do
  count=$((count + 1))
  printf '%b' "$seed" >"$corpus/seed$count"
done <<'SEEDS'
t,w,x,y,z\n0,1,0,0,0\n#c\n,,,,\nt,w,x,y,z\n1,nan,0,0,0\n2,.5,-5e-1,+0.5,0.5\x20\x00
sep=;\r\nH\xf6he;q[0];q[1];q[2];q[3];dq_w\r\ns;[-];-;-;-;\r\n"a\n""b";0,5;0,5;0,5;0,5;\r\n\x20\x00
# IMAGE_ID, QW, QX, QY, QZ, TX, TY, TZ, CAMERA_ID, NAME\n1 1 0 0 0 4 5 6 1 a\n1 2 -1\n\x00\x00
Pos,,,Rotation,,,\nx,y,z,w,x.1,y.1,z.1\n7,8,9,1,0,0,0\n\x00\x00
% columns: t [s] quatI quatJ quatK quatReal\n0\t0\t0\t0\t1\n\x00\x00
0 1 2 3\n0x2000 0xE000 -8192 8192\n\x09\x00
\xff\xfe1\x00|\x000\x00|\x000\x00|\x000\x00\n\x00\x08\x00
-12.3456789012345678901234567890e-1\x00\x00
9:15:00.1 -> qx,qy,qz,qw\n9:15:00.2 -> 0,0,0,1\n9:15:00.3 -> Done\n\x00\x00
t=1 Q: x= 0.6 y=-0 z=0 w=0.8\nt=2 w=1 x=0 y=0 z=0\n\x60\x00
A,1,0.2,0.1,0.4,0\nQ,1,0,0,0,1\nA,2,0.2,0.1,0.4,0\nQ,2,0,0.6,0,0.8\n\x08\x02
t\tleft\tright\n0\t1,0,0,0\t"(0.5, 0.5, 0.5, 0.5)"\n\x10\x04
/* a */ @0 2000_e000_2000_e000 // b\n4000000000000000\n\x08\x01
4000\n0\nxxxx\n0\n\x08\x01
9:15 -> "(1, 2, 3)",0.6,0,0,0.8\n9:16 -> "(1, 2, 3)",1,0,0,0\n\x30\x00
("a)",0.6,0,0,0.8,"b")\n(f(1).jpg,1,0,0,0,frame 0)\n\x08\x00
t,x,y,z\n0,0.6,0,0\n\x00\x08
q:\n  w: 1\n  x: 0\n---\n\x00\x00
SEEDS

# Recording each allocation's stack and ranking rare features took a third of the time. To see
# where memory was allocated, run fuzz_logs on the finding. At this speed the default length
# control would keep inputs under 100 bytes.
export ASAN_OPTIONS=malloc_context_size=0
"$build/tests/fuzz_logs" "$corpus" -max_total_time="$seconds" -max_len=1024 -timeout=10 \
  -len_control=0 -entropic=0 -artifact_prefix="$build/" -print_funcs=0 -print_final_stats=1
