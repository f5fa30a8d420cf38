//! The dialects. Each row means what that system's manual says, and `make test-dialects` asks the
//! systems themselves.

use super::terms::Rounding::{Down, Euclidean, Exact, Nearest, TowardZero, Up};
use super::terms::{Cue, Dialect, Function as F, Level, Lists, Operator as O, Type};
use crate::read::item::Side::{Left, Right};

/// Where a line has the tells of several, the first counts.
pub static DIALECTS: [&Dialect; 7] = [&TYPED, &SQISIGN, &MAGMA, &GP, &SAGE, &PYTHON, &JULIA];

/// The functions and methods of this name, in any dialect.
pub fn functions_named(name: &str) -> impl Iterator<Item = F> {
    let method = format!(".{name}");
    DIALECTS
        .into_iter()
        .filter_map(move |dialect| dialect.function(name).or_else(|| dialect.function(&method)))
}

#[rustfmt::skip]
pub const COMMON_OPERATORS: [(&str, Level, O); 7] = [
    ("+", Level::Sum,     O::Add),
    ("-", Level::Sum,     O::Subtract),
    ("*", Level::Product, O::Multiply),
    ("",  Level::Product, O::Multiply),
    ("/", Level::Product, O::Divide),
    ("^", Level::Power,   O::Power),
    ("**", Level::Power,  O::Power),
];

/// Typed mathematics and LaTeX. Its tells only end the dialect before them, since any system's formulas may follow.
#[rustfmt::skip]
pub static TYPED: Dialect = Dialect {
    name: "typed",
    prompts: &[],
    tells: &["^2=-", "²=-", "**2=-"],
    comments: &["#", "%"],
    block_comment: None,
    operators: &[("÷", Level::Product, O::Divide), ("meet ∩", Level::BelowSum, O::Intersect)],
    functions: &[
        ("span span_Z", F::Span),
        ("conjugate",   F::Conjugate),
        ("Nrd",         F::ReducedNorm),
    ],
    frames: &["```_"],
    cues: &[
        ("algebra",                                       Cue::Algebra),
        ("ramified",                                      Cue::Ramified),
        ("order|orders",                                  Cue::Order),
        ("ideal|ideals",                                  Cue::Ideal),
        ("left order",                                    Cue::OrderOf(Left)),
        ("right order",                                   Cue::OrderOf(Right)),
        ("conjugate|inverse|dual",                        Cue::Operation),
        ("basis|lattice|generators|generated|spanned",    Cue::Basis),
        ("gram|gross gram",                               Cue::Gram),
        ("rows",                                          Cue::Rows),
        ("columns",                                       Cue::Columns),
        ("units|short vectors|gross basis|embeddings",    Cue::OtherList),
        ("for|prime|characteristic|modulo|mod|discriminant|try", Cue::Prime),
        ("where",                                         Cue::Where),
    ],
    literal: Type::Integer,
    first_index: 1,
    lists: Lists::Spans,
};

#[rustfmt::skip]
static SQISIGN: Dialect = Dialect {
    name: "SQIsign",
    tells: &[],
    operators: &[],
    functions: &[],
    frames: &[],
    cues: &[("denominator|denom", Cue::Denominator), ("parent order", Cue::Parent)],
    ..TYPED
};

#[rustfmt::skip]
static SAGE: Dialect = Dialect {
    name: "Sage",
    prompts: &["sage:", "....:"],
    tells: &[
        ".<", "=quaternionalgebra(", "\nquaternionalgebra(", "=brandtmodule(", "\nfromsage.", ".gens(",
        ".quaternion_order(", ".maximal_order(", ".ideal(", ".left_ideal(", ".right_ideal(",
    ],
    comments: &["#"],
    block_comment: None,
    operators: &[
        ("//", Level::Product,  O::RingQuotient),
        ("%",  Level::Product,  O::Remainder(Down)),
        ("<<", Level::BelowSum, O::ShiftLeft),
        (">>", Level::BelowSum, O::ShiftRight(Down)),
        ("|",  Level::Other,    O::Other),
    ],
    functions: &[
        ("QuaternionAlgebra",                      F::PizerAlgebra),
        ("BrandtModule",                           F::BrandtModule),
        (".quaternion_algebra",                    F::AlgebraOf),
        (".quaternion_order QuaternionOrder",      F::Order),
        (".ideal",                                 F::Ideal(None)),
        (".left_ideal",                            F::Ideal(Some(Left))),
        (".right_ideal",                           F::Ideal(Some(Right))),
        ("span .span",                             F::Span),
        (".maximal_order",                         F::PizerOrder),
        (".left_order",                            F::OrderOf(Left)),
        (".right_order",                           F::OrderOf(Right)),
        (".unit_ideal",                            F::UnitIdeal),
        ("conjugate .conjugate",                   F::Conjugate),
        (".intersection",                          F::Apply(O::Intersect)),
        (".scale",                                 F::Apply(O::Multiply)),
        ("basis .basis",                           F::Basis),
        ("gens .gens ._first_ngens",               F::Generators),
        (".gen",                                   F::Generator),
        (".inject_variables",                      F::Inject),
        (".one",                                   F::One),
        (".reduced_norm",                          F::ReducedNorm),
        ("matrix array .array",                    F::Matrix),
        ("vector",                                 F::Vector),
        ("transpose .transpose .T .columns",       F::Transpose),
        ("next_prime .next_prime",                 F::NextPrime(1)),
        ("previous_prime .previous_prime",         F::PreviousPrime(1)),
        (".mod",                                   F::Apply(O::RingRemainder)),
        ("divmod .quo_rem",                        F::QuotientAndRemainder(Down)),
        ("floor .floor",                           F::Round(Down, Type::Integer)),
        ("ceil .ceil",                             F::Round(Up, Type::Integer)),
        (".trunc",                                 F::Round(TowardZero, Type::Integer)),
        ("int",                                    F::Round(TowardZero, Type::BigInt)),
        ("ZZ Integer IntegerRing",                 F::Integers),
        ("QQ Rational RationalField Rationals",    F::Rationals),
        ("list tuple .rows print show",            F::Same),
        (".append .extend .insert .pop .remove .reverse .sort .swap_rows .swap_columns .rescale_row \
          .rescale_col .set_row .set_column .add_multiple_of_row .add_multiple_of_column", F::Change),
    ],
    frames: &["Out[#]:", "Out [#]:"],
    cues: &[
        ("basis matrix",   Cue::BasisMatrix),
        ("quadratic form", Cue::Gram),
        ("ring finite|ring number|ring real|ring complex|ring symbolic|ring cyclotomic|ring quadratic|\
          ring univariate|ring fraction", Cue::OtherRing),
    ],
    literal: Type::Integer,
    first_index: 0,
    lists: Lists::Sequences,
};

/// Sage without its preparser, where `^` is no power and `1/3` is a float.
#[rustfmt::skip]
static PYTHON: Dialect = Dialect {
    name: "Python",
    prompts: &[">>>"],
    operators: &[
        ("//", Level::Product,  O::RingQuotient),
        ("%",  Level::Product,  O::Remainder(Down)),
        ("<<", Level::BelowSum, O::ShiftLeft),
        (">>", Level::BelowSum, O::ShiftRight(Down)),
        ("| ^", Level::Other,   O::Other),
    ],
    literal: Type::BigInt,
    ..SAGE
};

#[rustfmt::skip]
pub static MAGMA: Dialect = Dialect {
    name: "Magma",
    prompts: &["magma>"],
    tells: &["≔", "quaternionalgebra<", "lideal<", "rideal<"],
    comments: &["//"],
    block_comment: None,
    operators: &[
        ("div",  Level::Product,      O::Quotient(Down)),
        ("mod",  Level::Product,      O::Remainder(Down)),
        ("cat",  Level::AboveProduct, O::Join),
        ("meet", Level::BelowSum,     O::Intersect),
    ],
    functions: &[
        ("QuaternionAlgebra BrandtModule", F::Algebra),
        ("Algebra",                        F::AlgebraOf),
        ("QuaternionOrder Order",          F::Order),
        ("LeftIdeal lideal",               F::Ideal(Some(Left))),
        ("RightIdeal rideal",              F::Ideal(Some(Right))),
        ("ideal",                          F::TwoSidedIdeal),
        ("MaximalOrder",                   F::SomeMaximalOrder),
        ("LeftOrder",                      F::OrderOf(Left)),
        ("RightOrder",                     F::OrderOf(Right)),
        ("Conjugate",                      F::Conjugate),
        ("Basis ZBasis",                   F::Basis),
        ("One",                            F::One),
        ("Norm",                           F::ReducedNorm),
        ("Matrix",                         F::Matrix),
        ("Vector",                         F::Vector),
        ("Transpose",                      F::Transpose),
        ("NextPrime",                      F::NextPrime(1)),
        ("PreviousPrime",                  F::PreviousPrime(1)),
        ("ExactQuotient",                  F::Apply(O::Quotient(Exact))),
        ("Quotrem",                        F::QuotientAndRemainder(Down)),
        ("Floor",                          F::Round(Down, Type::Integer)),
        ("Ceiling",                        F::Round(Up, Type::Integer)),
        ("Truncate",                       F::Round(TowardZero, Type::Integer)),
        ("Integers IntegerRing",           F::Integers),
        ("Rationals RationalField",        F::Rationals),
        ("Rows print",                     F::Same),
        ("Append Include Exclude Insert Prune Remove Reverse Rotate Sort SwapRows SwapColumns", F::Change),
    ],
    frames: &[],
    cues: &[],
    literal: Type::Integer,
    first_index: 1,
    lists: Lists::Sequences,
};

/// With Hecke or Oscar.
#[rustfmt::skip]
static JULIA: Dialect = Dialect {
    name: "Julia",
    prompts: &["julia>"],
    tells: &["=quaternion_algebra(", "=quaternionalgebra(", "=hecke.", "=oscar.", "\nusinghecke\n", "\nusingoscar\n"],
    comments: &["#"],
    block_comment: Some(("#=", "=#")),
    operators: &[
        ("",   Level::Coefficient,  O::Multiply),
        ("//", Level::AboveProduct, O::Fraction),
        ("÷",  Level::Product,      O::Quotient(TowardZero)),
        ("%",  Level::Product,      O::Remainder(TowardZero)),
        ("| \\", Level::Other,      O::Other),
        ("<<", Level::Shift,        O::ShiftLeft),
        (">>", Level::Shift,        O::ShiftRight(Down)),
    ],
    functions: &[
        ("Hecke Oscar Nemo Base",                        F::Package),
        ("quaternion_algebra QuaternionAlgebra AlgQuat", F::Algebra),
        ("algebra",                                      F::AlgebraOf),
        ("order",                                        F::Order),
        ("ideal ideal_from_lattice_gens",                F::Ideal(None)),
        ("left_ideal",                                   F::Ideal(Some(Left))),
        ("right_ideal",                                  F::Ideal(Some(Right))),
        ("maximal_order MaximalOrder",                   F::SomeMaximalOrder),
        ("left_order",                                   F::OrderOf(Left)),
        ("right_order",                                  F::OrderOf(Right)),
        ("conj conjugate",                               F::Conjugate),
        ("intersect",                                    F::Apply(O::Intersect)),
        ("basis",                                        F::Basis),
        ("one",                                          F::One),
        ("normred",                                      F::ReducedNorm),
        ("matrix",                                       F::Matrix),
        ("transpose",                                    F::Transpose),
        ("next_prime",                                   F::NextPrime(1)),
        ("nextprime",                                    F::NextPrime(0)),
        ("prevprime",                                    F::PreviousPrime(0)),
        ("div",                                          F::Apply(O::Quotient(TowardZero))),
        ("fld",                                          F::Apply(O::Quotient(Down))),
        ("cld",                                          F::Apply(O::Quotient(Up))),
        ("divexact",                                     F::Apply(O::Quotient(Exact))),
        ("rem",                                          F::Apply(O::Remainder(TowardZero))),
        ("mod",                                          F::Apply(O::Remainder(Down))),
        ("divrem",                                       F::QuotientAndRemainder(TowardZero)),
        ("fldmod",                                       F::QuotientAndRemainder(Down)),
        ("Int Int64",                                    F::Round(Exact, Type::Int64)),
        ("Int128",                                       F::Round(Exact, Type::Int128)),
        ("big BigInt",                                   F::Round(Exact, Type::BigInt)),
        ("ZZ fmpz ZZRingElem",                           F::Integers),
        ("QQ FlintQQ fmpq",                              F::Rationals),
        ("collect print println show display",           F::Same),
        ("push! append! insert! pop! reverse! sort!",    F::Change),
    ],
    frames: &["#-element _", "#×# _", "#x# _"],
    cues: &[("over finite|over number|over real|over complex|over cyclotomic|over quadratic|\
              over univariate|over fraction", Cue::OtherRing)],
    literal: Type::Int64,
    first_index: 1,
    lists: Lists::Vectors,
};

#[rustfmt::skip]
static GP: Dialect = Dialect {
    name: "GP",
    prompts: &["? ", "gp >", "gp>", "(#:#) gp >"],
    tells: &["alginit(", "]~", "=mat(", "mattranspose("],
    comments: &[],
    block_comment: None,
    operators: &[
        ("\\",  Level::Product, O::Quotient(Euclidean)),
        ("\\/", Level::Product, O::Quotient(Nearest)),
        ("%",   Level::Product, O::Remainder(Euclidean)),
        ("<<",  Level::Product, O::ShiftLeft),
        (">>",  Level::Product, O::ShiftRight(TowardZero)),
    ],
    functions: &[
        ("alginit",                F::Algebra),
        ("nfinit",                 F::NumberField),
        ("Mat",                    F::Matrix),
        ("mattranspose",           F::Transpose),
        ("nextprime",              F::NextPrime(0)),
        ("precprime",              F::PreviousPrime(0)),
        ("divrem",                 F::QuotientAndRemainder(Euclidean)),
        ("floor",                  F::Round(Down, Type::Integer)),
        ("ceil",                   F::Round(Up, Type::Integer)),
        ("truncate",               F::Round(TowardZero, Type::Integer)),
        ("round",                  F::Round(Nearest, Type::Integer)),
        ("Vec Col print",          F::Same),
        ("listput listpop",        F::Change),
        ("if iferr while until for forstep forprime fordiv foreach forvec", F::Control),
    ],
    frames: &["%# ="],
    cues: &[],
    literal: Type::Integer,
    first_index: 1,
    lists: Lists::Vectors,
};
