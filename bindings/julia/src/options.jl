"The constant of deuring.h that `name` stands for among `names`, such as `METHODS`."
function constant(name, names)
    position = findfirst(==(name), names)
    position === nothing && throw(ArgumentError("expected one of $names, not $(repr(name))"))
    return position - 1
end

mutable struct Listener
    progress::Any
    thrown::Any
end

# Nothing may be thrown through the library, so an exception or interrupt cancels and is kept for later.
function hear(fraction::Cdouble, context::Ptr{Cvoid})::Cint
    listener = unsafe_pointer_to_objref(context)::Listener
    try
        reenable_sigint(() -> listener.progress(fraction))
        return 0
    catch thrown
        listener.thrown = thrown
        return 1
    end
end

"Calls `f(options)` with the keywords of a long call, which the module's docstring lists."
function with_options(f; method=:auto, threads=0, seed=0, max_seconds=nothing, max_bytes=nothing,
                      progress=identity)
    listener = Listener(progress, nothing)
    callback = @cfunction(hear, Cint, (Cdouble, Ptr{Cvoid}))
    o = deuring_options_new()
    deuring_options_set_method(o, constant(method, METHODS))
    deuring_options_set_threads(o, threads)
    deuring_options_set_seed(o, seed)
    max_seconds === nothing || deuring_options_set_max_seconds(o, max_seconds)
    max_bytes === nothing || deuring_options_set_max_bytes(o, max_bytes)
    deuring_options_set_progress(o, callback, pointer_from_objref(listener))
    # A `progress` that prints may yield, and the library's frames must go on in the thread where they began.
    task = current_task()
    was_sticky, task.sticky = task.sticky, true
    try
        return GC.@preserve listener f(o)
    finally
        task.sticky = was_sticky
        listener.thrown === nothing || throw(listener.thrown)
    end
end

const UNLIMITED = (max_seconds=typemax(UInt64), max_bytes=typemax(UInt64))

"The keywords under which a call is repeated after serialisation. Its cost has been accepted once already."
for_rebuilding(keywords) = (; keywords..., progress=identity, UNLIMITED...)
