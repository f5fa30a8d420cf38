# shellcheck shell=bash disable=SC2154
# The ways to get the Python package. They build the library anew, and none may use the installed one.

"$root/scripts/venv" "$target/venv-wheel" build==1.6.1 auditwheel==6.8.2
tools=$target/venv-wheel/bin
export CARGO_TARGET_DIR=$work/target DEURING_CHECKOUT=$root
with_repository

# loads LIBRARY ENVIRONMENT PIP-ARGUMENT...: once installed there, the package maps that file and passes its tests.
loads() (
  unset LD_LIBRARY_PATH
  "$root/scripts/venv" "$2" "${@:3}" &&
    prints "$work/$1" "$2/bin/python" -c 'import deuring; print(open("/proc/self/maps").read())' &&
    "$2/bin/python" -m unittest discover -q -s bindings/python/tests -p 'test_plain*.py'
)
# installs ENVIRONMENT PIP-ARGUMENT...
installs() { loads "$1/lib/" "$@"; }
builds() { quietly "$tools/python" -m build --outdir "$2" "$1"; }
has_the_tag_of_auditwheel() {
  local tag
  tag=$("$tools/auditwheel" show dist/*.whl | tr '\n' ' ' | grep -oP 'following\s+platform\s+tag:\s+"\Kmanylinux\w+') &&
    ls dist/deuring-*-py3-none-"$tag".whl >/dev/null
}
follows_the_checkout() {
  echo 'edited = 419' >>repository/bindings/python/deuring/__init__.py &&
    prints 419 env -u LD_LIBRARY_PATH editable/bin/python -c 'import deuring; print(deuring.edited)'
}
warns_without_the_source() {
  builds bindings/python alone && grep -q 'will need .make install' said && ls alone/*-none-any.whl >/dev/null
}

check 'python -m build' builds repository/bindings/python dist
check 'its wheel' installs from-wheel dist/*.whl
check "the wheel's manylinux tag" has_the_tag_of_auditwheel
check "the wheel's licences" python3 wheel_licences.py "$root" dist/*.whl -q
check 'its sdist' installs from-sdist --no-cache-dir dist/*.tar.gz
check 'pip install -e' loads target/release/ editable -e repository/bindings/python
check 'and an edit takes effect' follows_the_checkout
check 'pip install, from a git URL' installs from-url --no-cache-dir "git+file://$work/repository#subdirectory=bindings/python"
check 'the folder alone builds, with a warning' warns_without_the_source
export CARGO_TARGET_DIR=$target
