# The loader, the collector, threads and signals.

# The paper's method takes hours on this order.
const ENDLESS = "random_order(281474976710597; seed=1)"
const NO_LIMITS = "max_seconds=2^62, max_bytes=2^62"

"Returns `f(process)`. A process that hangs is killed, so that its test fails."
function with_process(f, command)
    process = open(command)
    guard = Timer(_ -> kill(process, Base.SIGKILL), 300)
    try
        return f(process)
    finally
        close(guard)
        kill(process, Base.SIGKILL)
    end
end

@testset "DEURING_LIBRARY is read at each start" begin
    mktempdir() do folder
        copied = cp(Deuring.lib, joinpath(folder, "copied"); follow_symlinks=true)
        code = "using Deuring; standard_order(419); print(any(endswith(\"/copied\"), Libc.Libdl.dllist()))"
        @test read(addenv(julia(code), "DEURING_LIBRARY" => copied), String) == "true"
        code = "try @eval using Deuring catch thrown; showerror(stdout, thrown) end"
        message = read(addenv(julia(code), "DEURING_LIBRARY" => joinpath(folder, "absent")), String)
        @test occursin("absent", message) && occursin("set DEURING_LIBRARY", message)
    end
end

@testset "the collector counts a table" begin
    # By deuring.h, a type takes about 200 bytes, and a prime has about p/24 types.
    p = 240007
    Table(419)
    GC.gc()
    @test @allocated(Table(p)) > 100 * p ÷ 24
    table = Table(p)
    # The second collection sees what the first one's finalizers have freed.
    live_bytes() = (GC.gc(); GC.gc(); Base.gc_live_bytes())
    held = live_bytes()
    close(table)
    @test GC.@preserve table held - live_bytes() > 100 * p ÷ 24
end

@testset "a table can be closed" begin
    table = Table(419)
    row, copied = Deuring.lookup(table, ORDER), deepcopy(table)
    @test isopen(table)
    close(table)
    close(table)
    @test !isopen(table) && endswith(repr("text/plain", table), "closed")
    @test_throws InvalidStateException table[1]
    @test_throws InvalidStateException Deuring.lookup(round_trip(table), ORDER)
    @test solve(row.order).minpoly == Deuring.lookup(copied, ORDER).minpoly == ANSWER
    @test Table(length, 419; fp_only=true) == 18
    @test !isopen(Table(identity, 419))
end

@testset "other threads collect, and exit, during a call" begin
    # Without a progress callback, no Julia code runs on the calling thread until the call is over.
    code = """
        using Deuring
        order, options, has_begun = $ENDLESS, Deuring.deuring_options_new(), Threads.Atomic{Bool}()
        Deuring.deuring_options_set_method(options, Deuring.constant(:paper, Deuring.METHODS))
        Deuring.deuring_options_set_threads(options, 1)
        Deuring.deuring_options_set_max_seconds(options, 2^62)
        Deuring.deuring_options_set_max_bytes(options, 2^62)
        Deuring.deuring_solve(standard_order(419).handle, options)
        Threads.@threads :static for thread in 1:2
            if thread == 2
                has_begun[] = true
                Deuring.deuring_solve(order.handle, options)
            else
                while !has_begun[] Libc.systemsleep(0.01); GC.safepoint() end
                foreach(_ -> (Libc.systemsleep(0.1); GC.gc()), 1:3)
                print("collected")
                exit()
            end
        end
        """
    with_process(julia(code, `--startup-file=no --threads=2`)) do process
        @test read(process, String) == "collected"
        @test success(process)
    end
end

@testset "Ctrl-C cancels" begin
    code = """
        using Deuring
        Base.exit_on_sigint(false)
        for _ in 1:2
            calls = Ref(0)
            try
                solve($ENDLESS; method=:paper, $NO_LIMITS, progress=_ -> (calls[] += 1) == 2 && println("begun"))
            catch thrown
                println(typeof(thrown))
            end
        end
        print(solve(standard_order(419)).j_invariants[1][1])
        """
    with_process(julia(code, `--startup-file=no`)) do process
        for _ in 1:2
            @test readline(process) == "begun"
            kill(process, Base.SIGINT)
            @test readline(process) == "InterruptException"
        end
        @test read(process, String) == string(mod(1728, 419))
    end
end
