//! The threads, limits, progress and cancellation of one call.
//!
//! Each call has its own pool and joins it before returning. No thread outlives a call, so the
//! library works in a forked child. The caller's thread only waits and runs the progress callback,
//! because Julia, PARI and Python cannot be called on foreign threads.

use std::num::NonZero;
use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use rug::Integer;
use rug::float::{FreeCache, free_cache};

use crate::error::{Result, refuse};
use crate::options::Options;
use crate::params::{MAX_THREADS, SECONDS_PER_THREAD};
use crate::runtime::cost::{Cost, duration, size};
use crate::runtime::pool::{self, Pool, Task};
use crate::runtime::stack::with_room;

/// For a longer p, isogenies run on our own threads, with this much stack. The widest field needs about 3 MB, and a
/// waiting thread takes on other tasks.
const MAX_SHALLOW_BITS: u32 = 512;
const DEEP_STACK_BYTES: usize = 32 << 20;

const REPORT_INTERVAL: Duration = Duration::from_millis(50);

/// A list is cut into this many shares for each thread, so that uneven items even out.
const SHARES_PER_THREAD: usize = 8;

/// What the workers tell the caller's thread, and it them. Times are estimated nanoseconds.
#[derive(Default)]
struct Progress {
    cancelled: AtomicBool,
    admitted: AtomicU64,
    done: AtomicU64,
}

/// The running state of one call, passed down to everything that takes long.
pub struct Job<'a> {
    pub options: &'a Options,
    progress: &'a Progress,
    parallel: bool,
    /// Whether its work moves the progress bar.
    is_reported: bool,
    /// The estimated nanoseconds that count toward this job's time limit.
    admitted: AtomicU64,
}

impl<'a> Job<'a> {
    fn new(options: &'a Options, progress: &'a Progress, parallel: bool) -> Self {
        Self { options, progress, parallel, is_reported: true, admitted: AtomicU64::new(0) }
    }

    /// Runs `work`, on no more threads than its likely time is worth.
    pub fn run<T: Send>(
        options: &Options,
        likely_seconds: f64,
        work: impl FnOnce(&Job) -> Result<T> + Send,
    ) -> Result<T> {
        Self::run_on(None, options, likely_seconds, work)
    }

    /// Like [`Self::run`], for isogenies modulo p. Their field elements lie on the stack, and a caller's stack
    /// may be too small for long ones.
    pub fn run_modulo<T: Send>(
        p: &Integer,
        options: &Options,
        likely_seconds: f64,
        work: impl FnOnce(&Job) -> Result<T> + Send,
    ) -> Result<T> {
        let stack_bytes = (p.significant_bits() > MAX_SHALLOW_BITS).then_some(DEEP_STACK_BYTES);
        Self::run_on(stack_bytes, options, likely_seconds, work)
    }

    fn run_on<T: Send>(
        stack_bytes: Option<usize>,
        options: &Options,
        likely_seconds: f64,
        work: impl FnOnce(&Job) -> Result<T> + Send,
    ) -> Result<T> {
        crate::kernels()?;
        let threads = thread_count(options.threads, likely_seconds);
        let progress = Progress::default();
        let job = Job::new(options, &progress, threads > 1);
        if threads == 1 && options.progress.is_none() && stack_bytes.is_none() {
            let result = with_room(|| work(&job));
            free_cache(FreeCache::Local);
            return result;
        }
        job.report(0.0);
        job.checkpoint()?;
        let mut result = None;
        let pool = Pool::new(threads, stack_bytes)?;
        job.supervise(pool, likely_seconds, &mut pool::task(|| work(&job), &mut result))?;
        job.checkpoint()?;
        result.expect("the work has run")
    }

    /// Reports progress until the work ends. It waits on a condition variable, since a channel would
    /// leave a thread handle behind on the caller's thread.
    fn supervise(&self, pool: Pool, likely_seconds: f64, work: Task) -> Result<()> {
        let (outcome, finished) = (Mutex::new(None), Condvar::new());
        let (work, is_over) = (Mutex::new(Some(work)), AtomicBool::new(false));
        let lock = || outcome.lock().unwrap_or_else(PoisonError::into_inner);
        let outcome = pool.workers.in_place_scope(|scope| {
            scope.spawn_broadcast(|_, _| {
                let Some(work) = work.lock().unwrap_or_else(PoisonError::into_inner).take() else {
                    return pool::help_while(|| !is_over.load(Relaxed));
                };
                let result = panic::catch_unwind(AssertUnwindSafe(work));
                is_over.store(true, Relaxed);
                *lock() = Some(result);
                finished.notify_one();
            });
            let mut fraction = 0f64;
            loop {
                let waited = finished.wait_timeout_while(lock(), REPORT_INTERVAL, |o| o.is_none());
                if let Some(outcome) = waited.unwrap_or_else(PoisonError::into_inner).0.take() {
                    return outcome;
                }
                let Progress { admitted, done, .. } = self.progress;
                let total = nanoseconds(likely_seconds).max(admitted.load(Relaxed)).max(1);
                fraction = (done.load(Relaxed) as f64 / total as f64).clamp(fraction, 0.99);
                self.report(fraction);
            }
        });
        outcome.unwrap_or_else(|payload| panic::resume_unwind(payload));
        Ok(())
    }

    fn report(&self, fraction: f64) {
        if let Some(callback) = &self.options.progress
            && !self.progress.cancelled.load(Relaxed)
            && callback(fraction).is_break()
        {
            self.progress.cancelled.store(true, Relaxed);
        }
    }

    /// A job on the same threads with limits of its own, for one item of a batch.
    pub fn part(&self) -> Self {
        Self::new(self.options, self.progress, self.parallel)
    }

    /// Like [`Self::part`], for work whose progress the whole job counts in its own way.
    pub fn quiet_part(&self) -> Self {
        Self { is_reported: false, ..self.part() }
    }

    /// Like [`Self::part`], under other limits.
    pub fn part_with<'b>(&'b self, options: &'b Options) -> Job<'b> {
        Job::new(options, self.progress, self.parallel)
    }

    /// Refuses if `cost`, on top of the work admitted so far, is past a limit.
    pub fn foresee(&self, cost: Cost, what: impl FnOnce() -> String) -> Result<()> {
        let total = Cost::seconds(self.admitted.load(Relaxed) as f64 * 1e-9) + cost;
        check_limits(self.options, total, what)
    }

    /// Like [`Self::foresee`], and counts the work as begun.
    pub fn admit(&self, cost: Cost, what: impl FnOnce() -> String) -> Result<()> {
        self.foresee(cost, what)?;
        self.admitted.fetch_add(nanoseconds(cost.seconds), Relaxed);
        if self.is_reported {
            self.progress.admitted.fetch_add(nanoseconds(cost.seconds), Relaxed);
        }
        self.checkpoint()
    }

    /// Counts work of this estimated length as done, and stops if the caller has cancelled.
    pub fn advance(&self, seconds: f64) -> Result<()> {
        if self.is_reported && self.options.progress.is_some() {
            self.progress.done.fetch_add(nanoseconds(seconds), Relaxed);
        }
        self.checkpoint()
    }

    /// Stops if the caller has cancelled.
    pub fn checkpoint(&self) -> Result<()> {
        if self.progress.cancelled.load(Relaxed) {
            refuse!(Cancelled, "cancelled by the progress callback");
        }
        Ok(())
    }

    /// Both results, computed side by side if the job has threads.
    pub fn join<A: Send, B: Send>(
        &self,
        a: impl FnOnce() -> Result<A> + Send,
        b: impl FnOnce() -> Result<B> + Send,
    ) -> Result<(A, B)> {
        if self.parallel {
            let (mut first, mut second) = (None, None);
            pool::join(&mut pool::task(a, &mut first), &mut pool::task(b, &mut second));
            Ok((first.expect("it has run")?, second.expect("it has run")?))
        } else {
            Ok((a()?, b()?))
        }
    }

    /// The images of `items` in order, computed side by side if the job has threads.
    pub fn map<T: Sync, U: Send>(
        &self,
        items: &[T],
        f: impl Fn(&T) -> Result<U> + Sync,
    ) -> Result<Vec<U>> {
        let slots: Vec<_> = items.iter().map(|_| Mutex::new(None)).collect();
        self.for_each_index(items.len(), &|index| {
            *slots[index].lock().unwrap_or_else(PoisonError::into_inner) = Some(f(&items[index])?);
            Ok(())
        })?;
        let image =
            |slot: Mutex<Option<U>>| slot.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok(slots.into_iter().filter_map(image).collect())
    }

    /// Like [`Self::map`], for a few long items: each thread takes the next one as soon as it is free.
    pub fn map_in_turn<T: Sync, U: Send>(
        &self,
        items: &[T],
        f: impl Fn(&T) -> Result<U> + Sync,
    ) -> Result<Vec<U>> {
        let next = AtomicUsize::new(0);
        let mut images = self.map(items, |_| {
            let index = next.fetch_add(1, Relaxed);
            Ok((index, f(&items[index])?))
        })?;
        images.sort_by_key(|(index, _)| *index);
        Ok(images.into_iter().map(|(_, image)| image).collect())
    }

    /// Changes `items` in place, in groups of at most `size`, side by side if the job has threads.
    pub fn for_each_group<T: Send>(
        &self,
        items: &mut [T],
        size: usize,
        f: impl Fn(&mut [T]) -> Result<()> + Sync,
    ) -> Result<()> {
        let groups: Vec<_> = items.chunks_mut(size).map(Mutex::new).collect();
        self.for_each_index(groups.len(), &|index| {
            f(&mut groups[index].lock().unwrap_or_else(PoisonError::into_inner))
        })
    }

    fn for_each_index(&self, count: usize, f: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
        let shares =
            if self.parallel { SHARES_PER_THREAD * rayon::current_num_threads() } else { 1 };
        self.in_shares(0..count, count.div_ceil(shares), f)
    }

    fn in_shares(
        &self,
        mut range: Range<usize>,
        share: usize,
        f: &(dyn Fn(usize) -> Result<()> + Sync),
    ) -> Result<()> {
        if range.len() <= share {
            return range.try_for_each(|index| self.checkpoint().and_then(|()| f(index)));
        }
        let middle = range.start + range.len() / 2;
        let half = |range| self.in_shares(range, share, f);
        self.join(|| half(range.start..middle), || half(middle..range.end)).map(drop)
    }
}

/// Refuses a job whose estimate is past a limit, and says by how much.
pub fn check_limits(options: &Options, cost: Cost, what: impl FnOnce() -> String) -> Result<()> {
    let (seconds, bytes) = (options.max_seconds as f64, options.max_bytes as f64);
    let limit = match (cost.seconds <= seconds, cost.bytes <= bytes) {
        (true, true) => return Ok(()),
        (false, _) => format!("time limit of {}", duration(seconds)),
        (true, false) => format!("memory limit of {}", size(bytes)),
    };
    refuse!(LimitExceeded, "{} would take an estimated {cost}, past the {limit}", what())
}

fn thread_count(requested: usize, likely_seconds: f64) -> usize {
    let worthwhile = ((likely_seconds / SECONDS_PER_THREAD) as usize).clamp(1, MAX_THREADS);
    match requested {
        0 if worthwhile > 1 => {
            thread::available_parallelism().map_or(1, NonZero::get).min(worthwhile)
        }
        _ => requested.clamp(1, worthwhile),
    }
}

/// Saturates at about two years, so that sums stay in range.
fn nanoseconds(seconds: f64) -> u64 {
    ((seconds * 1e9) as u64).min(1 << 56)
}

#[cfg(test)]
impl Job<'static> {
    /// A job on the calling thread with the default limits.
    pub fn plain() -> Self {
        Self::new(Box::leak(Box::default()), Box::leak(Box::default()), false)
    }
}
