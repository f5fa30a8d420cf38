"""
From a maximal quaternion order to the supersingular elliptic curve with that endomorphism ring.

`using Deuring` loads the installed libdeuring, or the file that `ENV["DEURING_LIBRARY"]` then names. Nothing here
is constant-time.

Hecke and Oscar also export `solve`, `right_order` and `MaximalOrder`. Beside them, write `import Deuring`
in place of `using Deuring`, and call `Deuring.solve`.

# Long calls

Ctrl-C cancels a function that takes `keywords...`. They are:

- `method`: `:auto`, `:paper`, `:hilbert` or `:isogeny`;
- `threads`: the most that work at once, by default one for each core;
- `seed`, which affects the running time and no answer unless the function says so;
- `max_seconds` and `max_bytes`: a job whose estimate is past them is refused;
- `progress`: a function that hears the fraction done, and cancels by throwing.

# Serialisation

Every object may be serialised, sent to a worker, or be a constant of a precompiled package. A curve, an isogeny
or a table is then computed again at its first use.
"""
module Deuring

using Base.Libc.Libdl: dlopen, dlpath, dlsym
using Serialization: AbstractSerializer, Serialization, deserialize, serialize

export DeuringError, MaximalOrder, Solver, Table
export right_order, gram_order, standard_order, ibukiyama_order, random_order
export solve, class_polynomial, endomorphism_ring

# These are not exported, so that they clash with no name of another package.
VERSION >= v"1.11" && eval(Expr(:public,
    :Curve, :Ideal, :Isogeny, :Item, :Row, :Solution,
    :algebra, :algebra_order, :apply, :basis, :codomain, :connecting_ideal, :degree, :domain, :dual, :equation,
    :equation_curve, :equation_minpoly, :equivalence, :equivalent_of_least_norm, :equivalent_of_power_norm,
    :equivalent_of_prime_norm, :equivalent_of_smooth_norm, :field_modulus, :find_ideal, :find_order,
    :from_kernel_polynomial, :from_path, :gross_basis, :gross_gram, :has_same_type, :ideals_of_prime_norm, :images,
    :is_j_in_fp, :j_curve, :j_invariant, :j_minpoly, :kernel, :kernel_polynomial, :left_ideal, :left_order, :lookup,
    :matrix, :minima, :norm, :onto, :optimal_embeddings, :optimal_multiplicities, :path_between, :pullback,
    :pushforward, :random_ideal, :read_items, :represent_integer, :route, :short_vectors, :steps, :then,
    :theta_series, :torsion_basis, :units, :with_small_order,
))

include("library.jl")
include("declarations.jl")
include("handles.jl")
include("numbers.jl")
include("options.jl")
include("lattices.jl")
include("orders.jl")
include("queries.jl")
include("ideals.jl")
include("reading.jl")
include("fields.jl")
include("solving.jl")
include("points.jl")
include("history.jl")
include("curves.jl")
include("isogenies.jl")
include("steps.jl")
include("lifting.jl")
include("tables.jl")
include("values.jl")
include("show.jl")

end
