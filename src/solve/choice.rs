//! The choice of method, its run, and the checks on its answer.

use std::sync::Arc;

use once_cell::sync::OnceCell;
use rug::Integer;

use super::paper::{self, Run};
use super::store::Store;
use super::{Solution, Step, hilbert};
use crate::arith::field::{PrimeField, with_prime_field};
use crate::arith::poly::{Poly, Polynomial};
use crate::error::{Error, ErrorKind, Result};
use crate::isogeny::Route;
use crate::isogeny::forecast;
use crate::isogeny::prime::{Prime, new_prime};
use crate::options::{Method, Options};
use crate::quaternion::MaximalOrder;
use crate::runtime::job::{Job, check_limits};

/// The method to run, and its likely time.
#[derive(Clone, Copy)]
pub struct Choice {
    /// `Auto` stands for `Hilbert`, with `Isogeny` to take over if that turns out dearer.
    method: Method,
    pub seconds: f64,
}

impl Choice {
    /// The part of its time that threads can share, if it runs alone.
    pub fn shared_seconds(self) -> f64 {
        if self.method == Method::Isogeny {
            forecast::shared_seconds(self.seconds)
        } else {
            self.seconds
        }
    }

    pub fn new(order: &MaximalOrder, options: &Options) -> Self {
        let (p, choice) = (order.p(), |method, seconds| Self { method, seconds });
        match options.method {
            Method::Paper => choice(
                Method::Paper,
                paper::least_cost(order).map_or(0.0, |cost| 2.0 * cost.seconds),
            ),
            Method::Isogeny if forecast::is_available(p) => {
                choice(Method::Isogeny, forecast::for_order(order).seconds)
            }
            Method::Auto if forecast::is_available(p) => {
                let (tuned, general) =
                    (hilbert::forecast(order, options).0, forecast::for_order(order));
                let is_allowed = |cost| check_limits(options, cost, String::new).is_ok();
                let may_tune = is_allowed(hilbert::on_these_kernels(tuned)) || !is_allowed(general);
                if tuned.seconds <= general.seconds && may_tune {
                    choice(Method::Auto, tuned.seconds)
                } else {
                    choice(Method::Isogeny, general.seconds)
                }
            }
            _ => choice(Method::Hilbert, hilbert::forecast(order, options).0.seconds),
        }
    }
}

/// The state for one prime, in whichever implementation of its field.
pub trait PrimeSolver: Send + Sync {
    fn solve(&self, order: &MaximalOrder, choice: Choice, job: &Job) -> Result<Solution>;
}

pub fn new_prime_solver(p: &Integer) -> Arc<dyn PrimeSolver> {
    with_prime_field!(p, |field| Arc::new(State {
        store: Store::new(field),
        prime: OnceCell::new()
    }))
}

/// The minimal polynomial, and how it was found.
struct Outcome<F: PrimeField> {
    g: Poly<F>,
    method: Method,
    route: Option<Route>,
    trace: Vec<Step>,
}

struct State<F: PrimeField> {
    store: Store<F>,
    prime: OnceCell<Arc<dyn Prime>>,
}

impl<F: PrimeField> State<F> {
    /// Each route has checked itself.
    fn by_isogeny(&self, order: &MaximalOrder, job: &Job) -> Result<Outcome<F>> {
        let (j, route) = self.prime.get_or_init(|| new_prime(order.p())).j_of_order(order, job)?;
        let j = self.store.quadratic().reduce(&j);
        let g = self.store.quadratic().minimal_polynomial(&j);
        Ok(Outcome { g, method: Method::Isogeny, route: Some(route), trace: Vec::new() })
    }

    fn run(&self, order: &MaximalOrder, method: Method, job: &Job) -> Result<Outcome<F>> {
        let (g, trace) = match method {
            Method::Paper => {
                job.foresee(paper::least_cost(order)?, || {
                    "the paper's method on this order".into()
                })?;
                let mut run = Run::new(order, Vec::new(), &self.store, job);
                run.finish()?;
                (run.g, run.trace)
            }
            Method::Hilbert => hilbert::solve(order, &self.store, job)?,
            Method::Isogeny => return self.by_isogeny(order, job),
            Method::Auto => {
                // How many class polynomials an order needs shows only on the way.
                let patience = (2.0 * forecast::for_order(order).seconds).ceil() as u64;
                let options =
                    job.options.clone().max_seconds(patience.min(job.options.max_seconds));
                return match self.run(order, Method::Hilbert, &job.part_with(&options)) {
                    Err(error) if error.kind() == ErrorKind::LimitExceeded => {
                        self.run(order, Method::Isogeny, job)
                    }
                    result => result,
                };
            }
        };
        Ok(Outcome { g, method, route: None, trace })
    }
}

impl<F: PrimeField> PrimeSolver for State<F> {
    fn solve(&self, order: &MaximalOrder, choice: Choice, job: &Job) -> Result<Solution> {
        let Outcome { g, method, route, trace } = self.run(order, choice.method, job)?;
        if g.len() != if order.is_j_in_fp() { 2 } else { 3 } {
            return Err(Error::internal(
                "the j-invariant is not in the field that the order implies",
            ));
        }
        Ok(Solution::new(
            Polynomial::lift(&self.store.field, &g),
            method,
            route,
            job.options.trace.then_some(trace),
        ))
    }
}
