# shellcheck shell=bash disable=SC2154
# The choices of .ci/run and of this runner, and what the crate asks of its dependents.

# A clone whose make only names its targets, and fails for the outside vectors where the real one would.
mkdir -p upkeep/clone/.ci upkeep/bin
cp "$root/.ci/run" upkeep/clone/.ci
cat >upkeep/bin/make <<'END'
#!/bin/sh
echo "make $1${DEURING_NO_SKIPS:+, no skips}"
[ "$1" != test-outside ] || [ -d "${DEURING_VECTORS-../shared/vectors}" ]
END
chmod +x upkeep/bin/make
ci() { env -u DEURING_NO_SKIPS -u DEURING_VECTORS PATH="$work/upkeep/bin:$PATH" CI=true "$@" upkeep/clone/.ci/run; }
ci_fails() { ! ci "$@" >/dev/null; }
finds_no_julia() { ! PATH=$work/upkeep/bin "$BASH" "$root/scripts/julia" absent 2>report && grep -q micromamba report; }
strict_skip() (DEURING_NO_SKIPS=1 skip Julia absent)

check '.ci/run skips the outside vectors in a plain clone' prints $'make test, no skips\nskipped: the outside' ci
check 'but not those that it is told of' ci_fails DEURING_VECTORS=absent
mkdir -p upkeep/shared/vectors
check 'nor those beside the clone' prints $'make test-outside\nmake lint' ci
check 'any other skip fails there' prints 'FAILED: Julia' strict_skip
check 'the lack of a Julia is named' finds_no_julia

# command_crates CARGO-ARGUMENT...: those that a build needs of the crates that only the command uses.
command_crates() {
  "${CARGO:-cargo}" tree -q --locked --manifest-path "$root/Cargo.toml" --edges normal,build --prefix none "$@" >crates &&
    echo "[$(grep -oE '^(clap|indicatif) ' crates | sort -u | xargs)]"
}

check 'the crate builds its command by default' prints '[clap indicatif]' command_crates
check 'and a dependent can do without' prints '[]' command_crates --no-default-features
