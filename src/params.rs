//! Size limits and tuning constants.
//!
//! Times are seconds on one core of a recent x86-64 server, and docs/performance.md compares them with
//! measurements. They steer choices and estimates, and no polynomial or codomain depends on them.

// Limits. GMP aborts when memory runs out, so every input is bounded before any work.

/// The most bits in p.
pub const MAX_PRIME_BITS: u32 = 8192;
/// The most bits in any other numerator or denominator, and in a lattice's common denominator. An order reaches
/// that after about 500 isogenies of random ideals at 256 bits. Reducing a lattice is quadratic in it, and takes seconds.
pub const MAX_NUMBER_BITS: u32 = 1 << 18;
/// The most generators of a lattice.
pub const MAX_GENERATORS: usize = 256;
/// The longest text of one order.
pub const MAX_ITEM_BYTES: usize = 4 << 20;
/// The deepest nesting of objects or parentheses in that text.
pub const MAX_NESTING: usize = 64;
/// The most words and signs in the typed text of one order.
pub const MAX_TOKENS: usize = 50_000;
/// The most relations that are checked for one algebra, and the most times that later facts change a list.
pub const MAX_FACTS: usize = 64;
/// The most bits in all the values that the expressions of one order go through.
pub const MAX_EXPRESSION_BITS: u64 = 1 << 24;
/// The most bits in the p of a whole table, and of one of the types with j in F_p. Their entries then
/// fit machine integers.
pub const MAX_TABLE_BITS: u32 = 32;
pub const MAX_RATIONAL_TABLE_BITS: u32 = 48;
/// The largest |D| of a class polynomial. Binary forms then stay within 128-bit arithmetic.
pub const MAX_DISCRIMINANT: u64 = 1 << 48;
/// The most short vectors in one list, for an order whose numbers are of ordinary size.
pub const MAX_SHORT_VECTORS: usize = 1_000_000;
/// The most terms of a theta series.
pub const MAX_THETA_TERMS: usize = 1 << 24;
/// The most lattice points that a theta series may count: a few seconds of work.
pub const MAX_THETA_POINTS: f64 = 1e9;
/// The largest prime in the order of a kernel or of a torsion basis.
pub const MAX_SMOOTH_PRIME: u32 = 1 << 24;
/// The largest norm whose ideals are all listed.
pub const MAX_LISTED_NORM: u32 = (1 << 16) - 1;
/// The largest ℓ of an equivalent ideal of norm ℓᵉ. Rounding to powers of ℓ costs KLPT up to 4·log₂ ℓ bits.
pub const MAX_PATH_PRIME: u32 = 255;
/// Up to this many bits of p, that ideal is a shortest one.
pub const MAX_SHORTEST_PATH_BITS: u32 = 32;
/// The most pieces that one composition adds. An ideal's isogeny has three, and a walk one.
pub const MAX_PIECES: usize = 1 << 20;
/// The most threads of one call.
pub const MAX_THREADS: usize = 256;

// Threads.

/// A thread is started for each this much of likely work.
pub const SECONDS_PER_THREAD: f64 = 5e-4;

// Arithmetic.

/// Finding one prime of 1,024 bits among random numbers.
pub const PRIME_SEARCH_SECONDS: f64 = 2e-2;
/// Polynomials over a word-size field go through the NTT in vectors from this length of the shorter factor.
pub const NTT_POLYNOMIAL_LENGTH: usize = 40;
/// Integers go through the NTT in vectors from this many words in the shorter factor.
pub const NTT_INTEGER_WORDS: usize = 200;
/// Polynomials over Z go through Kronecker substitution from this length of the shorter factor.
pub const KRONECKER_LENGTH: usize = 10;
/// Division uses Newton's iteration when both quotient and divisor are this long.
pub const NEWTON_DIVISION_LENGTH: usize = 96;
/// The half-gcd takes over from Euclid's algorithm at this degree.
pub const HALF_GCD_DEGREE: usize = 128;

// Quaternions.

/// Looking for vectors of a given norm on one line takes c₀ + c₁·w, for numbers of w words.
pub const REPRESENTATION_SECONDS: [f64; 2] = [3e-8, 2e-9];
/// An ideal of small norm takes c₀ + c₁·w^1.5 seconds and c₀ + c₁·w bytes, in an order with numbers of w words.
pub const IDEAL_SECONDS: [f64; 2] = [3e-5, 1e-6];
pub const IDEAL_BYTES: [f64; 2] = [4e3, 300.0];
/// One attempt of KLPT for a power of ℓ, for each bit of p, beside its primality tests.
pub const KLPT_ATTEMPT_SECONDS: f64 = 2e-6;

// Class polynomials.

/// A genus is not split further once its factor would have a lower degree.
pub const MIN_GENUS_DEGREE: f64 = 8.0;
/// Recombining t characters takes 4ᵗ products modulo p.
pub const MAX_GENUS_CHARACTERS: usize = 4;
/// The fixed cost of one class polynomial.
pub const CLASS_POLYNOMIAL_SECONDS: f64 = 5e-5;
/// One conjugate at w words costs c₀ + c₁·w + c₂·w^1.9, with its share of the product tree.
pub const CONJUGATE_SECONDS: [f64; 3] = [6e-6, 8e-7, 3e-8];
/// From an invariant's polynomial of degree n to H_D, for each unit of n·log₂ n.
pub const TRANSFORM_SECONDS: f64 = 2e-7;
/// Arithmetic on GMP's integers beside that on words, before the size of p counts.
pub const BIG_FIELD_SLOWDOWN: f64 = 12.0;

// Algorithm 1.

/// A run that passes this many times p has met a bug. Fung and Kane prove that Algorithm 1 ends, with no
/// explicit bound; the norms needed are far below p.
pub const LAST_NORM_OVER_P: u64 = 100;
/// A solver keeps its work for this many primes.
pub const REMEMBERED_PRIMES: usize = 4;
/// The most that one prime's class polynomials and their roots may hold.
pub const CACHE_BYTES: f64 = (32 << 20) as f64;
/// A search prices this many vectors of each level, those of least norm.
pub const KEPT_PER_LEVEL: usize = 12;
/// A search to depth k is likely to settle on d′ = (this·p/2ᵏ)^(2/3).
pub const TYPICAL_NORM_FACTOR: f64 = 1.0;
/// One neighbouring Gross lattice.
pub const NEIGHBOUR_SECONDS: f64 = 4e-7;
/// Xᵖ modulo a polynomial of degree h and a gcd, for each unit of h·log₂ h and each 32 bits of p.
pub const FROBENIUS_SECONDS: f64 = 5e-7;
/// The three neighbours of a j-invariant, for each 32 bits of p.
pub const CUBIC_SECONDS: f64 = 1.5e-6;
/// One end of a walk along Φ₂, with vector instructions.
pub const WALK_SECONDS: f64 = 1.3e-7;
/// Storing or looking up one end.
pub const LOOKUP_SECONDS: f64 = 2e-8;
/// The whole method takes this many times as long as its plans say, with vector instructions and without.
pub const HILBERT_SLOWDOWN: [f64; 2] = [2.0, 3.5];
/// One coefficient of an evaluation in F_{p²}.
pub const HORNER_SECONDS: f64 = 8e-9;

// Tables.

/// Listing one type by the walk, and the most memory that it ever takes.
pub const TYPE_SECONDS: f64 = 3e-6;
pub const TYPE_BYTES: f64 = 330.0;
/// Listing one type with j in F_p from its binary forms, and the memory of those.
pub const RATIONAL_TYPE_SECONDS: f64 = 4e-6;
pub const RATIONAL_TYPE_BYTES: f64 = 120.0;
/// Finding one type's j by matching graphs, and by the action of a class group.
pub const MATCH_SECONDS: f64 = 1.5e-6;
pub const CLASS_STEP_SECONDS: f64 = 3e-6;
/// Comparing one type with its rivals for Conjecture 2 costs c₀ + c₁·p^(1/3).
pub const DOMINATION_SECONDS: [f64; 2] = [5e-5, 1e-7];

// The isogeny method.

/// For smaller p, Algorithm 1 runs instead.
pub const MIN_ISOGENY_PRIME: u32 = 128;
/// (bits of p, seconds, bytes), as measured on primes with no special torsion. Other sizes are
/// interpolated on logarithmic scales.
pub const ISOGENY_COST: [(f64, f64, f64); 8] = [
    (16.0, 1e-3, 1e5),
    (32.0, 2e-3, 3e5),
    (48.0, 5e-3, 5e5),
    (64.0, 1.5e-2, 1e6),
    (96.0, 0.16, 3e6),
    (128.0, 0.42, 4e6),
    (256.0, 4.6, 1.5e7),
    (512.0, 100.0, 9e7),
];
/// Those times, and the smooth route's products below, are for IFMA. With AVX2 and with no vectors, each word of p
/// after the first adds this many times as much.
pub const SMOOTH_SLOWDOWN_PER_WORD: [f64; 2] = [0.25, 1.0];
/// Random points are drawn this often for a basis or a kernel, of which one pair in twenty will do at worst.
pub const MAX_TORSION_ATTEMPTS: usize = 2000;
/// Sutherland's test is cubic in the bits of p. Past this size it would outlast an order near a start curve.
pub const MAX_SUTHERLAND_BITS: u32 = 384;
/// The most start curves that one order tries.
pub const START_CURVES: usize = 4;
/// A start curve is good enough once the connecting ideal's norms are within this many bits of √p.
pub const MAX_SKEW_BITS: u32 = 8;
/// One product of words, and a transform for each of its points, in such products.
pub const WORD_PRODUCT_SECONDS: f64 = 1e-9;
pub const NTT_WORD_PRODUCTS: usize = 16;
/// One term of a sum of products in F_p takes c₀ + c₁·w², for p of w words.
pub const BASE_PRODUCT_SECONDS: [f64; 2] = [1.5e-9, 5e-10];
/// A product in an extension takes c₀ + c₁·w² for each coefficient, and this times w for each pair of them.
pub const COEFFICIENT_SECONDS: [f64; 2] = [2.8e-8, 2.2e-9];
pub const TERM_SECONDS: f64 = 2e-10;
/// A start curve, and its catalogue of torsion for a degree of n bits, take c₀ + c₁·n².
pub const SET_UP_SECONDS: [f64; 2] = [5e-4, 4.5e-8];
/// A start curve with a large q adds q²·(c₀ + c₁·w²), for p of w words.
pub const START_CURVE_SECONDS: [f64; 2] = [3.2e-7, 8.5e-9];
/// This much of an isogeny gains nothing from threads.
pub const SERIAL_ISOGENY_SECONDS: f64 = 1.5e-2;
/// One product in F_{p²} for p of w words takes as long as c₀ + c₁·w² of them.
pub const QUADRATIC_WORD_PRODUCTS: [f64; 2] = [10.0, 2.5];
/// An element of O₀ acts on a point in this many products for each bit of p: of quads on Edwards's curve, and
/// otherwise in F_{p²}.
pub const ACTION_QUADS_PER_BIT: f64 = 9.0;
pub const ACTION_PRODUCTS_PER_BIT: f64 = 25.0;
/// The products in F_{p²} for each bit of a point's multiple: a doubling, and a share of the sums.
pub const PASS_PRODUCTS_PER_BIT: f64 = 10.0;
/// An isogeny with a rational kernel takes Vélu's formulas directly if it has no larger prime.
pub const MAX_WALK_PRIME: u32 = 1 << 16;
/// The route through dimension 2, beside its chain: the fixed work, and the products of quads for each bit of M.
pub const KANI_FIXED_SECONDS: f64 = 1.5e-3;
pub const KANI_QUADS_PER_BIT: f64 = 50.0;
/// One product of quads in vector lanes takes c₀ + c₁·w², for p of w words.
pub const AVX2_QUAD_SECONDS: [f64; 2] = [6e-8, 5.5e-9];
pub const IFMA_QUAD_SECONDS: [f64; 2] = [4e-8, 2e-9];
/// A direct search goes past the basis up to this size of p, and takes at most this share of the cost
/// that it hopes to save.
pub const DIRECT_SEARCH_BITS: u32 = 104;
pub const DIRECT_SEARCH_SHARE: f64 = 0.2;
/// A norm is tested if the sieve's primes make up this share of the smooth bits that are wanted.
pub const SIEVED_SHARE: f64 = 0.5;
/// Sieving a line; testing a norm against a degree of w words, in c₀ + c₁·w; and pricing a smooth norm.
pub const LINE_SECONDS: f64 = 2e-7;
pub const SMOOTHNESS_SECONDS: [f64; 2] = [6e-8, 3e-9];
pub const OFFER_SECONDS: f64 = 3e-6;
/// The search for a shorter output of KLPT takes this share of the isogeny's time, and this long to split a norm into a
/// smooth part and the rest.
pub const SHORTCUT_SHARE: f64 = 0.02;
pub const SPLIT_SECONDS: f64 = 2e-6;
/// T₁ and T₂ exceed their least possible sizes by this many bits.
pub const KLPT_SLACK_BITS: [u32; 2] = [3, 3];
/// KLPT makes this many rounds, each of this many attempts for every bit of p.
pub const KLPT_ROUNDS: u32 = 12;
pub const KLPT_ATTEMPTS_PER_BIT: u32 = 40;
