# Who owns the library's memory.

free(x::Ptr{Cchar}) = deuring_string_free(x)

"""
Owns a pointer from the library. `@ccall` takes it as that pointer, and keeps it alive meanwhile.

Serialisation and precompilation turn the pointer into NULL. So each public type also keeps plain values, from which
its method of `rebuild` makes another handle.
"""
mutable struct Handle{T}
    pointer::Ptr{T}
    "What the collector has been told of."
    bytes::Int
    Handle{T}() where {T} = finalizer(release!, new{T}(C_NULL, 0))
end

is_null(handle::Handle) = handle.pointer == C_NULL

function Base.unsafe_convert(::Type{Ptr{T}}, handle::Handle{T}) where {T}
    is_null(handle) && throw(ArgumentError("this handle is not from this process, or has been freed"))
    return handle.pointer
end

# As an output, it is written to directly, so an interrupt cannot leave the result without an owner.
Base.unsafe_convert(::Type{Ptr{Ptr{T}}}, handle::Handle{T}) where {T} = Ptr{Ptr{T}}(pointer_from_objref(handle))

# A second handle for the same pointer would outlive it. What a handle owns never changes, so copies share it.
Base.deepcopy_internal(handle::Handle, ::IdDict) = handle

"The handle of a public object. If two threads rebuild it at once, each keeps its own alive for its call."
function live_handle(x)
    handle = x.handle
    is_null(handle) || return handle
    return x.handle = rebuild(x)
end

"About how many bytes the library holds for it. Curves and isogenies are taken at 256 bits."
footprint(::Handle) = 1 << 10
footprint(::Union{Handle{deuring_order},Handle{deuring_ideal}}) = 1 << 11
footprint(::Union{Handle{deuring_curve},Handle{deuring_isogeny}}) = 1 << 18
footprint(::Handle{deuring_solver}) = 1 << 17
footprint(list::Handle{deuring_numbers}) = 200 * Int(deuring_numbers_count(list))
footprint(table::Handle{deuring_table}) = 200 * Int(deuring_table_count(table))

# Julia counts foreign memory through the allocator that it lends to GMP, whose `free` is told the size. A block that
# is freed as an empty one stays in the count, until NULL is freed with its size.
counted_free(block, bytes) = @ccall jl_gc_counted_free_with_size(block::Ptr{Cvoid}, bytes::Csize_t)::Cvoid

function tell_collector!(handle::Handle)
    bytes = footprint(handle)
    block = @ccall jl_gc_counted_malloc(bytes::Csize_t)::Ptr{Cvoid}
    block == C_NULL && return handle
    counted_free(block, 0)
    handle.bytes = bytes
    return handle
end

function release!(handle::Handle)
    # At exit every finalizer runs, even of a handle that another thread is still using.
    IS_EXITING[] && return nothing
    pointer, handle.pointer = handle.pointer, C_NULL
    pointer == C_NULL && return nothing
    free(pointer)
    counted_free(C_NULL, handle.bytes)
    return nothing
end

"""
    DeuringError <: Exception

A refusal. Its `code`, such as `:not_maximal`, is stable, and its `message` names the cause.
"""
struct DeuringError <: Exception
    code::Symbol
    message::String
end

"Calls `f(error)`, and throws if that fails."
function check(f)
    error = Ref{Ptr{deuring_error}}(C_NULL)
    try
        f(error) == 0 && return nothing
        code = Symbol(unsafe_string(deuring_error_code(error[])))
        throw(DeuringError(code, unsafe_string(deuring_error_message(error[]))))
    finally
        free(error[])
    end
end

"The handle that `f(out, error)` makes."
function make(f, ::Type{T}) where {T}
    out = Handle{T}()
    check(error -> f(out, error))
    return is_null(out) ? out : tell_collector!(out)
end
