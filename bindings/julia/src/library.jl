# Loading the library, and calling it.

# Its path and its handle. `__init__` sets both, so precompilation fixes neither.
lib = ""
const LIBRARY = Ref{Ptr{Cvoid}}(C_NULL)

const IS_EXITING = Ref(false)

function __init__()
    name = get(ENV, "DEURING_LIBRARY", "")
    if isempty(name)
        name = Sys.isapple() ? "libdeuring.1.dylib" : "libdeuring.so.1"
    end
    try
        LIBRARY[] = dlopen(name)
    catch thrown
        thrown isa ErrorException || rethrow()
        error(thrown.msg, "\nRun `make install`, or set DEURING_LIBRARY to the library's path.")
    end
    global lib = dlpath(LIBRARY[])
    atexit(() -> IS_EXITING[] = true)
    return nothing
end

"A `ccall` on plain values, during which other threads may collect garbage."
function gc_safe_call(address, arguments, types, result)
    typed = [:($argument::$type) for (argument, type) in zip(arguments, types)]
    call = :($(Expr(:$, address))($(typed...))::$result)
    VERSION >= v"1.12" && return :(@ccall gc_safe=true $call)
    return quote
        state = @ccall jl_gc_safe_enter()::Int8
        returned = @ccall $call
        @ccall jl_gc_safe_leave(state::Int8)::Cvoid
        returned
    end
end

"""
    @blocking deuring_function(argument::Type, ...)::Result

Like `@ccall`, for a function that may take long. It does not hold up the collector, and an interrupt is not
thrown through the library's frames: it waits for the progress callback, or for the end of the call.
"""
macro blocking(call)
    signature, result = call.args
    name, parameters = signature.args[1], signature.args[2:end]
    values = [parameter.args[1] for parameter in parameters]
    types = [parameter.args[2] for parameter in parameters]
    roots, plain = gensym.(values), gensym.(values)
    return esc(quote
        $((:($root = Base.cconvert($type, $value)) for (root, type, value) in zip(roots, types, values))...)
        address = dlsym(LIBRARY[], $(QuoteNode(name)))
        GC.@preserve $(roots...) begin
            $((:($x = Base.unsafe_convert($type, $root)) for (x, type, root) in zip(plain, types, roots))...)
            disable_sigint(() -> $(gc_safe_call(:address, plain, types, result)))
        end
    end)
end
