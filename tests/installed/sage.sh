# shellcheck shell=bash disable=SC2154
# Real Sage objects, from the Sage on the path, or else from the passagemath wheels.

if ! command -v sage >/dev/null; then
  "$root/scripts/venv" "$target/venv-sage" passagemath-{flint,linbox,modules,ntl,pari,repl,schemes,singular}==10.8.13
  PATH=$target/venv-sage/bin:$PATH
fi

# Sages differ in their options, but all have the prompt.
at_the_prompt() { (cd "$root" && DOT_SAGE=$work/dot-sage sage -q <<<"$1"); }
# The package goes into a folder of ours, and the caller's Sage stays as it is.
installs_as_the_manual_says() {
  local command
  command=$(grep -o '%pip install [^`]*' "$root/docs/bindings.md") &&
    PYTHONDONTWRITEBYTECODE=1 quietly at_the_prompt "$command --target $work/for-sage" &&
    { [ -d for-sage/deuring ] || ! cat said; }
}
sage_python=$(at_the_prompt 'import sys; print("python=" + sys.executable)' | sed -n 's/.*python=//p')
in_sage() { PYTHONPATH=$work/for-sage "$sage_python" "$@"; }

check "the manual's way to install into Sage" installs_as_the_manual_says
check 'Sage' in_sage -m unittest discover -q -s bindings/python/tests -p 'test_sage*.py'
check "the manual's Sage examples" in_sage manual.py "$root" "$prefix" sage
