//! Every type of maximal order of one prime, with its j-invariant.
//!
//! The types come from a walk on Gross lattices ([`types`]), or from binary forms if j lies in F_p
//! ([`rational`]). Their j-invariants come from the paper's Algorithm 2 ([`algorithm2`]) or, in
//! quasi-linear time, from [`matching`] two graphs and from the [`class_action`]. One type's
//! [`representative`] can also be had without its table.

mod algorithm2;
mod basis;
mod census;
mod class_action;
mod conjecture;
mod form_entries;
mod graph;
mod lookup;
mod matching;
mod neighbours;
mod rational;
mod representative;
mod row;
mod types;

use once_cell::sync::OnceCell;
use rug::Integer;

use crate::arith::field::Word;
use crate::arith::integer::check_prime;
use crate::classpoly::cost::Shape;
use crate::error::{Result, brief, refuse};
use crate::options::{Method, Options};
use crate::params::*;
use crate::quaternion::MaximalOrder;
use crate::runtime::cost::Cost;
use crate::runtime::job::Job;
use crate::solve::store::Store;
pub use conjecture::conjecture_bound;
pub(crate) use lookup::{check_minimal, check_supersingular, is_irreducible_quadratic};
pub(crate) use neighbours::Neighbours;
use rational::RationalTypes;
pub(crate) use rational::{forms_of, order_of_form};
pub(crate) use representative::{MAX_FORM_BITS, Representatives};
pub(crate) use row::Contents;
pub use row::TableRow;
use row::{Entry, Presentation};

/// Which types a table lists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scope {
    /// All of them, about p/24.
    #[default]
    All,
    /// Those whose j-invariant lies in F_p, about √p.
    FpOnly,
}

/// Each type of maximal order of B_p once, in ascending order of the minima.
///
/// A type's row depends on p alone: not on the method, the scope, the seed or the threads.
///
/// ```
/// use deuring::{Options, Scope, Table};
///
/// let table = Table::new(&37.into(), Scope::All, &Options::default())?;
/// let polynomials: Vec<_> = table.rows().map(|row| row.minimal_polynomial().to_string()).collect();
/// assert_eq!(polynomials, ["X + 29", "X^2 + 31*X + 31"]);
/// # Ok::<(), deuring::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    p: Integer,
    scope: Scope,
    presentation: Presentation,
    entries: Vec<Entry>,
    /// Positions in `entries`, in order of the polynomials. It is built by the first look-up.
    by_polynomial: OnceCell<Vec<u32>>,
    /// The neighbours of each entry, once they have been asked for.
    graph: OnceCell<Vec<Neighbours>>,
}

impl Table {
    /// Computes the table, and checks it against the type number and Eichler's mass formula.
    ///
    /// The method is [`Method::Auto`], or [`Method::Paper`] for Algorithm 2 as published.
    pub fn new(p: &Integer, scope: Scope, options: &Options) -> Result<Self> {
        Self::make(p, scope, false, options)
    }

    /// Like [`new`](Self::new), and finds the 2-isogenies for [`write_dot`](crate::format::write_dot)
    /// in the same job, so that the estimate and the limits cover both.
    pub fn with_graph(p: &Integer, scope: Scope, options: &Options) -> Result<Self> {
        Self::make(p, scope, true, options)
    }

    fn make(p: &Integer, scope: Scope, has_graph: bool, options: &Options) -> Result<Self> {
        if !matches!(options.method, Method::Auto | Method::Paper) {
            refuse!(
                InvalidArgument,
                "a table is made by the method auto or paper, not {}",
                options.method
            );
        }
        check_table_prime(p, scope)?;
        let (listing, matching) = (listing_cost(p, scope), matching_cost(p, scope, options.method));
        let graph = if has_graph { neighbours::graph_cost(p, scope) } else { Cost::default() };
        let cost = listing + matching + graph;
        Job::run(options, cost.seconds, |job| {
            job.admit(cost, || format!("the table of p = {}", brief(p)))?;
            let mut listed = Listed::new(p, scope, job)?;
            match Word::new(p).filter(|_| *p > 3).map(Store::new) {
                Some(store) => listed.find_polynomials(&store, matching.seconds, job)?,
                // The one type of 2 or 3 has j = 0 by its units, and entries start with that polynomial.
                None => {
                    listed.entries[0].largest_norm = (options.method == Method::Paper).then_some(0)
                }
            }
            let Listed { presentation, mut entries, .. } = listed;
            census::check_polynomials(&entries)?;
            entries.sort_unstable_by_key(|entry| entry.minima);
            let (by_polynomial, graph) = Default::default();
            let mut table =
                Self { p: p.clone(), scope, presentation, entries, by_polynomial, graph };
            if has_graph {
                table.graph = table.find_neighbours(job)?.into();
            }
            Ok(table)
        })
    }

    /// The prime.
    pub fn p(&self) -> &Integer {
        &self.p
    }

    /// Which types are listed.
    pub fn scope(&self) -> Scope {
        self.scope
    }

    /// The rows in order. They are made as they are asked for.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = TableRow> + '_ {
        self.entries.iter().map(|&entry| TableRow(Contents::Listed(self.presentation, entry)))
    }

    /// The row at this position, counting from 0.
    pub fn row(&self, index: usize) -> Option<TableRow> {
        self.entries.get(index).map(|&entry| TableRow(Contents::Listed(self.presentation, entry)))
    }

    /// The largest norm whose class polynomial the paper's method needed, if that made the table.
    pub fn largest_norm(&self) -> Option<u64> {
        self.entries.iter().filter_map(|entry| entry.largest_norm).max()
    }
}

/// What the fastest method would spend on a table, if there is one of this size.
pub(crate) fn table_cost(p: &Integer, scope: Scope) -> Option<Cost> {
    check_table_prime(p, scope).ok()?;
    Some(listing_cost(p, scope) + matching_cost(p, scope, Method::Auto))
}

/// This comes before any estimate, since raising a limit would not help.
fn check_table_prime(p: &Integer, scope: Scope) -> Result<()> {
    check_prime(p)?;
    let bits = if scope == Scope::All { MAX_TABLE_BITS } else { MAX_RATIONAL_TABLE_BITS };
    if p.significant_bits() > bits {
        refuse!(
            LimitExceeded,
            "p = {} is past the limit of 2^{bits} for this kind of table, whose types alone would take an estimated {}",
            brief(p),
            listing_cost(p, scope)
        );
    }
    Ok(())
}

/// The types, checked, before their polynomials are known.
struct Listed {
    presentation: Presentation,
    entries: Vec<Entry>,
    rational: RationalTypes,
    /// The graph of 2-neighbours, if all types are listed.
    edges: Option<Vec<[u32; 3]>>,
}

impl Listed {
    fn new(p: &Integer, scope: Scope, job: &Job) -> Result<Self> {
        let standard = MaximalOrder::standard(p)?;
        let presentation = Presentation::of(&standard);
        let (rational, rational_entries) = RationalTypes::new(&standard, job)?;
        let (entries, edges) = match scope {
            Scope::All if *p > 3 => {
                types::walk(&standard, &rational_entries, job).map(|(v, e)| (v, Some(e)))?
            }
            _ => (rational_entries, None),
        };
        census::check_types(presentation.p, scope, &entries, rational.class_number_sum())?;
        Ok(Self { presentation, entries, rational, edges })
    }

    fn find_polynomials(&mut self, store: &Store<Word>, seconds: f64, job: &Job) -> Result<()> {
        let Self { presentation, entries, rational, edges } = self;
        match (job.options.method, edges) {
            (Method::Paper, _) => {
                let cutoff = algorithm2::CUTOFF_OVER_P * presentation.p;
                algorithm2::run(*presentation, entries, cutoff, store, seconds, job)
            }
            (_, Some(edges)) => matching::run(*presentation, entries, edges, store, job),
            (_, None) => class_action::run(*presentation, entries, rational, store, job),
        }
    }
}

/// About how many types there are: all of them, and those with j in F_p.
fn counts(p: &Integer, scope: Scope) -> (f64, f64) {
    let rational = match p.to_u64().filter(|&p| p < 1 << 60) {
        Some(p) if p % 4 == 3 => Shape::of(p).h * if p % 8 == 3 { 2.0 } else { 1.0 },
        Some(p) => Shape::of(4 * p).h / 2.0,
        None => p.to_f64().min(1e300).sqrt(),
    };
    (if scope == Scope::All { p.to_f64().min(1e300) / 24.0 + rational } else { rational }, rational)
}

fn listing_cost(p: &Integer, scope: Scope) -> Cost {
    let (all, rational) = counts(p, scope);
    Cost {
        seconds: (all - rational) * TYPE_SECONDS + rational * RATIONAL_TYPE_SECONDS,
        bytes: all * TYPE_BYTES + rational * RATIONAL_TYPE_BYTES,
    }
}

fn matching_cost(p: &Integer, scope: Scope, method: Method) -> Cost {
    let size = p.to_f64().min(1e200);
    let each = match (method, scope) {
        (Method::Paper, Scope::All) => Shape::typical(size.powf(2.0 / 3.0)).cost(p).seconds,
        (Method::Paper, Scope::FpOnly) => 2.0 * Shape::typical(3.0 * size.sqrt()).cost(p).seconds,
        (_, Scope::All) => MATCH_SECONDS,
        (_, Scope::FpOnly) => CLASS_STEP_SECONDS,
    };
    Cost::seconds(counts(p, scope).0 * each)
}
