# An equation and an order do not tell how the one acts on the other, nor which sign an isogeny takes. But the library
# makes the same choices whenever it gets the same calls. So a curve or an isogeny keeps the call that made it, which
# names the calls that made its arguments. A walk may be long, so nothing here is recursive.

"A call of a function `deuring_*`. Its `options` are `nothing` if the function takes none."
mutable struct Call
    const f::Function
    const arguments::Vector{Any}
    const options::Union{NamedTuple,Nothing}
    "Only `replay` keeps one here, so that the isogenies of a walk share that work."
    handle::Union{Handle,Nothing}
end

"An argument in a form that survives serialisation."
kept(x) = x
kept(list::Handle{deuring_numbers}) = strings(list)

function kept(poly::Handle{deuring_poly})
    arguments = Any[only(strings(deuring_poly_prime(poly))), kept(deuring_poly_coefficients(poly))]
    return Call(deuring_poly_new, arguments, nothing, nothing)
end

"The argument again."
restored(x) = x
restored(list::Vector{String}) = pack(list)
restored(call::Call) = call.handle

perform(f, arguments, ::Nothing) = f(arguments...)
perform(f, arguments, keywords) = with_options(o -> f(arguments..., o); keywords...)

"The handle that `f` makes, and that call."
function record(f, keywords, arguments...)
    handle = perform(f, arguments, keywords)
    options = keywords === nothing ? nothing : for_rebuilding(keywords)
    return handle, Call(f, Any[kept(x) for x in arguments], options, nothing)
end

"The calls that lead to this one, less those that are done. Each comes after those that it needs."
function history(is_done, call::Call)
    calls, pending, listed = Call[], [call], Base.IdSet{Call}()
    while !isempty(pending)
        arguments = last(pending).arguments
        needed = findfirst(x -> x isa Call && !(x in listed || is_done(x)), arguments)
        if needed === nothing
            push!(listed, last(pending))
            push!(calls, pop!(pending))
        else
            push!(pending, arguments[needed])
        end
    end
    return calls
end

is_replayed(call::Call) = call.handle !== nothing && !is_null(call.handle)

function replay(call::Call)
    for earlier in history(is_replayed, call)
        is_replayed(earlier) && continue
        earlier.handle = perform(earlier.f, map(restored, earlier.arguments), earlier.options)
    end
    return call.handle
end

"The seed, if the answer depends on it."
seed(call::Call) = call.f === deuring_isogeny_path_between ? get(call.options, :seed, 0) : nothing

"Whether the two come from the same calls, and so make the same thing."
function has_same_history(call::Call, other::Call)
    pending, compared = [(call, other)], Set{Tuple{Call,Call}}()
    while !isempty(pending)
        x, y = pair = pop!(pending)
        (x === y || pair in compared) && continue
        push!(compared, pair)
        x.f === y.f && seed(x) == seed(y) || return false
        for (a, b) in zip(x.arguments, y.arguments)
            if a isa Call && b isa Call
                push!(pending, (a, b))
            elseif a != b
                return false
            end
        end
    end
    return true
end

Base.deepcopy_internal(call::Call, ::IdDict) = call

"Earlier calls go first, so the serialiser has already seen each argument and never goes deep."
write_history(s::AbstractSerializer, call::Call) = serialize(s, history(x -> haskey(s.table, x), call))

read_history(s::AbstractSerializer) = last(deserialize(s))
