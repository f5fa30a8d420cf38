# shellcheck shell=bash disable=SC2154
# The tests of each release, unchanged, on today's library and bindings. They come from git's history.

releases=(c627e38 a3b07f9)

# old_program SOURCE: it is built against the release's headers, and runs on today's library.
old_program() {
  "${CC:-cc}" -std=c99 -I"$old/include" "$1" -L"$prefix/lib" -ldeuring -pthread -lgmp -o program && ./program >/dev/null
}
old_cpp_tests() {
  "${CXX:-c++}" -std=c++11 -I"$prefix/include" "$old/bindings/cpp/test.cpp" -L"$prefix/lib" -ldeuring -lgmpxx -lgmp \
    -o program && ./program
}
old_go_tests() (
  cp -r bindings/go "$old/go" && cd "$old/go" && rm ./*_test.go && cp ../bindings/go/*_test.go . &&
    go test -count=1 .
)
# old_python_tests PACKAGE-FOLDER
# One of the first release's interrupts a solve at 521 bits after 0.2 s, and today's solve is over by then. So those
# run on valgrind's emulated processor and the slowest kernels, where it takes seconds.
old_python_tests() {
  local python=("$(python3 -c 'import sys; print(sys.executable)')")
  [ "$release" != c627e38 ] || python=(env DEURING_KERNELS=portable valgrind -q --tool=none --fair-sched=yes "${python[@]}")
  PYTHONPATH=$1 "${python[@]}" -m unittest discover -q -s "$old/bindings/python/tests" -p 'test_plain*.py'
}

for release in "${releases[@]}"; do
  if ! git -C "$root" cat-file -e "$release^{commit}" 2>/dev/null; then
    skip "the tests of $release" 'this checkout lacks that commit'
    continue
  fi
  old=$work/$release
  mkdir "$old"
  git -C "$root" archive "$release" bindings c_examples include tests/installed tests/vectors | tar -C "$old" -xf -
  for source in "$old"/c_examples/*.c "$old"/tests/installed/*.c; do
    check "${source#"$work/"}" old_program "$source"
  done
  check "$release: C++" old_cpp_tests
  check "$release: Go" old_go_tests
  check "$release: Python, on today's package" old_python_tests "$work/bindings/python"
  check "$release: Python, on its own package" old_python_tests "$old/bindings/python"
done
