# shellcheck shell=bash disable=SC2154
# C and C++: the libraries, their ABI and their packaging.

read -ra shared < <(pkg-config --cflags --libs deuring)
read -ra static < <(pkg-config --cflags --libs --static deuring | sed 's/-ldeuring/-l:libdeuring.a/')
example_2='X^2 + 2748*X + 6627'

# runs SOURCE FLAG...: it builds, and is clean both natively and under valgrind.
runs() {
  local compiler=("${CC:-cc}" -std=c99)
  [[ $1 == *.c ]] || compiler=("${CXX:-c++}" -std=c++11)
  "${compiler[@]}" -pedantic -Wall -Wextra -Werror -g "$@" -o program && ./program >output &&
    valgrind -q --error-exitcode=1 --leak-check=full --fair-sched=yes ./program >/dev/null
}

runs_on_a_small_stack() {
  "${CC:-cc}" -std=c99 -pedantic -Wall -Wextra -Werror -Dmain=tested "$1" small_stack.c "${shared[@]}" -pthread -lgmp \
    -o program && ./program >/dev/null
}

declared() { grep -oP '\bdeuring_\w+(?=\()' "$prefix/include/deuring.h" | sort -u; }
exports_the_header() { diff <(declared) <(nm "$@" --defined-only | awk 'NF == 3 { print $3 }' | sort); }
misuse_is_complete() { ! declared | grep -vx deuring_version | grep -vxFf <(grep -oh 'deuring_\w*' misuse*.c); }
builds_with_cmake() {
  cmake -S . -B build -DCMAKE_PREFIX_PATH="$prefix" >/dev/null && cmake --build build >/dev/null &&
    prints "$example_2" build/with_shared && prints "$example_2" env -u LD_LIBRARY_PATH build/with_static
}
reloads() {
  "${CC:-cc}" -std=c99 -Wall -Wextra -Werror -I"$prefix/include" reload.c -pthread -ldl -o program && ./program "$1"
}
reloads_a_plugin() {
  "${CC:-cc}" -shared -Wl,-z,nodelete,-u,deuring_table_new "${static[@]}" -o plugin.so && reloads ./plugin.so
}

# abi_after SED-SCRIPT STATUS: what abidiff says of the header, so changed, beside the record.
abi_after() {
  local status=0
  sed "$1" "$prefix/include/deuring.h" >changed.h && "$root/scripts/abi" changed.h >changed.abi || return
  abidiff --no-added-syms "$root/packaging/deuring.abi" changed.abi >report || status=$?
  [ $((status & 7)) -eq "$2" ] || ! cat report
}

check 'the shared library exports the header and nothing else' exports_the_header -D "$prefix/lib/libdeuring.so"
check 'so does the static one' exports_the_header -g "$prefix/lib/libdeuring.a"
check 'the soname' prints '[libdeuring.so.1]' readelf -d "$prefix/lib/libdeuring.so"
check 'the recorded ABI holds' abi_after '' 0
check 'and has every function: make header' diff <(declared) <(grep -oP "decl name='\Kdeuring_\w+(?=' mangled)" "$root/packaging/deuring.abi" | sort)
check 'additions are no break' abi_after 's/^#define DEURING_OK 0/&\n#define DEURING_NEW 99\nvoid deuring_new(void);/' 0
for break in /deuring_poly_degree/d 's/uint64_t seed/uint32_t seed/' 's/PARSE 2/PARSE 99/' 's/(double fraction/(float fraction/'; do
  check "a break is noticed: $break" abi_after "$break" 4
done
check 'the command' prints 'X + 20' deuring classpoly -7 --mod 61
for source in c_examples/*.c answers.c isogenies.c steps.c tables.c misuse*.c concurrency.c; do
  check "$source" runs "$source" "${shared[@]}" -pthread -lgmp
done
for source in deep.c answers.c isogenies.c steps.c tables.c misuse*.c; do
  check "$source on a stack of 128 KiB" runs_on_a_small_stack "$source"
done
check 'misuse reaches every function' misuse_is_complete
check 'a host may load and unload the library without end' reloads "$prefix/lib/libdeuring.so"
check 'and a plug-in that is linked as the header says' reloads_a_plugin
check 'a private GMP, shared' runs own_gmp.c "${shared[@]}" -lgmp
check 'a private GMP, static' runs own_gmp.c "${static[@]}" -l:libgmp.a
check 'the demo through pkg-config' runs c_examples/solve.c "${shared[@]}"
check 'and its answer' prints "$example_2" cat output
check "SQIsign's ideal, static" runs c_examples/sqisign_ideal.c "${static[@]}" -lgmp
# From the kernel and Vélu's formulas in PARI/GP, which give the same j and the same x*a4/a6 on the short model.
codomain='
  j = 180 + 250*i
  A = 15 + 257*i
  x(phi P) = 1 + 0*i
  x(phi Q) = 63 + 186*i
  x(phi (P - Q)) = 39 + 404*i'
check 'and its answer' prints "v2$codomain"$'\n'"v3$codomain" cat output
check 'the GMP header is C++' "${CXX:-c++}" -std=c++20 -pedantic -Wall -Wextra -Werror -fsyntax-only \
  -x c++ "$prefix/include/deuring_gmp.h" "$prefix/include/deuring.hpp"
check 'C++' runs bindings/cpp/test.cpp "${shared[@]}" -lgmpxx -lgmp
check 'find_package, shared and static' builds_with_cmake
