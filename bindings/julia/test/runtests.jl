using Deuring
using Deuring: Curve, Ideal, Isogeny, codomain, degree, dual, images, steps, torsion_basis
using Distributed
using Serialization
using Test

const BASIS = [1 0 0 0; 0 29 0 0; 0 49//2 1//2 0; 1//2 873//58 11//58 1//58]
const IDEAL = [[29, 0, 0, 0], [0, 29, 0, 0], [22, 49//2, 1//2, 0], [9//2, 22, 0, 1//2]]
const ORDER = MaximalOrder(-1, -419, BASIS)
const ANSWER = [418, 15, 1]
const MERSENNE = big(2)^127 - 1

# An isogeny from y² = x³ + x. Vélu's formulas in PARI/GP give its j, and the image of this x.
const START = Curve(standard_order(419); model=:montgomery)
const PHI = Isogeny(START, Deuring.left_ideal(standard_order(419), [1155 0 0 0; 700 1539//2 1//2 0]))
const PHI_J = (180, 250)
const X = ((96, 418),)
const PHI_X = ((63, 186),)

const QUICK_START = `--startup-file=no --compile=min`
const SAME_PACKAGES = "JULIA_LOAD_PATH" => join(Base.load_path(), ':')

"A command that runs this code in another Julia."
julia(code, flags=QUICK_START) = addenv(`$(Base.julia_cmd()) $flags -e $code`, SAME_PACKAGES)

@testset "Deuring" begin
    @testset "$name" for name in ("answers", "isogenies", "conventions", "serialisation", "runtime")
        include("$name.jl")
    end
end
