//! What a caller may choose about a long computation.

use std::fmt;
use std::ops::ControlFlow;
use std::str::FromStr;
use std::sync::Arc;

use crate::error::{Error, Result, brief, refuse};

/// A way from an order to its curve. All give the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Whichever is likely to be fastest for the order.
    #[default]
    Auto,
    /// Chevyrev and Galbraith's algorithm, step for step as published.
    Paper,
    /// Their Algorithm 1 with free filters, class invariants and vectors chosen by cost.
    Hilbert,
    /// An isogeny from a curve whose ring is known, in polynomial time. For tiny p,
    /// [`Hilbert`](Self::Hilbert) runs in its place.
    Isogeny,
}

impl Method {
    pub(crate) const ALL: [Self; 4] = [Self::Auto, Self::Paper, Self::Hilbert, Self::Isogeny];

    /// The name used on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Paper => "paper",
            Self::Hilbert => "hilbert",
            Self::Isogeny => "isogeny",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match Self::ALL.into_iter().find(|method| method.name().eq_ignore_ascii_case(name)) {
            Some(method) => Ok(method),
            None => refuse!(
                InvalidArgument,
                "unknown method \"{}\"; the methods are {}",
                brief(name),
                Self::ALL.map(Self::name).join(", ")
            ),
        }
    }
}

type Callback = dyn Fn(f64) -> ControlFlow<()> + Send + Sync;

/// Settings for a long call, built from the default.
///
/// ```
/// use deuring::{Method, Options};
///
/// let options = Options::default().method(Method::Paper).threads(1).trace(true);
/// ```
#[derive(Clone)]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) threads: usize,
    pub(crate) seed: u64,
    pub(crate) trace: bool,
    pub(crate) max_seconds: u64,
    pub(crate) max_bytes: u64,
    pub(crate) progress: Option<Arc<Callback>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::Auto,
            threads: 0,
            seed: 0,
            trace: false,
            max_seconds: Self::DEFAULT_MAX_SECONDS,
            max_bytes: Self::DEFAULT_MAX_BYTES,
            progress: None,
        }
    }
}

impl Options {
    /// The time limit unless another is set: one hour.
    pub const DEFAULT_MAX_SECONDS: u64 = 3600;
    /// The memory limit unless another is set: 4 GiB.
    pub const DEFAULT_MAX_BYTES: u64 = 4 << 30;

    /// For an accessor that cannot refuse.
    pub(crate) fn unlimited() -> Self {
        Self::default().max_seconds(u64::MAX).max_bytes(u64::MAX)
    }

    /// Sets the method. The default is [`Method::Auto`].
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets the most threads that may work at once. The default, 0, means one for each core.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Seeds the random choices. They affect the running time, and no answer but that of
    /// [`Ideal::equivalent_of_power_norm`](crate::Ideal::equivalent_of_power_norm).
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Whether a solution records the steps that led to it. The default is no.
    #[must_use]
    pub fn trace(self, trace: bool) -> Self {
        Self { trace, ..self }
    }

    /// Refuses a job whose estimated time on one thread is longer. This is not a time-out.
    #[must_use]
    pub fn max_seconds(self, max_seconds: u64) -> Self {
        Self { max_seconds, ..self }
    }

    /// Refuses a job whose estimated memory is larger.
    #[must_use]
    pub fn max_bytes(self, max_bytes: u64) -> Self {
        Self { max_bytes, ..self }
    }

    /// Sets a callback that hears the estimated fraction done, which never falls, and may cancel.
    ///
    /// It runs on the calling thread: when the work starts, and then about 20 times a second.
    #[must_use]
    pub fn progress(
        self,
        callback: impl Fn(f64) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("method", &self.method)
            .field("threads", &self.threads)
            .field("seed", &self.seed)
            .field("trace", &self.trace)
            .field("max_seconds", &self.max_seconds)
            .field("max_bytes", &self.max_bytes)
            .finish_non_exhaustive()
    }
}
