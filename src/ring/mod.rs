//! From a curve to its endomorphism ring, by a [table](crate::table), by [`search`], or as one [`near_cm`].

mod curve;
mod lift;
mod near_cm;
mod search;
mod shard;

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use rug::Integer;

use crate::arith::poly::Polynomial;
use crate::error::{Error, Result, brief, refuse};
use crate::isogeny::forecast;
use crate::options::{Method, Options};
use crate::quaternion::MaximalOrder;
use crate::runtime::cost::Cost;
use crate::runtime::job::{Job, check_limits};
use crate::runtime::memo::Lazy;
use crate::solve::choice::{Choice, PrimeSolver, new_prime_solver};
use crate::table::{
    Contents, Representatives, Scope, Table, TableRow, check_minimal, check_supersingular,
    table_cost,
};
use lift::Lifter;
use near_cm::{MAX_NEAR_CM_BITS, Path};
use search::{AnySearch, MAX_SEARCH_BITS, new_search};
pub use shard::Shard;

/// No larger table is made unless it is asked for.
const MAX_CHOSEN_TABLE_BYTES: f64 = 8e8;

/// A search that takes longer than this starts with a look for complex multiplication nearby.
const NEAR_CM_SECONDS: f64 = 0.1;

/// A way from a curve to its ring. All give the same row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RingMethod {
    /// Searches, until they have cost as much as a table would.
    #[default]
    Auto,
    /// A table of the prime: about p steps, or √p for j in F_p.
    Table,
    /// A search from the curve: about √p steps, or p^(1/4) for j in F_p. For tiny p, a table takes its place.
    Search,
}

/// Finds the endomorphism rings of the supersingular curves of one prime, and keeps what later curves can reuse.
///
/// The time is exponential in the size of p, and for a search it is random. The limits of [`Options`] go by the
/// expected time, and progress is the share of that which has been spent. A curve that is a few steps from one with
/// small complex multiplication needs no search, for p of up to 1,024 bits. Threads may share a value.
///
/// ```
/// use deuring::{MaximalOrder, Options, Rings};
///
/// let (p, options) = (1_000_000_000_039u64.into(), Options::default());
/// let order = MaximalOrder::random(&p, 1)?;
/// let solution = deuring::solve(&order, &options)?;
/// let row = Rings::new(&p)?.row(solution.minimal_polynomial(), &options)?;
/// assert!(row.order().has_same_type(&order));
/// # Ok::<(), deuring::Error>(())
/// ```
pub struct Rings {
    method: RingMethod,
    representatives: Representatives,
    solver: Arc<dyn PrimeSolver>,
    search: Option<Box<dyn AnySearch>>,
    /// For all types, and for those with j in F_p.
    shelves: [Shelf; 2],
}

#[derive(Default)]
struct Shelf {
    table: Lazy<Table>,
    /// The estimated seconds that have been spent for want of it.
    spent: Mutex<f64>,
}

impl Rings {
    /// For a prime, with nothing kept yet.
    pub fn new(p: &Integer) -> Result<Self> {
        Ok(Self {
            method: RingMethod::Auto,
            representatives: Representatives::new(MaximalOrder::standard(p)?),
            solver: new_prime_solver(p),
            search: new_search(p),
            shelves: Default::default(),
        })
    }

    /// Sets the method. The default is [`RingMethod::Auto`].
    #[must_use]
    pub fn method(self, method: RingMethod) -> Self {
        Self { method, ..self }
    }

    /// The prime.
    pub fn p(&self) -> &Integer {
        self.representatives.standard.p()
    }

    /// The row of the j-invariant with this minimal polynomial, whose order is the endomorphism ring.
    ///
    /// It is the row that a [`Table`] has, wherever there is one, and is proved by solving its order. An ordinary j is refused at once.
    pub fn row(&self, minimal: &Polynomial, options: &Options) -> Result<TableRow> {
        self.row_in_shard(minimal, &Shard::default(), options)
    }

    /// Like [`Self::row`], where a search takes only the pieces of one shard, and moves its position on.
    ///
    /// The limits and the progress are those of its share of the expected time.
    pub fn row_in_shard(
        &self,
        minimal: &Polynomial,
        shard: &Shard,
        options: &Options,
    ) -> Result<TableRow> {
        self.check_prime(minimal.p())?;
        let options = &plain(options);
        check_minimal(minimal)?;
        let is_j_in_fp = minimal.degree() == 1;
        let cost = self
            .search
            .as_ref()
            .map(|search| search.cost(is_j_in_fp, shard.count(), options.max_bytes));
        if let Some(path) = self.path_to_cm(minimal, cost, options)? {
            return self
                .without_table(Cost::default(), "", options, |lifter| path.order(minimal, lifter));
        }
        check_supersingular(minimal, options)?;
        if let Some(table) = self.table(is_j_in_fp, cost, options)? {
            return self.proved(row_at(table, table.find_polynomial(minimal)?)?, options);
        }
        let (search, cost) =
            self.search.as_ref().zip(cost).expect("only a search does without a table");
        self.without_table(cost, "the search for this ring", options, |lifter| {
            search.order(minimal, shard, lifter)
        })
    }

    /// The row of an order's type, which takes no search.
    pub fn row_of_order(&self, order: &MaximalOrder, options: &Options) -> Result<TableRow> {
        self.check_prime(order.p())?;
        let options = &plain(options);
        let cost = self.search.as_ref().map(|_| forecast::for_prime(self.p()));
        if let Some(table) = self.table(order.is_j_in_fp(), cost, options)? {
            return row_at(table, table.find_order(order)?);
        }
        let cost = cost.expect("only a search does without a table");
        self.without_table(cost, "the row of this order", options, |_| Ok(order.clone()))
    }

    /// Where the search is slow or p is past its limit, a short path may do in its place.
    fn path_to_cm(
        &self,
        minimal: &Polynomial,
        search: Option<Cost>,
        options: &Options,
    ) -> Result<Option<Path>> {
        let bits = self.p().significant_bits();
        let is_slow = search.map_or(bits > MAX_SEARCH_BITS, |cost| cost.seconds > NEAR_CM_SECONDS);
        if !is_slow || bits > MAX_NEAR_CM_BITS || self.method == RingMethod::Table {
            return Ok(None);
        }
        Job::run(options, 0.0, |job| Path::find(minimal, job))
    }

    fn check_prime(&self, p: &Integer) -> Result<()> {
        if p != self.p() {
            refuse!(PrimeMismatch, "the look-up is for p = {}, not {}", brief(self.p()), brief(p));
        }
        Ok(())
    }

    fn check_size(&self) -> Result<()> {
        if self.p().significant_bits() > MAX_SEARCH_BITS {
            refuse!(
                LimitExceeded,
                "p = {} is past the limit of 2^{MAX_SEARCH_BITS} for finding a ring, which is 2^{MAX_NEAR_CM_BITS} only \
                 for a curve near one with small complex multiplication; for an isogeny, give the curve's order too",
                brief(self.p())
            );
        }
        Ok(())
    }

    /// The table to use, unless an answer at the `other` cost is better.
    ///
    /// Making it once that much has been spent without it takes at most twice the time of the best choice.
    fn table(
        &self,
        is_j_in_fp: bool,
        other: Option<Cost>,
        options: &Options,
    ) -> Result<Option<&Table>> {
        let p = self.p();
        let shelf = &self.shelves[usize::from(is_j_in_fp)];
        let scope = if is_j_in_fp { Scope::FpOnly } else { Scope::All };
        self.check_size()?;
        let known = self.shelves[0].table.known().or(shelf.table.known());
        let is_wanted = match (self.method, other) {
            (RingMethod::Table, _) | (_, None) => true,
            (RingMethod::Search, _) => false,
            (RingMethod::Auto, Some(other)) => {
                let mut spent = shelf.spent.lock().unwrap_or_else(PoisonError::into_inner);
                *spent +=
                    other.seconds + if is_j_in_fp { 0.0 } else { self.representatives.seconds() };
                let is_worthwhile = |cost: Cost| {
                    let is_allowed = check_limits(options, cost, String::new).is_ok();
                    is_allowed && cost.seconds <= *spent && cost.bytes <= MAX_CHOSEN_TABLE_BYTES
                };
                known.is_some() || table_cost(p, scope).is_some_and(is_worthwhile)
            }
        };
        let table = || known.map_or_else(|| shelf.table.get(|| Table::new(p, scope, options)), Ok);
        is_wanted.then(table).transpose()
    }

    /// A table's row, once its order has been solved.
    fn proved(&self, row: TableRow, options: &Options) -> Result<TableRow> {
        // The table has taken the progress to its end.
        let order = row.order();
        let options = Options { progress: None, ..options.clone() };
        let choice = Choice::new(&order, &options);
        let solution =
            Job::run(&options, choice.seconds, |job| self.solver.solve(&order, choice, job))?;
        match *solution.minimal_polynomial() == row.minimal_polynomial() {
            true => Ok(row),
            false => Err(Error::internal("a table's order belongs to another curve")),
        }
    }

    /// The row of the order that `find` gives, with the polynomial that solving it gives.
    fn without_table(
        &self,
        cost: Cost,
        what: &str,
        options: &Options,
        find: impl FnOnce(&Lifter) -> Result<MaximalOrder> + Send,
    ) -> Result<TableRow> {
        Job::run_modulo(self.p(), options, cost.seconds + self.representatives.seconds(), |job| {
            job.admit(cost, || what.into())?;
            let lifter = Lifter::new(&self.representatives.standard, &*self.solver, job);
            let order = find(&lifter)?;
            let (order, minimal) =
                job.join(|| self.representatives.of(&order, job), || lifter.solve(&order))?;
            Ok(TableRow(Contents::Found(Box::new((order, minimal)))))
        })
    }
}

/// The caller's method and trace are for solving one order, and a look-up chooses its own.
fn plain(options: &Options) -> Options {
    options.clone().method(Method::Auto).trace(false)
}

fn row_at(table: &Table, position: usize) -> Result<TableRow> {
    table.row(position).ok_or_else(|| Error::internal("a table has lost a row"))
}

impl fmt::Debug for Rings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Rings")
            .field("p", self.p())
            .field("method", &self.method)
            .finish_non_exhaustive()
    }
}
