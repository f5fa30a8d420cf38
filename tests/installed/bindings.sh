# shellcheck shell=bash disable=SC2154
# Go, PARI/GP and Python.

with_python venv pexpect==4.9.0
plugin=$prefix/share/deuring/deuring.gp
export DEURING_CHECKOUT=$root

in_go() { (cd bindings/go && "$@"); }
# The manual's ways to do without the checkout. Each runs the binding's example.
go_module() { mkdir "$1" && cd "$1" && go mod init "example.com/$1" 2>/dev/null; }
go_vendors() (
  cp -r bindings/go go-original && go_module vendoring && cp ../go-original/example_test.go . &&
    go mod edit -require deuring@v0.0.0 -replace deuring=../go-original && go mod vendor && rm -r ../go-original &&
    prints '--- PASS: Example' go test -v -count=1 .
)
go_takes_another_path() (
  go_module copying && cp -r ../bindings/go deuring && rm deuring/go.mod &&
    sed -i 's|"deuring"|"example.com/copying/deuring"|' deuring/*_test.go &&
    prints '--- PASS: Example' go test -v -count=1 -run Example ./deuring
)
in_gp() { env -u LD_LIBRARY_PATH gp -q -f -s 20M "$plugin" "$@" </dev/null; }
python_tests() { python -m unittest discover -q -s bindings/python/tests -p 'test_plain*.py'; }
python_tests_on_the_installed_library() {
  local -x PYTHONPATH=$work/bindings/python
  prints "$prefix/lib/libdeuring.so.1" python -c 'import deuring; print(open("/proc/self/maps").read())' && python_tests
}
declarations_match() { python "$root/scripts/declare.py" --check "$1" bindings; }
notices_stale_declarations() {
  sed 's/uint64_t seed/int64_t seed/' "$prefix/include/deuring.h" >changed.h && ! declarations_match changed.h 2>report &&
    grep -q stale report
}

check 'go vet' in_go go vet .
check 'Go' in_go go test -count=1 .
check 'Go, under the race detector' in_go go test -count=1 -race .
check 'Go, vendored' go_vendors
check 'Go, under another path' go_takes_another_path
check 'PARI/GP' prints 'all passed' in_gp bindings/gp/test.gp
check 'PARI/GP, isogenies' prints 'all passed' in_gp bindings/gp/test_isogenies.gp
check 'PARI/GP, steps and paths' prints 'all passed' in_gp bindings/gp/test_steps.gp
check 'PARI/GP, in parallel' prints 'all passed' in_gp bindings/gp/test_parallel.gp
check 'PARI/GP survives an interrupt' python interrupt_gp.py "$plugin"
check 'Python, with the library in its wheel' python_tests
check 'Python, with an installed library' python_tests_on_the_installed_library
check 'the declarations in Python and Julia are current' declarations_match "$prefix/include/deuring.h"
check 'and a stale one is noticed' notices_stale_declarations
