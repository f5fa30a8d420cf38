# shellcheck shell=bash disable=SC2154
# The ways to get the crate. Each builds it anew.

cargo=${CARGO:-cargo}
export CARGO_TARGET_DIR=$work/target

with_repository

solves() { prints 'X^2 + 15*X + 418' "$1/bin/deuring" solve "$root/tests/printouts/typed.txt"; }
installs_from_the_archive() {
  (cd repository && "$cargo" package -q --locked --no-verify) && mkdir unpacked &&
    tar -C unpacked --strip-components=1 -xf target/package/deuring-*.crate && cp -r unpacked before &&
    "$cargo" install -q --locked --path unpacked --root from-archive && solves from-archive
}
installs_from_git() {
  "$cargo" install -q --locked --git "file://$work/repository" deuring --root from-git && solves from-git
}
# The dependent is both a program and a shared library.
serves_a_dependent_crate() {
  "$cargo" new -q --vcs none dependent && "$cargo" add -q --manifest-path dependent/Cargo.toml --path unpacked &&
    printf '[lib]\ncrate-type = ["cdylib"]\n' >>dependent/Cargo.toml && echo 'pub use deuring;' >dependent/src/lib.rs &&
    awk '/^```/ { inside = /rust/; next } inside' "$root/docs/bindings.md" >dependent/src/main.rs &&
    prints 'X^2 + 15*X + 418' "$cargo" run -q --release --manifest-path dependent/Cargo.toml
}
keeps_its_own_name() {
  "$cargo" build -q --release --manifest-path dependent/Cargo.toml &&
    readelf -d target/release/libdependent.so >dynamic && ! grep libdeuring dynamic
}
# skips_the_tests_of_gmp ANSWER CARGO-ARGUMENT...
skips_the_tests_of_gmp() {
  "$cargo" tree -q --manifest-path dependent/Cargo.toml -i gmp-mpfr-sys --depth 0 -f '{f}' "${@:2}" >features &&
    if grep -q c-no-tests features; then [ "$1" = yes ]; else [ "$1" = no ]; fi
}

check 'cargo install, from the package archive' installs_from_the_archive
check 'cargo install, from a git URL' installs_from_git
check "a crate that depends on ours, with the manual's example" serves_a_dependent_crate
check "its shared library does not take our soname" keeps_its_own_name
check "it runs GMP's tests" skips_the_tests_of_gmp no
check 'unless it asks not to' skips_the_tests_of_gmp yes --features deuring/c-no-tests
check 'building wrote nothing into the source' diff -r before unpacked
export CARGO_TARGET_DIR=$target
