# shellcheck shell=bash disable=SC2154
# The tests of each release, on today's library and bindings. They come from git's history.

releases=(c627e38 a3b07f9)
"$root/scripts/venv" "$target/venv" pexpect==4.9.0

# The one change to any of them. Two tests of c627e38 interrupt a solve at 2^521 - 1, which the route through dimension 2
# finishes before the signal comes. 2^384 - 317 has no room for that route, and its solve takes half a minute.
slow_the_interrupted_solves() {
  local tests=("$old/bindings/python/tests/test_plain.py" "$old/tests/installed/interrupt_gp.py")
  sed -i -E 's/(random\(2(\*\*|\^))521 - 1\)/\1384 - 317)/' "${tests[@]}" &&
    [ "$(grep -l '384 - 317' "${tests[@]}" | wc -l)" -eq 2 ]
}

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
old_python_tests() { PYTHONPATH=$1 python3 -m unittest discover -q -s "$old/bindings/python/tests" -p 'test_plain*.py'; }
old_gp_tests() { prints 'all passed' gp -q -f -s 20M "$prefix/share/deuring/deuring.gp" "$1" </dev/null; }

for release in "${releases[@]}"; do
  if ! git -C "$root" cat-file -e "$release^{commit}" 2>/dev/null; then
    skip "the tests of $release" 'this checkout lacks that commit'
    continue
  fi
  old=$work/$release
  mkdir "$old"
  git -C "$root" archive "$release" bindings c_examples include tests/installed tests/vectors | tar -C "$old" -xf -
  [ "$release" != c627e38 ] || check "$release: its interrupts have a slow prime" slow_the_interrupted_solves
  for source in "$old"/c_examples/*.c "$old"/tests/installed/*.c; do
    check "${source#"$work/"}" old_program "$source"
  done
  check "$release: C++" old_cpp_tests
  check "$release: Go" old_go_tests
  check "$release: Python, on today's package" old_python_tests "$work/bindings/python"
  check "$release: Python, on its own package" old_python_tests "$old/bindings/python"
  for source in "$old"/bindings/gp/test*.gp; do
    check "${source#"$work/"}" old_gp_tests "$source"
  done
  check "$release: PARI/GP survives an interrupt" \
    "$target/venv/bin/python" "$old/tests/installed/interrupt_gp.py" "$prefix/share/deuring/deuring.gp"
  if with_julia; then
    check "$release: Julia" quietly julia "$old/bindings/julia/test/runtests.jl"
  else
    skip "$release: Julia" 'there is none'
  fi
done
