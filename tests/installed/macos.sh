# shellcheck shell=bash disable=SC2154
# What can be checked of macOS without it: the choices that the build and the Python loader make there.

mkdir darwin
printf '#!/bin/sh\necho Darwin\n' >darwin/uname
chmod +x darwin/uname
as_darwin() { PATH=$work/darwin:$PATH "$@"; }

plans_a_dylib() {
  as_darwin make -n -C "$root" install-gp uninstall PREFIX=/prefix >plan && ! grep -E 'libdeuring\.so|ORIGIN|-shared' plan &&
    grep -q "install_name_tool -id '/prefix/lib/libdeuring.1.dylib'" plan && grep -q dynamic_lookup plan
}
names_homebrews_packages() {
  ! CC=absent as_darwin "$root/scripts/setup" build gp 2>report &&
    grep -qx '  brew install pari' report && grep -qx '  xcode-select --install' report
}
python_asks_for_a_dylib() {
  ! PYTHONPATH=bindings/python python3 -c 'import ctypes, sys; sys.platform = "darwin"; import deuring' 2>report &&
    grep -q 'ImportError: libdeuring.1.dylib' report
}
# macOS has bash 3.2. `make lint` holds a script that starts like this to POSIX.
is_plain_sh() { [ "$(head -n 1 "$root/scripts/$1")" = '#!/bin/sh' ]; }

check 'as macOS, make plans a dylib with an install name' plans_a_dylib
check "as macOS, setup names Homebrew's packages" names_homebrews_packages
check 'as macOS, Python asks for a dylib' python_asks_for_a_dylib
for script in setup seal-archive; do
  check "scripts/$script needs no bash" is_plain_sh "$script"
done
