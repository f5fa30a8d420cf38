//! Statements to paste into PARI/GP, Sage and Magma. docs/cli.md lists the variables that they set.

use std::fmt::Display;

use rug::Integer;

use super::in_field::Elements;
use super::remark;
use super::text::joined;
use crate::arith::poly::{Polynomial, in_variable};
use crate::curve::Fp2Element;
use crate::error::Error;
use crate::quaternion::{Algebra, MaximalOrder, Quaternion};
use crate::solve::Solution;
use crate::table::TableRow;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum System {
    Gp,
    Sage,
    Magma,
}

use System::{Gp, Magma, Sage};

fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    format!("[{}]", joined(items))
}

impl System {
    /// The sign of an assignment, and what ends it.
    pub fn assignment(self) -> (&'static str, &'static str) {
        match self {
            Gp => ("=", ";"),
            Sage => ("=", ""),
            Magma => (":=", ";"),
        }
    }

    pub fn set(self, name: &str, value: impl Display) -> String {
        let (sign, end) = self.assignment();
        format!("{name} {sign} {value}{end}")
    }

    pub fn comment(self, text: &str) -> String {
        let mark = match self {
            Gp => r"\\",
            Sage => "#",
            Magma => "//",
        };
        remark::comment(mark, text)
    }

    /// p, and the ring of polynomials in X.
    pub fn prime(self, p: &Integer) -> Vec<String> {
        let ring = match self {
            Gp => None,
            Sage => Some(self.set("R.<X>", "GF(p)[]")),
            Magma => Some(self.set("R<X>", "PolynomialRing(GF(p))")),
        };
        [self.set("p", p)].into_iter().chain(ring).collect()
    }

    /// Long sums overflow the parsers' stacks, so those are given by their coefficients.
    fn polynomial(self, f: &Polynomial) -> String {
        match (self, f.degree()) {
            (Gp, 1..=2) => format!("Mod(1, p) * ({})", in_variable(f.coefficients(), "'X")),
            (Gp, _) => format!("Mod(1, p) * Polrev({}, 'X)", list(f.coefficients())),
            (_, 1..=2) => f.to_string(),
            (Sage, _) => format!("R({})", list(f.coefficients())),
            (Magma, _) => format!("R!{}", list(f.coefficients())),
        }
    }

    pub fn algebra(self, algebra: &Algebra) -> String {
        let (a, b) = (algebra.a(), algebra.b());
        match self {
            Gp => self.set("B", list([a, b])),
            Sage => self.set("B.<i, j, k>", format_args!("QuaternionAlgebra(QQ, {a}, {b})")),
            Magma => {
                self.set("B<i, j, k>", format_args!("QuaternionAlgebra<Rationals() | {a}, {b}>"))
            }
        }
    }

    /// What opens, separates and closes a list of quaternions. In GP they are the columns of a matrix.
    pub fn element_list(self) -> [&'static str; 3] {
        match self {
            Gp => ["Mat([", ", ", "])"],
            Sage => ["[B(x) for x in [", ", ", "]]"],
            Magma => ["[B | ", ", ", "]"],
        }
    }

    /// One entry of such a list.
    pub fn element(self, x: &Quaternion) -> String {
        if self == Gp { format!("{}~", list(x.coordinates())) } else { x.to_string() }
    }

    pub fn elements(self, elements: &[Quaternion]) -> String {
        let [open, separator, close] = self.element_list();
        let entries: Vec<_> = elements.iter().map(|x| self.element(x)).collect();
        format!("{open}{}{close}", entries.join(separator))
    }

    fn order(self, order: &MaximalOrder) -> String {
        match self {
            Gp => self.elements(&order.basis()),
            Sage => format!("B.quaternion_order({})", list(order.basis())),
            Magma => format!("QuaternionOrder({})", self.elements(&order.basis())),
        }
    }

    /// Sets the field and its generator t, once p and X are set.
    pub fn field(self, modulus: &Polynomial) -> String {
        let in_t = in_variable(modulus.coefficients(), "'t");
        match self {
            Gp => self.set("t", format_args!("ffgen(Mod(1, p) * ({in_t}), 't)")),
            Sage => self.set("F.<t>", format_args!("GF(p^2, modulus={modulus})")),
            Magma => self.set("F<t>", format_args!("ext<GF(p) | {modulus}>")),
        }
    }

    pub fn field_element(self, x: &Fp2Element) -> String {
        match self {
            Gp => format!("t^0 * ({x})"),
            Sage => format!("F({x})"),
            Magma => format!("F!({x})"),
        }
    }

    pub fn curve(self, a_invariants: &[Fp2Element; 5]) -> String {
        let invariants = joined(a_invariants);
        match self {
            Gp => format!("ellinit([{invariants}], t)"),
            Sage => format!("EllipticCurve(F, [{invariants}])"),
            Magma => format!("EllipticCurve([F | {invariants}])"),
        }
    }

    /// A table is these statements, then one [`entry`](Self::entry) for each row.
    pub fn table_start(self, first: &TableRow) -> String {
        let order = first.order();
        let empty = match self {
            Gp => "List()",
            Sage => "[]",
            Magma => "[* *]",
        };
        [self.prime(order.p()), vec![self.algebra(order.algebra()), self.set("types", empty)]]
            .concat()
            .join("\n")
    }

    pub fn entry(self, row: &TableRow) -> String {
        let parts = [
            self.order(&row.order()),
            list(row.minima()),
            self.polynomial(&row.minimal_polynomial()),
        ];
        match self {
            Gp => format!("listput(types, {});", list(parts)),
            Sage => format!("types.append(({}))", joined(parts)),
            Magma => format!("Append(~types, <{}>);", joined(parts)),
        }
    }
}

pub fn order(order: &MaximalOrder, system: System) -> String {
    // GP keeps O for its series.
    let name = if system == Gp { "basis" } else { "O" };
    [
        system.set("p", order.p()),
        system.algebra(order.algebra()),
        system.set(name, system.order(order)),
    ]
    .join("\n")
}

/// The order, with those invariants that are not long lists.
pub fn invariants(of: &MaximalOrder, system: System) -> String {
    let gross = of.gross_lattice();
    let rows = gross.gram().iter();
    let gram = match system {
        Gp => format!("[{}]", rows.map(joined).collect::<Vec<_>>().join("; ")),
        Sage | Magma => format!("Matrix({})", list(rows.map(list))),
    };
    let truth = match system {
        Gp => ["0", "1"],
        Sage => ["False", "True"],
        Magma => ["false", "true"],
    };
    let lines = [
        order(of, system),
        system.set("units", system.elements(&of.units())),
        system.set("j_in_fp", truth[usize::from(of.is_j_in_fp())]),
        system.set("minima", list(gross.minima())),
        system.set("gross_basis", system.elements(&gross.basis())),
        system.set("gross_gram", gram),
    ];
    lines.join("\n")
}

/// The field, the first j and the curve, once p and X are set.
pub fn elements(elements: &Elements, system: System) -> String {
    let lines =
        [system.field(elements.modulus), system.set("jE", system.field_element(&elements.j[0]))];
    let curve = elements.curve.iter().map(|curve| system.set("E", system.curve(curve)));
    lines.into_iter().chain(curve).collect::<Vec<_>>().join("\n")
}

pub fn solution(solution: &Solution, in_field: &Elements, system: System) -> String {
    let comments = |step: String| step.lines().map(|line| system.comment(line)).collect::<Vec<_>>();
    let steps = super::text::steps(solution).flat_map(comments);
    let results = [polynomial(solution.minimal_polynomial(), system), elements(in_field, system)];
    steps.chain(results).collect::<Vec<_>>().join("\n")
}

pub fn polynomial(f: &Polynomial, system: System) -> String {
    [system.prime(f.p()), vec![system.set("f", system.polynomial(f))]].concat().join("\n")
}

pub fn row(row: &TableRow, system: System) -> String {
    let (order, f) =
        (self::order(&row.order(), system), polynomial(&row.minimal_polynomial(), system));
    // Both start by setting p.
    let f = f.split_once('\n').map_or("", |(_, rest)| rest);
    [&order, &system.set("minima", list(row.minima())), f].join("\n")
}

pub fn error(error: &Error, system: System) -> String {
    system.comment(error.message())
}
