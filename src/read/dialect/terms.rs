//! The columns of a dialect's table.

use crate::read::item::Side;

/// In each row, spaces part the spellings.
pub struct Dialect {
    pub name: &'static str,
    /// What stands before its input. In these and in `frames`, `#` is a run of digits.
    pub prompts: &'static [&'static str],
    /// Text that shows this dialect, in a line that is in lower case, has no spaces, and starts and ends
    /// with `\n`. `≔` stands for `:=`.
    pub tells: &'static [&'static str],
    /// The marks that start a comment even in the middle of a formula.
    pub comments: &'static [&'static str],
    /// The marks around a comment that only it has.
    pub block_comment: Option<(&'static str, &'static str)>,
    /// Beside those that all dialects have. The empty spelling is a product side by side.
    pub operators: &'static [(&'static str, Level, Operator)],
    /// A method starts with a dot, and its object is its first argument.
    pub functions: &'static [(&'static str, Function)],
    /// What it puts before a print-out, which is dropped. A final `_` takes a whole heading, up to its colon.
    pub frames: &'static [&'static str],
    /// Words of its print-outs. Here `|` parts the spellings.
    pub cues: &'static [(&'static str, Cue)],
    /// The type of an integer as it is written.
    pub literal: Type,
    pub first_index: usize,
    pub lists: Lists,
}

impl Dialect {
    /// The function of this name, or else one that differs only in letter case.
    pub fn function(&self, name: &str) -> Option<Function> {
        self.find_function(|own| own == name)
            .or_else(|| self.find_function(|own| own.eq_ignore_ascii_case(name)))
    }

    pub fn spells(&self, name: &str) -> bool {
        self.find_function(|own| own == name).is_some()
    }

    fn find_function(&self, is_wanted: impl Fn(&str) -> bool) -> Option<Function> {
        self.functions.iter().find(|(names, _)| names.split(' ').any(&is_wanted)).map(|row| row.1)
    }

    pub fn operator(&self, spelling: &str) -> Option<(Level, Operator)> {
        let mut rows = self.operators.iter();
        rows.find(|row| row.0.split(' ').any(|own| own == spelling)).map(|row| (row.1, row.2))
    }

    /// Whether it is the language of a program, and no typed mathematics.
    pub fn is_system(&self) -> bool {
        self.lists != Lists::Spans
    }

    /// Where there is no constructor, a plain list is how an order is presented.
    pub fn has_constructor(&self) -> bool {
        self.functions.iter().any(|row| row.1 == Function::Order)
    }
}

impl PartialEq for Dialect {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Formula,
    /// An operator that the dialect's table does not have.
    Other,
    BelowSum,
    Sum,
    Product,
    AboveProduct,
    Shift,
    Sign,
    Coefficient,
    Power,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    /// Between a machine's integers it gives a float.
    Divide,
    Fraction,
    Power,
    Quotient(Rounding),
    Remainder(Rounding),
    /// Sage's `//`, which rounds down in Z and is exact in Q.
    RingQuotient,
    /// Sage's `mod` method, which is Euclidean in Z. It is refused in Q, where it gives 0.
    RingRemainder,
    ShiftLeft,
    ShiftRight(Rounding),
    Intersect,
    Join,
    /// It is not carried out.
    Other,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rounding {
    Down,
    Up,
    TowardZero,
    /// To the nearest integer, and up from halfway.
    Nearest,
    /// So that the remainder is not negative.
    Euclidean,
    /// A fraction is refused.
    Exact,
}

/// The types of numbers. An operation has the later type of its two operands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Type {
    Int64,
    Int128,
    /// Python's and Julia's long integers.
    BigInt,
    Integer,
    Rational,
    Float,
}

/// What a list is to the operators.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lists {
    /// It stands for its span.
    Spans,
    /// `+` joins two, a product with an integer repeats one, and a matrix is a list of rows.
    Sequences,
    Vectors,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    /// From (a, b) or from a prime.
    Algebra,
    /// The same, where a prime has Pizer's presentation.
    PizerAlgebra,
    /// Stands for its Pizer algebra. The ideals that it gives are right ideals.
    BrandtModule,
    /// The algebra that something lies in.
    AlgebraOf,
    /// From generators over Z.
    Order,
    /// From generators over an order. Without a side they are generators over Z.
    Ideal(Option<Side>),
    TwoSidedIdeal,
    Span,
    /// The one that the system chooses, which is unknown.
    SomeMaximalOrder,
    PizerOrder,
    /// An ideal's order on this side.
    OrderOf(Side),
    UnitIdeal,
    Conjugate,
    /// Of an algebra, 1, i, j and k. Of a lattice, elements that span it.
    Basis,
    /// Of an algebra, i, j and k.
    Generators,
    Generator,
    /// Makes variables of an algebra's generators.
    Inject,
    One,
    ReducedNorm,
    /// From its rows, or from its entries after its size.
    Matrix,
    Vector,
    Transpose,
    /// The least prime that is at least this much above the argument.
    NextPrime(i8),
    /// The greatest prime that is at least this much below it.
    PreviousPrime(i8),
    Apply(Operator),
    QuotientAndRemainder(Rounding),
    /// To an integer of this type.
    Round(Rounding, Type),
    /// The ring Z, or an element of it.
    Integers,
    /// The field Q, or an element of it.
    Rationals,
    /// The number field of a polynomial, which is Q for a lone variable.
    NumberField,
    /// Gives or shows its argument as it is.
    Same,
    /// Changes its first argument.
    Change,
    /// Runs its arguments in a loop or under a condition.
    Control,
    /// The package's name before a function.
    Package,
}

impl Function {
    pub fn makes_algebra(self) -> bool {
        matches!(self, Self::Algebra | Self::PizerAlgebra | Self::BrandtModule)
    }

    /// Whether it makes an order or an ideal of the elements that it is given.
    pub fn makes_lattice(self) -> bool {
        matches!(self, Self::Order | Self::Ideal(_) | Self::TwoSidedIdeal | Self::Span)
    }
}

/// What words announce.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cue {
    Algebra,
    /// The algebra's prime comes next.
    Ramified,
    /// The algebra is none over Q.
    OtherRing,
    Order,
    Ideal,
    /// An ideal's order on this side.
    OrderOf(Side),
    /// Of the ideal that follows, which the words alone do not carry out.
    Operation,
    Basis,
    BasisMatrix,
    Gram,
    Rows,
    Columns,
    /// The number that comes next divides a matrix, whose columns are elements of (−1, −p).
    Denominator,
    /// The order that is printed after each ideal, which is no item.
    Parent,
    /// The list right after it is no lattice.
    OtherList,
    /// A number that comes next may be the prime of later lists.
    Prime,
    /// The facts that follow belong to the list before.
    Where,
}
