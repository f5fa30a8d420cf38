# shellcheck shell=bash disable=SC2154
# The Julia package, in a real Julia.

if with_julia; then
  check 'Julia' quietly julia -e 'using Pkg; Pkg.test("Deuring")'
  check "the manual's Julia examples" python3 manual.py "$root" "$prefix" julia
else
  skip 'Julia' 'none is on the path, and none came from conda-forge'
fi
