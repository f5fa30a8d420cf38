/*
 * deuring: from a maximal quaternion order to the supersingular elliptic curve with that
 * endomorphism ring. C99 and C++. MIT OR Apache-2.0.
 *
 * These conventions hold for every function.
 *
 * Errors. A function that can fail returns a deuring_status, which is DEURING_OK on success. Its
 * last argument is `error`. If that is not NULL, a failure stores there a new handle with a message
 * that names the cause. Other outputs are written only on success, and `error` only on failure.
 *
 * Ownership. Whatever comes back through a `**` argument is new and is yours: pass it to the `_free`
 * function of its type, never to free(). Each `_free` accepts NULL. A `const char *` that a function
 * returns is borrowed. The library keeps no pointer that you pass in, but for the `context` of a
 * progress callback, and no handle depends on another staying alive.
 *
 * NULL. A pointer may be NULL only where the function says so. Elsewhere the call fails with
 * DEURING_INVALID_ARGUMENT or, if it returns no status, returns 0, false or "". An array may be NULL
 * if its count is 0. `options` may always be NULL, for the defaults.
 *
 * Numbers. A single number is a decimal string such as "419" or "-7/4", of any size. Lists of
 * numbers are deuring_numbers, which convert from and to strings, int64_t and bytes. The library's
 * GMP is private; deuring_gmp.h converts on your own.
 *
 * Quaternions. The algebra has i^2 = a, j^2 = b and k = ij. An element is four consecutive numbers,
 * its coordinates in 1, i, j, k, and a basis is one element after another.
 *
 * Fields. An element of F_{p^2} is two numbers u, v for u + v*t: see deuring_field_modulus. A point
 * is five numbers: see DEURING_POINT_SIZE.
 *
 * Threads. Any number of threads may use a handle at once where it is `const`. A call joins every
 * thread that it starts, so the library works in a forked child; only a handle that was in use
 * during the fork is lost there. Callbacks run on the calling thread and must return normally.
 * A deferred pthread_cancel takes effect after the call; an asynchronous one must be disabled.
 *
 * Stack. A call needs no more than a thread with 128 KiB has, which is musl's default. Where the
 * thread has less than 1 MiB left, deep work moves to a stack of its own. Callbacks never run there.
 *
 * Unloading. Once loaded, the shared library stays, and dlclose leaves it in place. Link a plug-in
 * that holds the static library with -Wl,-z,nodelete, to the same effect.
 *
 * The library never prints, exits or installs a signal handler. Nothing in it is constant-time.
 */
