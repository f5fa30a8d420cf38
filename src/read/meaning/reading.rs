//! From a value to the order that it stands for. Where it can be read in two ways, both are tried.

use rug::{Integer, Rational};

use super::gram;
use super::ledger::Ledger;
use crate::error::{Error, ErrorKind, Result, brief, refuse};
use crate::quaternion::lattice::Lattice;
use crate::quaternion::{Algebra, Ideal, MaximalOrder, Quaternion};
use crate::read::formula::{Content, Kind, Layout, Value, View, transposed};
use crate::read::item::{Found, Side};

#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub value: &'a Value,
    pub algebra: &'a Algebra,
    /// The prime that the text claims.
    pub p: Option<&'a Integer>,
    pub side: Side,
    /// Whether a lattice that is called neither may be an ideal.
    pub may_be_ideal: bool,
    /// It has the orders that an ideal (N, α) may belong to.
    pub ledger: &'a Ledger,
}

/// The one outcome of several readings: the first that succeeds, if all that do agree.
pub fn agreed(
    mut outcomes: Vec<Result<Found>>,
    ambiguity: impl FnOnce() -> Error,
) -> Result<Found> {
    outcomes.sort_by_key(Result::is_err);
    let first = outcomes.remove(0)?;
    match outcomes.iter().flatten().all(|other| other.order.has_same_type(&first.order)) {
        true => Ok(first),
        false => Err(ambiguity()),
    }
}

/// The rows of a value that is, or is called, a Gram matrix.
pub fn gram_rows(value: &Value) -> Option<Vec<Vec<Rational>>> {
    let (rows, claim) = (value.rows()?, &value.claim);
    let is_integral =
        rows.iter().flatten().all(Rational::is_integer) && claim.denominator.is_none();
    let is_diagonal = (0..rows.len()).all(|m| rows[m].iter().take(m).all(Rational::is_zero));
    let is_lattice = claim.is_basis() || claim.is_ideal() || is_diagonal;
    let is_gram = rows[0].len() == 3 || (is_integral && !is_lattice && gram::is_symmetric(&rows));
    (claim.view == Some(View::Gram) || (is_gram && rows.len() <= 4)).then_some(rows)
}

impl Reading<'_> {
    pub fn found(&self) -> Result<Found> {
        match (self.value.rows(), self.value.items()) {
            (Some(rows), _) => self.matrix(rows),
            (_, Some([_, _])) if self.value.claim.kind != Some(Kind::Order) => {
                self.two_generators(&self.value.generators()?)
            }
            _ => self.lattice(&self.value.generators()?),
        }
    }

    fn lattice(&self, generators: &[Quaternion]) -> Result<Found> {
        let ideal =
            || Ok(Found::of_ideal(Ideal::from_basis(self.algebra, generators, self.p)?, self.side));
        let order = || MaximalOrder::from_basis(self.algebra, generators, self.p).map(Found::from);
        // A slip in an order's basis can leave an ideal, but it leaves 1 in it.
        let lacks_one =
            || Lattice::span(generators).is_ok_and(|lattice| *lattice.least_scalar().numer() != 1);
        match self.value.claim.kind {
            Some(Kind::Ideal) => ideal(),
            None if self.may_be_ideal && lacks_one() => ideal(),
            _ => order(),
        }
    }

    fn matrix(&self, mut rows: Vec<Vec<Rational>>) -> Result<Found> {
        let claim = &self.value.claim;
        if let Some(denominator) = claim.denominator.as_ref().filter(|n| !n.is_zero())
            && rows.iter().flatten().all(Rational::is_integer)
        {
            rows.iter_mut().flatten().for_each(|x| *x /= denominator);
        }
        let read = |layout| {
            let elements = if layout == Layout::Rows { rows.clone() } else { transposed(&rows) };
            let found = self.lattice(&Value::from(Content::Matrix(elements)).generators()?)?;
            if found.ideal.is_some() && claim.view == Some(View::RelativeBasis) {
                refuse!(
                    Parse,
                    "an ideal's BasisMatrix may be in its order's basis; print Basis(I)"
                );
            }
            Ok(found)
        };
        // Lists within a list are elements, and a matrix that is not square has them the long way.
        let layout = claim.layout.or(self.value.items().map(|_| Layout::Rows));
        let layout = if rows[0].len() == 4 {
            layout
        } else {
            Some(Layout::Columns).filter(|_| rows.len() == 4).or(layout)
        };
        let as_order = |layout| read(layout).ok().filter(|found: &Found| found.ideal.is_none());
        match layout {
            Some(layout) => read(layout).or_else(|error| as_order(layout.other()).ok_or(error)),
            None => {
                let mut outcomes = vec![read(Layout::Rows), read(Layout::Columns)];
                if outcomes.iter().flatten().any(|found| found.ideal.is_none()) {
                    outcomes.retain(|outcome| {
                        outcome.as_ref().is_ok_and(|found| found.ideal.is_none())
                    });
                }
                agreed(outcomes, || {
                    let message = "the matrix is ambiguous: its rows and its columns give different curves; \
                                   put \"rows:\" or \"columns:\" before it";
                    Error::new(ErrorKind::Parse, message)
                })
            }
        }
    }

    /// The ideal (N, α) of the order before it that has both.
    fn two_generators(&self, generators: &[Quaternion]) -> Result<Found> {
        let mut orders = self.ledger.orders_in(self.algebra);
        orders.retain(|order| generators.iter().all(|x| order.contains(x)));
        let order = match orders[..] {
            [order] => order,
            [] => refuse!(
                Parse,
                "the ideal has two generators, but no order before it has {}; give the order's basis first",
                brief(&generators[1])
            ),
            _ => refuse!(
                Parse,
                "several orders have the ideal's two generators; name one, as in O*N + O*x"
            ),
        };
        Found::generated(order, generators, self.side)
    }
}
