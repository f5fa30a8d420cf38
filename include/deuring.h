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

#ifndef DEURING_H
#define DEURING_H

/* Generated from src/ffi by `make header`. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/**
 * How many numbers a point takes in a list: its kind, which is one of the next three constants, and then
 * x and y as 2 integers each. A coordinate that the point lacks is 0, 0. Coordinates are read modulo p.
 */
#define DEURING_POINT_SIZE 5

/**
 * The neutral element.
 */
#define DEURING_POINT_NEUTRAL 0

/**
 * An x alone: a point up to sign, of the curve or of its twist. Its images are x alone or neutral.
 */
#define DEURING_POINT_X 1

/**
 * A point (x, y) of the curve.
 */
#define DEURING_POINT_XY 2

/**
 * A supersingular curve with (p + 1)^2 points over F_{p^2}, on which a maximal order acts as all its
 * endomorphisms. Its equation is the caller's own, or depends on j and the model alone. It never
 * changes.
 */
typedef struct deuring_curve deuring_curve;

/**
 * The reason for one failure.
 */
typedef struct deuring_error deuring_error;

/**
 * A lattice whose left and right orders are maximal in B_p. It may be fractional, and never changes.
 *
 * It is a left ideal of its left order, and a right ideal of its right order.
 */
typedef struct deuring_ideal deuring_ideal;

/**
 * The isogeny of an integral left ideal of a curve's order, whose kernel is the ideal's common zeros.
 *
 * The ideal fixes the codomain, and fixes the map up to an automorphism of that. The library's choice is
 * the same on every call.
 */
typedef struct deuring_isogeny deuring_isogeny;

/**
 * A list of exact rational numbers that never changes. Matrices are stored row by row.
 */
typedef struct deuring_numbers deuring_numbers;

/**
 * Settings for long calls.
 */
typedef struct deuring_options deuring_options;

/**
 * A maximal order of the algebra B_p. It exists only once that has been proved, and never changes.
 */
typedef struct deuring_order deuring_order;

/**
 * A monic polynomial over F_p.
 */
typedef struct deuring_poly deuring_poly;

/**
 * Goes through the orders and ideals in a text, one at a time.
 */
typedef struct deuring_reader deuring_reader;

/**
 * Finds the endomorphism rings of one prime's curves, and keeps the work that later ones can reuse: at most
 * about 800 MB. Threads may share it.
 */
typedef struct deuring_rings deuring_rings;

/**
 * One type of maximal order: an order of that type, and its j-invariant.
 */
typedef struct deuring_row deuring_row;

/**
 * The curve of an order, up to Galois conjugacy.
 */
typedef struct deuring_solution deuring_solution;

/**
 * Keeps the work that later orders of the same prime can reuse, for the four primes used last.
 *
 * Its memory is bounded, and what it has kept changes no answer, trace or refusal.
 */
typedef struct deuring_solver deuring_solver;

/**
 * Each type of maximal order of one prime once, in ascending order of the minima. It takes about 200
 * bytes a type, and never changes.
 */
typedef struct deuring_table deuring_table;

/**
 * The outcome of a call: DEURING_OK or one of the codes after it. Later releases may add codes.
 */
typedef int32_t deuring_status;

/**
 * A way to the answer, which is the same for all: one of the DEURING_METHOD_ constants.
 */
typedef int32_t deuring_method;

/**
 * Hears the estimated fraction done, which never falls. Returns 0 to go on, and anything else to
 * cancel.
 */
typedef int (*deuring_progress)(double fraction, void *context);

/**
 * A way to write a result as text: one of the DEURING_FORMAT_ constants.
 */
typedef int32_t deuring_format;

/**
 * How an isogeny was computed: one of the DEURING_ROUTE_ constants. The library picks it from p and the
 * ideal. All give the same codomain, and the same map up to an automorphism of that. Later releases may
 * add routes.
 */
typedef int32_t deuring_route;

/**
 * The shape of a curve's equation: one of the DEURING_MODEL_ constants.
 */
typedef int32_t deuring_model;

/**
 * Receives one row, which is valid only until it returns. Returns 0 to go on, and anything else to
 * stop.
 */
typedef int (*deuring_row_callback)(const deuring_row *row, void *context);

/**
 * The side on which an item of a text is an ideal: one of the DEURING_SIDE_ constants.
 */
typedef int32_t deuring_side;

/**
 * Success.
 */
#define DEURING_OK 0

/**
 * An argument is NULL, or outside the range that the function documents.
 */
#define DEURING_INVALID_ARGUMENT 1

/**
 * Text is malformed, incomplete or ambiguous.
 */
#define DEURING_PARSE 2

/**
 * p is not a prime.
 */
#define DEURING_NOT_PRIME 3

/**
 * The algebra is degenerate, indefinite, or ramified at other primes than p.
 */
#define DEURING_INVALID_ALGEBRA 4

/**
 * The generators span less than rank 4.
 */
#define DEURING_NOT_FULL_RANK 5

/**
 * The lattice is not a ring.
 */
#define DEURING_NOT_AN_ORDER 6

/**
 * The order lies in a larger one.
 */
#define DEURING_NOT_MAXIMAL 7

/**
 * The order belongs to another prime than the one given.
 */
#define DEURING_PRIME_MISMATCH 8

/**
 * The matrix is not the Gram matrix of a Gross lattice.
 */
#define DEURING_INVALID_GRAM 9

/**
 * The lattice is not an ideal of a maximal order.
 */
#define DEURING_NOT_AN_IDEAL 10

/**
 * D is not a negative integer that is 0 or 1 modulo 4.
 */
#define DEURING_INVALID_DISCRIMINANT 11

/**
 * The j-invariant is ordinary.
 */
#define DEURING_NOT_SUPERSINGULAR 12

/**
 * The input's size, or the estimated time or memory, is past a limit. The message has the figures.
 */
#define DEURING_LIMIT_EXCEEDED 13

/**
 * A callback asked to stop.
 */
#define DEURING_CANCELLED 14

/**
 * The operating system refused a resource, such as a thread.
 */
#define DEURING_IO 15

/**
 * A self-check failed. This is a bug in the library.
 */
#define DEURING_INTERNAL 16

/**
 * For people. The layout may change between releases.
 */
#define DEURING_FORMAT_TEXT 0

/**
 * One JSON object on one line, as the command writes it.
 */
#define DEURING_FORMAT_JSON 1

/**
 * Statements to paste into PARI/GP. In this and the next two, variables are only ever added.
 */
#define DEURING_FORMAT_GP 2

/**
 * Statements to paste into Sage.
 */
#define DEURING_FORMAT_SAGE 3

/**
 * Statements to paste into Magma.
 */
#define DEURING_FORMAT_MAGMA 4

/**
 * Whichever is likely to be fastest for the order.
 */
#define DEURING_METHOD_AUTO 0

/**
 * Chevyrev and Galbraith's algorithm, step for step as published.
 */
#define DEURING_METHOD_PAPER 1

/**
 * Their Algorithm 1 with free filters, class invariants and vectors chosen by cost.
 */
#define DEURING_METHOD_HILBERT 2

/**
 * An isogeny from a curve whose ring is known, in polynomial time. For tiny p,
 * DEURING_METHOD_HILBERT runs in its place.
 */
#define DEURING_METHOD_ISOGENY 3

/**
 * No isogeny was computed.
 */
#define DEURING_ROUTE_NONE 0

/**
 * Through an equivalent ideal of smooth norm. It serves any prime.
 */
#define DEURING_ROUTE_SMOOTH 1

/**
 * Through abelian surfaces, where p + 1 has a factor 2^a * 3^b somewhat above p^(2/3).
 */
#define DEURING_ROUTE_DIMENSION2 2

/**
 * By Velu's formulas on the ideal's own kernel, which is small and has its x in F_{p^2}.
 */
#define DEURING_ROUTE_VELU 3

/**
 * y^2 = x^3 + a4*x + a6.
 */
#define DEURING_MODEL_WEIERSTRASS 0

/**
 * y^2 = x^3 + A*x^2 + x, which exists for p = 3 mod 4.
 */
#define DEURING_MODEL_MONTGOMERY 1

/**
 * It is no ideal.
 */
#define DEURING_SIDE_NONE 0

/**
 * A left ideal, which stands for its right order.
 */
#define DEURING_SIDE_LEFT 1

/**
 * A right ideal, which stands for its left order.
 */
#define DEURING_SIDE_RIGHT 2

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Frees a string from a `_to_string` function, whose length must not have changed.
 */
void deuring_string_free(char *string);

/**
 * The library's version, such as "0.1.0". The string is static.
 */
const char *deuring_version(void);

/**
 * The status that the failed call returned.
 */
deuring_status deuring_error_status(const deuring_error *error);

/**
 * The status by name, as JSON output has it: "not_prime" for DEURING_NOT_PRIME. The string lives
 * as long as the error.
 */
const char *deuring_error_code(const deuring_error *error);

/**
 * The cause, for people, in UTF-8. The string lives as long as the error.
 */
const char *deuring_error_message(const deuring_error *error);

/**
 * Frees an error.
 */
void deuring_error_free(deuring_error *error);

/**
 * A list from `count` decimal strings, each an integer or a fraction such as "-49/2".
 *
 * Here and in the next two functions, `count` is at most 2^22, and the numbers take at most 1 GiB.
 */
deuring_status deuring_numbers_from_strings(const char *const *strings,
                                            size_t count,
                                            deuring_numbers **out,
                                            deuring_error **error);

/**
 * A list from `count` numerators over one nonzero denominator.
 */
deuring_status deuring_numbers_from_i64(const int64_t *numerators,
                                        size_t count,
                                        int64_t denominator,
                                        deuring_numbers **out,
                                        deuring_error **error);

/**
 * A list from `count` numerators over one nonzero denominator, which may be NULL for 1.
 *
 * Each integer takes `width` bytes, from 1 to 32768, in two's complement with the least byte first.
 */
deuring_status deuring_numbers_from_bytes(const uint8_t *numerators,
                                          size_t count,
                                          const uint8_t *denominator,
                                          size_t width,
                                          deuring_numbers **out,
                                          deuring_error **error);

/**
 * How many numbers the list has.
 */
size_t deuring_numbers_count(const deuring_numbers *numbers);

/**
 * Number `index`, counting from 0, as a decimal string such as "12" or "-49/2"; or "" if the list
 * is shorter. The string lives as long as the list.
 */
const char *deuring_numbers_string(const deuring_numbers *numbers, size_t index);

/**
 * Number `index` in lowest terms, with a positive denominator. Fails if it does not fit.
 *
 * `denominator` may be NULL, and then the number must be an integer.
 */
deuring_status deuring_numbers_get_i64(const deuring_numbers *numbers,
                                       size_t index,
                                       int64_t *numerator,
                                       int64_t *denominator,
                                       deuring_error **error);

/**
 * The least `width` at which deuring_numbers_get_bytes can write every number of the list.
 */
size_t deuring_numbers_width(const deuring_numbers *numbers);

/**
 * Like deuring_numbers_get_i64, into buffers of `width` bytes each, in two's complement with the
 * least byte first.
 */
deuring_status deuring_numbers_get_bytes(const deuring_numbers *numbers,
                                         size_t index,
                                         uint8_t *numerator,
                                         uint8_t *denominator,
                                         size_t width,
                                         deuring_error **error);

/**
 * Frees a list.
 */
void deuring_numbers_free(deuring_numbers *numbers);

/**
 * The default settings: the automatic method, a thread for each core, seed 0, no trace, limits of
 * one hour and 4 GiB, and no callback.
 */
deuring_status deuring_options_new(deuring_options **out, deuring_error **error);

/**
 * Sets the method.
 */
deuring_status deuring_options_set_method(deuring_options *options,
                                          deuring_method method,
                                          deuring_error **error);

/**
 * Sets the most threads that may work at once, or 0 for one for each core.
 */
deuring_status deuring_options_set_threads(deuring_options *options,
                                           size_t threads,
                                           deuring_error **error);

/**
 * Seeds the random choices. They affect the running time, and no answer but that of
 * deuring_ideal_equivalent_of_power_norm.
 */
deuring_status deuring_options_set_seed(deuring_options *options,
                                        uint64_t seed,
                                        deuring_error **error);

/**
 * Sets whether a solution records the steps that led to it.
 */
deuring_status deuring_options_set_trace(deuring_options *options,
                                         bool trace,
                                         deuring_error **error);

/**
 * Refuses, with DEURING_LIMIT_EXCEEDED, a job whose estimated time on one thread is longer. This is
 * not a time-out.
 */
deuring_status deuring_options_set_max_seconds(deuring_options *options,
                                               uint64_t seconds,
                                               deuring_error **error);

/**
 * Refuses a job whose estimated memory is larger. Keep this within what the machine has: the process
 * aborts if memory runs out.
 */
deuring_status deuring_options_set_max_bytes(deuring_options *options,
                                             uint64_t bytes,
                                             deuring_error **error);

/**
 * Sets the progress callback, or removes it if that is NULL. `context` is passed to it as it is.
 *
 * It runs on the calling thread: when the work starts, and then about 20 times a second. Once it has
 * cancelled it is not called again, and the call soon fails with DEURING_CANCELLED.
 */
deuring_status deuring_options_set_progress(deuring_options *options,
                                            deuring_progress callback,
                                            void *context,
                                            deuring_error **error);

/**
 * Frees settings.
 */
void deuring_options_free(deuring_options *options);

/**
 * The order that four or more `generators` span over Z, in the algebra i^2 = a, j^2 = b.
 *
 * a and b are any negative rationals. The prime follows from the order, so `p` may be NULL; if it is
 * given, it must be that prime. The same holds in the next two functions.
 */
deuring_status deuring_order_from_basis(const char *p,
                                        const char *a,
                                        const char *b,
                                        const deuring_numbers *generators,
                                        deuring_order **out,
                                        deuring_error **error);

/**
 * The right order of the ideal that four or more `generators` span over Z. The ideal may be
 * fractional, and its left order may be any maximal one.
 */
deuring_status deuring_order_from_left_ideal(const char *p,
                                             const char *a,
                                             const char *b,
                                             const deuring_numbers *generators,
                                             deuring_order **out,
                                             deuring_error **error);

/**
 * An order whose Gross lattice has the Gram matrix `gram`: 9 integers, with norms on the diagonal
 * and determinant 4p^2. The library chooses a and b.
 */
deuring_status deuring_order_from_gross_gram(const char *p,
                                             const deuring_numbers *gram,
                                             deuring_order **out,
                                             deuring_error **error);

/**
 * The right order of the left ideal O*x1 + O*x2 + ..., for O = `order` and one or more `generators`.
 */
deuring_status deuring_order_right_order(const deuring_order *order,
                                         const deuring_numbers *generators,
                                         deuring_order **out,
                                         deuring_error **error);

/**
 * A maximal order of the algebra i^2 = a, j^2 = b, which must be ramified at one prime. `p` may be NULL.
 *
 * This factors a and b, so apart from p each may have one prime factor above about 2^40.
 */
deuring_status deuring_order_of_algebra(const char *p,
                                        const char *a,
                                        const char *b,
                                        deuring_order **out,
                                        deuring_error **error);

/**
 * Pizer's order for the prime `p`, in the algebra i^2 = -q, j^2 = -p.
 *
 * q is 1 for p = 3 mod 4, 2 for p = 5 mod 8, and otherwise the least prime q = 3 mod 4 that is no
 * square modulo p. For p = 2 it is Hurwitz's order in i^2 = j^2 = -1.
 */
deuring_status deuring_order_standard(const char *p, deuring_order **out, deuring_error **error);

/**
 * Ibukiyama's order O(q, r) if `family` is 1, or O'(q, r) if it is 2, in i^2 = -p, j^2 = -q.
 *
 * `q` is a prime that is 3 mod 8 with (-q/p) = -1, or NULL for the least one. The second family needs
 * p = 3 mod 4.
 */
deuring_status deuring_order_ibukiyama(const char *p,
                                       int32_t family,
                                       const char *q,
                                       deuring_order **out,
                                       deuring_error **error);

/**
 * A random order in the algebra of deuring_order_standard, the same for the same seed. With
 * `fp_only`, its j-invariant lies in F_p. The generator is not for making secrets.
 */
deuring_status deuring_order_random(const char *p,
                                    uint64_t seed,
                                    bool fp_only,
                                    deuring_order **out,
                                    deuring_error **error);

/**
 * The order of deuring_order_random, under the limits and the progress callback of `options`. Their own
 * seed plays no part.
 */
deuring_status deuring_order_random_with(const char *p,
                                         uint64_t seed,
                                         bool fp_only,
                                         const deuring_options *options,
                                         deuring_order **out,
                                         deuring_error **error);

/**
 * Frees an order.
 */
void deuring_order_free(deuring_order *order);

/**
 * The three numbers p, a and b.
 */
deuring_status deuring_order_algebra(const deuring_order *order,
                                     deuring_numbers **out,
                                     deuring_error **error);

/**
 * The canonical basis, as 16 numbers: the lower triangular Hermite form, whose first element is 1.
 */
deuring_status deuring_order_basis(const deuring_order *order,
                                   deuring_numbers **out,
                                   deuring_error **error);

/**
 * All elements of norm 1, starting with 1 and -1, as 4 numbers each.
 */
deuring_status deuring_order_units(const deuring_order *order,
                                   deuring_numbers **out,
                                   deuring_error **error);

/**
 * A basis of the Gross lattice {2x - Tr x : x in the order}, as 12 numbers. Its norms are the
 * successive minima.
 */
deuring_status deuring_order_gross_basis(const deuring_order *order,
                                         deuring_numbers **out,
                                         deuring_error **error);

/**
 * The Gram matrix of that basis, as 9 integers. Its determinant is 4p^2.
 */
deuring_status deuring_order_gross_gram(const deuring_order *order,
                                        deuring_numbers **out,
                                        deuring_error **error);

/**
 * The successive minima D1 <= D2 <= D3 of the Gross lattice, as norms.
 */
deuring_status deuring_order_minima(const deuring_order *order,
                                    deuring_numbers **out,
                                    deuring_error **error);

/**
 * The first `count` primitive vectors of the Gross lattice in order of norm, one of each pair y, -y.
 *
 * Each is 5 numbers: its norm, and then its coordinates. `count` is at most a million, and less for
 * an order with very long numbers.
 */
deuring_status deuring_order_short_vectors(const deuring_order *order,
                                           size_t count,
                                           deuring_numbers **out,
                                           deuring_error **error);

/**
 * The `bound` + 1 numbers theta(0), ..., theta(bound), where theta(n) counts the pairs y, -y of
 * nonzero vectors of norm n in the Gross lattice.
 *
 * `bound` is at most 2^24, with no more than about 10^9 vectors under it.
 */
deuring_status deuring_order_theta_series(const deuring_order *order,
                                          size_t bound,
                                          deuring_numbers **out,
                                          deuring_error **error);

/**
 * Like deuring_order_theta_series, for primitive vectors only.
 */
deuring_status deuring_order_optimal_multiplicities(const deuring_order *order,
                                                    size_t bound,
                                                    deuring_numbers **out,
                                                    deuring_error **error);

/**
 * The optimal embeddings of the quadratic order of a negative `discriminant` D, as 4 numbers each.
 *
 * Each is an element of trace 0 or 1 and of discriminant D, one for each pair of conjugates. The list may be
 * empty. The time is about 1 + |D|/p^(4/3) for most orders.
 */
deuring_status deuring_order_optimal_embeddings(const deuring_order *order,
                                                const char *discriminant,
                                                const deuring_options *options,
                                                deuring_numbers **out,
                                                deuring_error **error);

/**
 * The `ell` + 1 integral left ideals of a prime norm `ell` below 2^16, or the only one if `ell` is p.
 *
 * Each is the 16 numbers of its canonical basis, which deuring_ideal_from_generators takes. They come in
 * ascending order of those numbers.
 */
deuring_status deuring_order_ideals_of_prime_norm(const deuring_order *order,
                                                  uint32_t ell,
                                                  const deuring_options *options,
                                                  deuring_numbers **out,
                                                  deuring_error **error);

/**
 * The 4 numbers of an element with this `norm`, the same for the same `seed`. `order` must be that of
 * deuring_order_standard. No integer divides the element, if there is such a one.
 *
 * Norms well above p*log(p) always have one. A smaller norm fails with DEURING_INVALID_ARGUMENT if it has no
 * element, and with DEURING_LIMIT_EXCEEDED if none was found and it is too large, past 32 bits, to try them
 * all. The generator is not for making secrets.
 */
deuring_status deuring_order_represent_integer(const deuring_order *order,
                                               const char *norm,
                                               uint64_t seed,
                                               const deuring_options *options,
                                               deuring_numbers **out,
                                               deuring_error **error);

/**
 * Whether the order's j-invariant lies in F_p. This needs no solve.
 */
bool deuring_order_is_j_in_fp(const deuring_order *order);

/**
 * Whether two orders are isomorphic, in whatever presentations.
 */
bool deuring_order_has_same_type(const deuring_order *order, const deuring_order *other);

/**
 * The order as text, which deuring_order_parse reads back in every format but GP's. Free it with
 * deuring_string_free.
 */
deuring_status deuring_order_to_string(const deuring_order *order,
                                       deuring_format format,
                                       char **out,
                                       deuring_error **error);

/**
 * The ideal that four or more `generators` span over Z, in the algebra i^2 = a, j^2 = b. `p` may be NULL.
 */
deuring_status deuring_ideal_from_basis(const char *p,
                                        const char *a,
                                        const char *b,
                                        const deuring_numbers *generators,
                                        deuring_ideal **out,
                                        deuring_error **error);

/**
 * The left ideal O*x1 + O*x2 + ..., for O = `order` and one or more `generators`, such as N and alpha.
 *
 * The right ideal x1*O + x2*O + ... is the conjugate of the left ideal of their conjugates.
 */
deuring_status deuring_ideal_from_generators(const deuring_order *order,
                                             const deuring_numbers *generators,
                                             deuring_ideal **out,
                                             deuring_error **error);

/**
 * A random integral left ideal of `order` with this `norm`, the same for the same `seed`. No integer
 * divides it, unless p^2 divides the norm. The generator is not for making secrets.
 */
deuring_status deuring_ideal_random(const deuring_order *order,
                                    const char *norm,
                                    uint64_t seed,
                                    const deuring_options *options,
                                    deuring_ideal **out,
                                    deuring_error **error);

/**
 * An integral ideal of least norm whose left order is `left` and whose right order is `right`.
 *
 * If `right` is written in another presentation, the ideal's right order is only isomorphic to it.
 */
deuring_status deuring_ideal_connecting(const deuring_order *left,
                                        const deuring_order *right,
                                        const deuring_options *options,
                                        deuring_ideal **out,
                                        deuring_error **error);

/**
 * One number: the reduced norm.
 */
deuring_status deuring_ideal_norm(const deuring_ideal *ideal,
                                  deuring_numbers **out,
                                  deuring_error **error);

/**
 * The canonical basis, as 16 numbers: the lower triangular Hermite form. Two ideals of one algebra are
 * equal exactly when these are.
 */
deuring_status deuring_ideal_basis(const deuring_ideal *ideal,
                                   deuring_numbers **out,
                                   deuring_error **error);

/**
 * The order {x : x*I lies in I}. This is the one to solve for a right ideal.
 */
deuring_status deuring_ideal_left_order(const deuring_ideal *ideal,
                                        deuring_order **out,
                                        deuring_error **error);

/**
 * The order {x : I*x lies in I}. This is the one to solve for a left ideal.
 */
deuring_status deuring_ideal_right_order(const deuring_ideal *ideal,
                                         deuring_order **out,
                                         deuring_error **error);

/**
 * The conjugate, which has the two orders exchanged.
 */
deuring_status deuring_ideal_conjugate(const deuring_ideal *ideal,
                                       deuring_ideal **out,
                                       deuring_error **error);

/**
 * The product `ideal` * `other`, in one presentation. If the right order of the first is the left order
 * of the second, the norms multiply and the isogenies compose.
 */
deuring_status deuring_ideal_product(const deuring_ideal *ideal,
                                     const deuring_ideal *other,
                                     deuring_ideal **out,
                                     deuring_error **error);

/**
 * The intersection of two ideals that have the same left order or the same right order.
 */
deuring_status deuring_ideal_intersection(const deuring_ideal *ideal,
                                          const deuring_ideal *other,
                                          deuring_ideal **out,
                                          deuring_error **error);

/**
 * The pushforward J^-1 * (I meet J) of I = `ideal` through J = `through`: a left ideal of the right order of
 * J, with the norm of I. The two are integral, with the same left order and coprime norms.
 */
deuring_status deuring_ideal_pushforward(const deuring_ideal *ideal,
                                         const deuring_ideal *through,
                                         deuring_ideal **out,
                                         deuring_error **error);

/**
 * The pullback of `ideal` through `through`, which undoes deuring_ideal_pushforward. The two are integral
 * with coprime norms, and the right order of `through` is the left order of `ideal`.
 */
deuring_status deuring_ideal_pullback(const deuring_ideal *ideal,
                                      const deuring_ideal *through,
                                      deuring_ideal **out,
                                      deuring_error **error);

/**
 * The 4 numbers of an x with `other` = `ideal` * x, or an empty list if the two are not equivalent.
 * They must have the same left order.
 */
deuring_status deuring_ideal_equivalence(const deuring_ideal *ideal,
                                         const deuring_ideal *other,
                                         deuring_numbers **out,
                                         deuring_error **error);

/**
 * An equivalent integral ideal of least norm. Here and in the next three functions, the left order stays.
 */
deuring_status deuring_ideal_equivalent_of_least_norm(const deuring_ideal *ideal,
                                                      deuring_ideal **out,
                                                      deuring_error **error);

/**
 * An equivalent integral ideal whose norm is an odd prime other than p, typically a little above sqrt(p).
 */
deuring_status deuring_ideal_equivalent_of_prime_norm(const deuring_ideal *ideal,
                                                      const deuring_options *options,
                                                      deuring_ideal **out,
                                                      deuring_error **error);

/**
 * An equivalent integral ideal whose norm has no prime factor above `bound`, which is at least 2.
 */
deuring_status deuring_ideal_equivalent_of_smooth_norm(const deuring_ideal *ideal,
                                                       uint32_t bound,
                                                       const deuring_options *options,
                                                       deuring_ideal **out,
                                                       deuring_error **error);

/**
 * An equivalent cyclic integral ideal whose norm is a power of the prime `ell`, which is below 256 and not p.
 *
 * Up to 32 bits of p, its norm is the least possible. Beyond that it comes from KLPT, and varies with the seed
 * of `options`. From the standard order it has at most 3*log2(p) + 60 bits, and otherwise twice as many. The
 * exception is a class whose least norm is far below sqrt(p) and cannot be factored.
 */
deuring_status deuring_ideal_equivalent_of_power_norm(const deuring_ideal *ideal,
                                                      uint32_t ell,
                                                      const deuring_options *options,
                                                      deuring_ideal **out,
                                                      deuring_error **error);

/**
 * Frees an ideal.
 */
void deuring_ideal_free(deuring_ideal *ideal);

/**
 * The Hilbert class polynomial H_D modulo `p`, for any negative discriminant D and any prime.
 */
deuring_status deuring_classpoly(const char *discriminant,
                                 const char *p,
                                 const deuring_options *options,
                                 deuring_poly **out,
                                 deuring_error **error);

/**
 * The monic multiple modulo the prime `p` of the polynomial with these integer coefficients, constant
 * first.
 */
deuring_status deuring_poly_new(const char *p,
                                const deuring_numbers *coefficients,
                                deuring_poly **out,
                                deuring_error **error);

/**
 * The minimal polynomial over F_p of u + v*t, for the integers `u` and `v` and the t of
 * deuring_solution_field. `v` may be NULL for 0.
 */
deuring_status deuring_poly_minimal(const char *p,
                                    const char *u,
                                    const char *v,
                                    deuring_poly **out,
                                    deuring_error **error);

/**
 * The degree.
 */
size_t deuring_poly_degree(const deuring_poly *poly);

/**
 * The one number p.
 */
deuring_status deuring_poly_prime(const deuring_poly *poly,
                                  deuring_numbers **out,
                                  deuring_error **error);

/**
 * The degree + 1 coefficients in [0, p), constant first.
 */
deuring_status deuring_poly_coefficients(const deuring_poly *poly,
                                         deuring_numbers **out,
                                         deuring_error **error);

/**
 * The polynomial as text, such as "X^2 + 2748*X + 6627". Free it with deuring_string_free.
 */
deuring_status deuring_poly_to_string(const deuring_poly *poly,
                                      deuring_format format,
                                      char **out,
                                      deuring_error **error);

/**
 * Frees a polynomial.
 */
void deuring_poly_free(deuring_poly *poly);

/**
 * The modulus of F_{p^2} that `name` stands for: "standard", which deuring_solution_field describes;
 * "conway", the default of Sage, Magma and Hecke; or a polynomial such as "x^2 + x + 1".
 *
 * Wherever a function takes a `modulus`, any irreducible quadratic will do, and two numbers u, v then
 * stand for u + v*z, where z is its root. Each modulus has one fixed isomorphism with the standard
 * field. Conway's needs the factors of p^2 - 1, and is refused if a few seconds do not find them.
 */
deuring_status deuring_field_modulus(const char *p,
                                     const char *name,
                                     deuring_poly **out,
                                     deuring_error **error);

/**
 * The minimal polynomial over F_p of an `element`, which is 2 integers in the field of `modulus`.
 */
deuring_status deuring_poly_of_element(const deuring_poly *modulus,
                                       const deuring_numbers *element,
                                       deuring_poly **out,
                                       deuring_error **error);

/**
 * The minimal polynomial over F_p of the j-invariant of a curve, whose `equation` is a1, a2, a3, a4 and
 * a6, as 2 integers each in the field of `modulus`. A singular curve is refused.
 */
deuring_status deuring_poly_of_equation(const deuring_poly *modulus,
                                        const deuring_numbers *equation,
                                        deuring_poly **out,
                                        deuring_error **error);

/**
 * The minimal polynomial of the supersingular j-invariant in `length` bytes of `text`: an element such
 * as "54*z + 13" or "z^3651", a curve such as "y^2 = x^3 + x", or that polynomial itself in a capital X.
 *
 * The field's generator may have any other name. `modulus` may be NULL, and then the generator must be
 * the standard t, unless the text gives its modulus: a field is never guessed.
 */
deuring_status deuring_poly_parse_j(const char *p,
                                    const deuring_poly *modulus,
                                    const char *text,
                                    size_t length,
                                    const deuring_options *options,
                                    deuring_poly **out,
                                    deuring_error **error);

/**
 * The same solution, whose field, j-invariants, curve and text are in the field of `modulus`. See
 * deuring_field_modulus.
 */
deuring_status deuring_solution_in_field(const deuring_solution *solution,
                                         const deuring_poly *modulus,
                                         deuring_solution **out,
                                         deuring_error **error);

/**
 * The minimal polynomial of j over F_p, of degree 1 or 2.
 */
deuring_status deuring_solution_minpoly(const deuring_solution *solution,
                                        deuring_poly **out,
                                        deuring_error **error);

/**
 * The polynomial of t, where F_{p^2} = F_p(t). Below, two numbers u, v stand for u + v*t.
 *
 * The standard one is X^2 + 1 for p = 3 mod 4, X^2 + X + 1 for p = 2, and otherwise X^2 - r for the
 * least positive non-square r.
 */
deuring_status deuring_solution_field(const deuring_solution *solution,
                                      deuring_poly **out,
                                      deuring_error **error);

/**
 * The one or two roots of the minimal polynomial as 2 numbers each. In the standard field they
 * are in ascending order, and another field keeps that order.
 */
deuring_status deuring_solution_j_invariants(const deuring_solution *solution,
                                             deuring_numbers **out,
                                             deuring_error **error);

/**
 * A curve y^2 + a1*xy + a3*y = x^3 + a2*x^2 + a4*x + a6 with the first j-invariant: a1, a2, a3, a4 and
 * a6, as 2 numbers each. It is one of the twists. For p > 2 the first three are 0.
 */
deuring_status deuring_solution_curve(const deuring_solution *solution,
                                      deuring_numbers **out,
                                      deuring_error **error);

/**
 * The method that ran, which is never DEURING_METHOD_AUTO.
 */
deuring_method deuring_solution_method(const deuring_solution *solution);

/**
 * The route that DEURING_METHOD_ISOGENY took, or DEURING_ROUTE_NONE if another method ran.
 */
deuring_route deuring_solution_route(const deuring_solution *solution);

/**
 * How many steps of Algorithm 1 were recorded. There are none unless the options asked for a trace.
 */
size_t deuring_solution_step_count(const deuring_solution *solution);

/**
 * Step `index` of the trace, counting from 0, as at least 10 numbers: the 4 coordinates of the vector
 * y; its norm d; epsilon; the order k of the derivative; the degree of H_{-d}; the degree of G; and
 * the discriminant -d/4^n whose class polynomial was computed over the complex numbers.
 */
deuring_status deuring_solution_step(const deuring_solution *solution,
                                     size_t index,
                                     deuring_numbers **out,
                                     deuring_error **error);

/**
 * The polynomial G after step `index`. The tuned method holds G by its roots, and this fails for it
 * if the degree is past 64.
 */
deuring_status deuring_solution_step_g(const deuring_solution *solution,
                                       size_t index,
                                       deuring_poly **out,
                                       deuring_error **error);

/**
 * The solution as text, with its trace if it has one. Free it with deuring_string_free.
 */
deuring_status deuring_solution_to_string(const deuring_solution *solution,
                                          deuring_format format,
                                          char **out,
                                          deuring_error **error);

/**
 * Frees a solution.
 */
void deuring_solution_free(deuring_solution *solution);

/**
 * The supersingular curve whose endomorphism ring is `order`.
 */
deuring_status deuring_solve(const deuring_order *order,
                             const deuring_options *options,
                             deuring_solution **out,
                             deuring_error **error);

/**
 * A solver that has kept nothing yet.
 */
deuring_status deuring_solver_new(deuring_solver **out, deuring_error **error);

/**
 * Like deuring_solve, with what the solver has kept.
 */
deuring_status deuring_solver_solve(const deuring_solver *solver,
                                    const deuring_order *order,
                                    const deuring_options *options,
                                    deuring_solution **out,
                                    deuring_error **error);

/**
 * Solves `count` orders of any primes across threads. The limits apply to each on its own.
 *
 * `solutions` and `errors` have room for `count` pointers; `errors` may be NULL. On success, each
 * position has a new solution and a NULL error, or for a refused order the other way round. The call
 * itself fails only as a whole, as when it is cancelled.
 */
deuring_status deuring_solver_solve_batch(const deuring_solver *solver,
                                          const deuring_order *const *orders,
                                          size_t count,
                                          const deuring_options *options,
                                          deuring_solution **solutions,
                                          deuring_error **errors,
                                          deuring_error **error);

/**
 * Frees a solver.
 */
void deuring_solver_free(deuring_solver *solver);

/**
 * The curve of `order`, for any p >= 5.
 *
 * Its coefficients and points, and those of the curves that its isogenies reach, are in the field of
 * `modulus`, which may be NULL for the standard one. See deuring_field_modulus.
 *
 * For p = 3 mod 4, the order of deuring_order_standard gives SQIsign's y^2 = x^3 + x, on which
 * i(x, y) = (-x, t*y) for the standard t, j is Frobenius, and k(P) = i(j(P)).
 */
deuring_status deuring_curve_new(const deuring_order *order,
                                 deuring_model model,
                                 const deuring_poly *modulus,
                                 const deuring_options *options,
                                 deuring_curve **out,
                                 deuring_error **error);

/**
 * The caller's own curve, on which `order` acts. It takes no search, so p >= 5 may have any size.
 *
 * `equation` is a1, a2, a3, a4 and a6, as 2 integers each in the field of `modulus`, which may be NULL for the
 * standard one. It must have (p + 1)^2 points, and a ring that is isomorphic to the order.
 */
deuring_status deuring_curve_with_equation(const deuring_order *order,
                                           const deuring_poly *modulus,
                                           const deuring_numbers *equation,
                                           const deuring_options *options,
                                           deuring_curve **out,
                                           deuring_error **error);

/**
 * The same curve with a small isomorphic order. Along a chain of isogenies the orders grow by twice the bits of each
 * degree, and this brings them back to about the size of p.
 */
deuring_status deuring_curve_with_small_order(const deuring_curve *curve,
                                              const deuring_options *options,
                                              deuring_curve **out,
                                              deuring_error **error);

/**
 * The element c of the curve's order O for which that small order is c*O*c^-1. Each x of O acts on this curve as
 * c*x*c^-1 does on that one.
 */
deuring_status deuring_curve_small_order_conjugator(const deuring_curve *curve,
                                                    const deuring_options *options,
                                                    deuring_numbers **out,
                                                    deuring_error **error);

/**
 * The endomorphism ring. A curve that Velu's formulas reached from a kernel or a path finds it on first use, which
 * can take as long as several isogenies of random ideals.
 */
deuring_status deuring_curve_find_order(const deuring_curve *curve,
                                        const deuring_options *options,
                                        deuring_order **out,
                                        deuring_error **error);

/**
 * The same, with no limits and no progress.
 */
deuring_status deuring_curve_order(const deuring_curve *curve,
                                   deuring_order **out,
                                   deuring_error **error);

/**
 * The modulus of the curve's field.
 */
deuring_status deuring_curve_field(const deuring_curve *curve,
                                   deuring_poly **out,
                                   deuring_error **error);

/**
 * a1, a2, a3, a4 and a6, as 2 numbers each. In Montgomery's model, a2 is A.
 */
deuring_status deuring_curve_equation(const deuring_curve *curve,
                                      deuring_numbers **out,
                                      deuring_error **error);

/**
 * The one j-invariant, as 2 numbers.
 */
deuring_status deuring_curve_j_invariant(const deuring_curve *curve,
                                         deuring_numbers **out,
                                         deuring_error **error);

/**
 * The images of any number of `points` under an `element` of the curve's order.
 */
deuring_status deuring_curve_apply(const deuring_curve *curve,
                                   const deuring_numbers *element,
                                   const deuring_numbers *points,
                                   const deuring_options *options,
                                   deuring_numbers **out,
                                   deuring_error **error);

/**
 * The three points P, Q and P - Q for a basis P, Q of the `n`-torsion, the same on every call.
 *
 * `n` is at least 2, divides p + 1 or p - 1, and has no prime factor above 2^24. If it does not divide
 * p + 1, the points lie on the twist and come by x alone.
 */
deuring_status deuring_curve_torsion_basis(const deuring_curve *curve,
                                           const char *n,
                                           const deuring_options *options,
                                           deuring_numbers **out,
                                           deuring_error **error);

/**
 * The matrix a, b, c, d modulo `n` of an `element` of the curve's order, which sends P to a*P + c*Q and Q
 * to b*P + d*Q.
 *
 * `n` is as above. `basis` is any two points P and Q that span the n-torsion, or P, Q and P - Q, which
 * may then be given by x alone.
 */
deuring_status deuring_curve_matrix(const deuring_curve *curve,
                                    const deuring_numbers *element,
                                    const char *n,
                                    const deuring_numbers *basis,
                                    const deuring_options *options,
                                    deuring_numbers **out,
                                    deuring_error **error);

/**
 * Frees a curve.
 */
void deuring_curve_free(deuring_curve *curve);

/**
 * The isogeny of an integral left `ideal` of the order of `domain`.
 */
deuring_status deuring_isogeny_from_ideal(const deuring_curve *domain,
                                          const deuring_ideal *ideal,
                                          const deuring_options *options,
                                          deuring_isogeny **out,
                                          deuring_error **error);

/**
 * The isogeny whose kernel one point generates, of `domain` or, by x alone, of its twist. The point's
 * order must have no prime factor above 2^24. Where Velu's formulas are the best route, it costs only those.
 */
deuring_status deuring_isogeny_from_kernel(const deuring_curve *domain,
                                           const deuring_numbers *kernel,
                                           const deuring_options *options,
                                           deuring_isogeny **out,
                                           deuring_error **error);

/**
 * The same for the kernel that up to 256 points generate. It need not be cyclic.
 */
deuring_status deuring_isogeny_from_generators(const deuring_curve *domain,
                                               const deuring_numbers *generators,
                                               const deuring_options *options,
                                               deuring_isogeny **out,
                                               deuring_error **error);

/**
 * The isogeny of prime degree whose kernel polynomial has these `coefficients`, as deuring_isogeny_kernel_polynomial
 * gives them.
 */
deuring_status deuring_isogeny_from_kernel_polynomial(const deuring_curve *domain,
                                                      const deuring_numbers *coefficients,
                                                      const deuring_options *options,
                                                      deuring_isogeny **out,
                                                      deuring_error **error);

/**
 * The cyclic isogeny along a `path` of j-invariants, as 2 integers each. The first is that of `domain`, and each step
 * has the prime degree `ell`. A list that is no path is refused at its first bad step.
 */
deuring_status deuring_isogeny_from_path(const deuring_curve *domain,
                                         const deuring_numbers *path,
                                         uint32_t ell,
                                         const deuring_options *options,
                                         deuring_isogeny **out,
                                         deuring_error **error);

/**
 * An isogeny of the least degree from `domain` to `codomain`, which are in one field.
 *
 * Its own codomain has that curve's equation, and the right order of its ideal as the ring.
 */
deuring_status deuring_isogeny_between(const deuring_curve *domain,
                                       const deuring_curve *codomain,
                                       const deuring_options *options,
                                       deuring_isogeny **out,
                                       deuring_error **error);

/**
 * The same, where the degree is a power of the prime `ell`, so that its steps are a path between the curves. Its ideal
 * is as from deuring_ideal_equivalent_of_power_norm, and varies with the seed of `options`.
 */
deuring_status deuring_isogeny_path_between(const deuring_curve *domain,
                                            const deuring_curve *codomain,
                                            uint32_t ell,
                                            const deuring_options *options,
                                            deuring_isogeny **out,
                                            deuring_error **error);

/**
 * The isogeny, and then an isomorphism onto the caller's own `equation`: a1, a2, a3, a4 and a6, as 2 integers each.
 * That must have the codomain's j, and (p + 1)^2 points. The ideal and the codomain's order stay.
 */
deuring_status deuring_isogeny_onto(const deuring_isogeny *isogeny,
                                    const deuring_numbers *equation,
                                    const deuring_options *options,
                                    deuring_isogeny **out,
                                    deuring_error **error);

/**
 * The dual, from the codomain to the domain. After the isogeny, it is exactly multiplication by the degree.
 */
deuring_status deuring_isogeny_dual(const deuring_isogeny *isogeny,
                                    deuring_isogeny **out,
                                    deuring_error **error);

/**
 * The composite of `isogeny` and then `next`, whose domain must have the equation and the field of the first one's
 * codomain. The two curves there may have other orders, as after deuring_curve_with_small_order.
 */
deuring_status deuring_isogeny_then(const deuring_isogeny *isogeny,
                                    const deuring_isogeny *next,
                                    const deuring_options *options,
                                    deuring_isogeny **out,
                                    deuring_error **error);

/**
 * One number: the degree, which is the ideal's norm.
 */
deuring_status deuring_isogeny_degree(const deuring_isogeny *isogeny,
                                      deuring_numbers **out,
                                      deuring_error **error);

/**
 * How it was computed.
 */
deuring_route deuring_isogeny_route(const deuring_isogeny *isogeny);

/**
 * The left ideal of the domain's order. It may have to find both rings: see deuring_curve_find_order.
 */
deuring_status deuring_isogeny_find_ideal(const deuring_isogeny *isogeny,
                                          const deuring_options *options,
                                          deuring_ideal **out,
                                          deuring_error **error);

/**
 * The same, with no limits and no progress.
 */
deuring_status deuring_isogeny_ideal(const deuring_isogeny *isogeny,
                                     deuring_ideal **out,
                                     deuring_error **error);

/**
 * The curve that it reaches, in the domain's field, and in its model unless an equation was asked for. Its order is
 * the ideal's right order, and further isogenies may start from it.
 */
deuring_status deuring_isogeny_codomain(const deuring_isogeny *isogeny,
                                        deuring_curve **out,
                                        deuring_error **error);

/**
 * The images of any number of `points` of the domain or, by x alone, of its twist. Points in one call
 * share much of the work.
 */
deuring_status deuring_isogeny_map(const deuring_isogeny *isogeny,
                                   const deuring_numbers *points,
                                   const deuring_options *options,
                                   deuring_numbers **out,
                                   deuring_error **error);

/**
 * Points that generate the kernel. The list is empty for degree 1, and where no such points have their x in F_{p^2}.
 * A cyclic kernel takes one point, or one on the curve and one on its twist.
 */
deuring_status deuring_isogeny_kernel(const deuring_isogeny *isogeny,
                                      const deuring_options *options,
                                      deuring_numbers **out,
                                      deuring_error **error);

/**
 * For a prime degree, as each step has: the monic polynomial whose roots are the x of the kernel on the domain's
 * equation. Its coefficients take 2 numbers each, and the constant one comes first.
 */
deuring_status deuring_isogeny_kernel_polynomial(const deuring_isogeny *isogeny,
                                                 const deuring_options *options,
                                                 deuring_numbers **out,
                                                 deuring_error **error);

/**
 * The prime degrees of the steps whose composite is exactly the isogeny, with the least first. No prime of the
 * degree may be p or above 2^16. The isogeny keeps its steps once they are found.
 */
deuring_status deuring_isogeny_step_degrees(const deuring_isogeny *isogeny,
                                            const deuring_options *options,
                                            deuring_numbers **out,
                                            deuring_error **error);

/**
 * The step at `index`, from 0. Each starts on the equation where the one before it ends.
 */
deuring_status deuring_isogeny_step(const deuring_isogeny *isogeny,
                                    size_t index,
                                    const deuring_options *options,
                                    deuring_isogeny **out,
                                    deuring_error **error);

/**
 * Frees an isogeny.
 */
void deuring_isogeny_free(deuring_isogeny *isogeny);

/**
 * An order of this type, in the algebra of deuring_order_standard.
 */
deuring_status deuring_row_order(const deuring_row *row,
                                 deuring_order **out,
                                 deuring_error **error);

/**
 * The three successive minima of the Gross lattice, which identify the type.
 */
deuring_status deuring_row_minima(const deuring_row *row,
                                  deuring_numbers **out,
                                  deuring_error **error);

/**
 * The minimal polynomial of j over F_p.
 */
deuring_status deuring_row_minpoly(const deuring_row *row,
                                   deuring_poly **out,
                                   deuring_error **error);

/**
 * The row as text. As JSON it is the fastest way to a row's contents. Free it with deuring_string_free.
 */
deuring_status deuring_row_to_string(const deuring_row *row,
                                     deuring_format format,
                                     char **out,
                                     deuring_error **error);

/**
 * Frees a row, but never the one that a callback was lent.
 */
void deuring_row_free(deuring_row *row);

/**
 * The table of the prime `p`: about p/24 types or, with `fp_only`, the about sqrt(p) whose j-invariant
 * lies in F_p. It is checked against the type number and Eichler's mass formula.
 *
 * The method is DEURING_METHOD_AUTO, or DEURING_METHOD_PAPER for Algorithm 2 as published. A type's row
 * depends on p alone.
 */
deuring_status deuring_table_new(const char *p,
                                 bool fp_only,
                                 const deuring_options *options,
                                 deuring_table **out,
                                 deuring_error **error);

/**
 * Makes that table and passes its rows in order to `callback`, with `context`, on the calling thread.
 * No row is passed until the whole has been checked. If the callback stops, the call fails with
 * DEURING_CANCELLED.
 */
deuring_status deuring_table_stream(const char *p,
                                    bool fp_only,
                                    const deuring_options *options,
                                    deuring_row_callback callback,
                                    void *context,
                                    deuring_error **error);

/**
 * How many types the table lists.
 */
size_t deuring_table_count(const deuring_table *table);

/**
 * Row `index`, counting from 0.
 */
deuring_status deuring_table_row(const deuring_table *table,
                                 size_t index,
                                 deuring_row **out,
                                 deuring_error **error);

/**
 * The row of the order's type, which has its j-invariant.
 */
deuring_status deuring_table_find_order(const deuring_table *table,
                                        const deuring_order *order,
                                        deuring_row **out,
                                        deuring_error **error);

/**
 * The row of the j-invariant with the minimal polynomial `minpoly`, which has its endomorphism ring.
 * An ordinary one fails with DEURING_NOT_SUPERSINGULAR. The functions deuring_poly_minimal,
 * _of_element, _of_equation and _parse_j give that polynomial.
 */
deuring_status deuring_table_find_poly(const deuring_table *table,
                                       const deuring_poly *minpoly,
                                       deuring_row **out,
                                       deuring_error **error);

/**
 * The largest norm whose class polynomial the paper's method needed, or 0 if another method made the
 * table.
 */
uint64_t deuring_table_largest_norm(const deuring_table *table);

/**
 * The graph of 2-isogenies among the table's types, for Graphviz. Free it with deuring_string_free.
 */
deuring_status deuring_table_to_dot(const deuring_table *table, char **out, deuring_error **error);

/**
 * Like deuring_table_to_dot, under the limits and the progress callback of `options`.
 */
deuring_status deuring_table_to_dot_with(const deuring_table *table,
                                         const deuring_options *options,
                                         char **out,
                                         deuring_error **error);

/**
 * Frees a table.
 */
void deuring_table_free(deuring_table *table);

/**
 * One number: the least b such that no type for `p` optimally dominates another up to b, as in
 * Conjecture 2 of the paper. It is 0 if there is only one type.
 */
deuring_status deuring_conjecture_bound(const char *p,
                                        const deuring_options *options,
                                        deuring_numbers **out,
                                        deuring_error **error);

/**
 * An order isomorphic to the endomorphism ring of the j-invariant with this minimal polynomial. It is the order
 * of that j's row in a table, wherever there is one, and is proved by solving it.
 *
 * This takes a table or a search, whichever costs less. A search takes a random time: about sqrt(p) steps, or
 * p^(1/4) for j in F_p. The limits and the progress go by the expected time, and p has at most 124 bits, or
 * 1024 for a curve a few steps from one with small complex multiplication, which needs no search. An
 * ordinary j fails at once with DEURING_NOT_SUPERSINGULAR. For several j-invariants, see deuring_rings_new.
 */
deuring_status deuring_endomorphism_ring(const deuring_poly *minpoly,
                                         const deuring_options *options,
                                         deuring_order **out,
                                         deuring_error **error);

/**
 * For the prime `p`, with nothing kept yet.
 */
deuring_status deuring_rings_new(const char *p, deuring_rings **out, deuring_error **error);

/**
 * The row of the j-invariant with this minimal polynomial, whose order is that of deuring_endomorphism_ring.
 */
deuring_status deuring_rings_find(const deuring_rings *rings,
                                  const deuring_poly *minpoly,
                                  const deuring_options *options,
                                  deuring_row **out,
                                  deuring_error **error);

/**
 * Frees what was kept.
 */
void deuring_rings_free(deuring_rings *rings);

/**
 * The caller's own curve with its ring, which is found as by deuring_endomorphism_ring, for p >= 5.
 *
 * `equation` is a1, a2, a3, a4 and a6, as 2 integers each in the field of `modulus`, and the curve's points are
 * those of that equation. It must have (p + 1)^2 points, and any other twist is refused before the search.
 */
deuring_status deuring_curve_from_equation(const deuring_poly *modulus,
                                           const deuring_numbers *equation,
                                           const deuring_options *options,
                                           deuring_curve **out,
                                           deuring_error **error);

/**
 * The same for the library's equation, in a `model`, of the one j-invariant `j`, which is 2 integers in the field
 * of `modulus`.
 */
deuring_status deuring_curve_from_j(const deuring_poly *modulus,
                                    const deuring_numbers *j,
                                    deuring_model model,
                                    const deuring_options *options,
                                    deuring_curve **out,
                                    deuring_error **error);

/**
 * The one order in `length` bytes of `text`, in UTF-8 or UTF-16: a JSON row, typed expressions, or what
 * Sage, Magma or Hecke prints. An ideal stands for its right order, or for its left order if the
 * text makes it a right ideal. A message names the line.
 */
deuring_status deuring_order_parse(const char *text,
                                   size_t length,
                                   deuring_order **out,
                                   deuring_error **error);

/**
 * A reader at the start of a copy of such a text, which may hold any number of orders.
 */
deuring_status deuring_reader_new(const char *text,
                                  size_t length,
                                  deuring_reader **out,
                                  deuring_error **error);

/**
 * Sets the side, left or right, of those ideals whose side the text does not give. The default is left.
 * Call it before deuring_reader_next.
 */
deuring_status deuring_reader_set_side(deuring_reader *reader,
                                       deuring_side side,
                                       deuring_error **error);

/**
 * The next order, or NULL after the last. If an item is refused, the message names its line, and the
 * next call goes on after it.
 */
deuring_status deuring_reader_next(deuring_reader *reader,
                                   deuring_order **out,
                                   deuring_error **error);

/**
 * The line, counting from 1, on which the latest item of deuring_reader_next began, even a refused one.
 */
uint64_t deuring_reader_line(const deuring_reader *reader);

/**
 * The name of the latest item: its variable, its row's name, or "". The string lives until the next item.
 */
const char *deuring_reader_label(const deuring_reader *reader);

/**
 * The side of the latest item.
 */
deuring_side deuring_reader_side(const deuring_reader *reader);

/**
 * The latest item as an ideal, or NULL if it was none.
 */
deuring_status deuring_reader_ideal(const deuring_reader *reader,
                                    deuring_ideal **out,
                                    deuring_error **error);

/**
 * Frees a reader.
 */
void deuring_reader_free(deuring_reader *reader);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* DEURING_H */
