"""
From a maximal quaternion order to the supersingular elliptic curve with that endomorphism ring.

The package loads the installed libdeuring, or the file that `ENV["DEURING_LIBRARY"]` names when it is
first compiled. Nothing here is constant-time.

Hecke and Oscar also export `solve`, `right_order` and `MaximalOrder`. Beside them, write `import Deuring`
in place of `using Deuring`, and call `Deuring.solve`.
"""
module Deuring

# Later names are not exported, so that they clash with none of another package.
export DeuringError, MaximalOrder, Solver, Table
export right_order, gram_order, standard_order, ibukiyama_order, random_order
export solve, class_polynomial, endomorphism_ring

const lib = get(ENV, "DEURING_LIBRARY", Sys.isapple() ? "libdeuring.1.dylib" : "libdeuring.so.1")

include("declarations.jl")
include("handles.jl")
include("options.jl")
include("orders.jl")
include("queries.jl")
include("ideals.jl")
include("reading.jl")
include("fields.jl")
include("solving.jl")
include("curves.jl")
include("tables.jl")

end
