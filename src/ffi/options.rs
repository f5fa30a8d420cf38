//! Settings for long calls.

use std::mem::MaybeUninit;
use std::ops::ControlFlow;

use libc::{c_int, c_void};

use super::argument::given;
use super::boundary::{guard, produce};
use super::error::{deuring_error, deuring_status};
use crate::error::{Result, refuse};
use crate::options::{Method, Options};

/// A way to the answer, which is the same for all: one of the DEURING_METHOD_ constants.
pub type deuring_method = i32;

/// Whichever is likely to be fastest for the order.
pub const DEURING_METHOD_AUTO: deuring_method = 0;
/// Chevyrev and Galbraith's algorithm, step for step as published.
pub const DEURING_METHOD_PAPER: deuring_method = 1;
/// Their Algorithm 1 with free filters, class invariants and vectors chosen by cost.
pub const DEURING_METHOD_HILBERT: deuring_method = 2;

/// An isogeny from a curve whose ring is known, in polynomial time. For tiny p,
/// DEURING_METHOD_HILBERT runs in its place.
pub const DEURING_METHOD_ISOGENY: deuring_method = 3;

/// Hears the estimated fraction done, which never falls. Returns 0 to go on, and anything else to
/// cancel.
pub type deuring_progress =
    Option<unsafe extern "C" fn(fraction: f64, context: *mut c_void) -> c_int>;

/// Settings for long calls.
pub struct deuring_options(Options);

pub fn options_or_default(options: Option<&deuring_options>) -> Options {
    options.map(|options| options.0.clone()).unwrap_or_default()
}

pub fn method_code(method: Method) -> deuring_method {
    match method {
        Method::Auto => DEURING_METHOD_AUTO,
        Method::Paper => DEURING_METHOD_PAPER,
        Method::Hilbert => DEURING_METHOD_HILBERT,
        Method::Isogeny => DEURING_METHOD_ISOGENY,
    }
}

fn change(
    options: Option<&mut deuring_options>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
    changed: impl FnOnce(Options) -> Result<Options>,
) -> deuring_status {
    guard(error, || {
        let options = given(options, "options")?;
        options.0 = changed(options.0.clone())?;
        Ok(())
    })
}

/// The default settings: the automatic method, a thread for each core, seed 0, no trace, limits of
/// one hour and 4 GiB, and no callback.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_options_new(
    out: Option<&mut MaybeUninit<Box<deuring_options>>>,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    produce(out, error, || Ok(deuring_options(Options::default())))
}

/// Sets the method.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_options_set_method(
    options: Option<&mut deuring_options>,
    method: deuring_method,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    change(options, error, |options| {
        match Method::ALL.into_iter().find(|&known| method_code(known) == method) {
            Some(method) => Ok(options.method(method)),
            None => refuse!(InvalidArgument, "there is no method {method}"),
        }
    })
}

/// Sets the most threads that may work at once, or 0 for one for each core.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_options_set_threads(
    options: Option<&mut deuring_options>,
    threads: usize,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    change(options, error, |options| Ok(options.threads(threads)))
}

/// Seeds the random choices. They affect the running time, and no answer but that of
/// deuring_ideal_equivalent_of_power_norm.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_options_set_seed(
    options: Option<&mut deuring_options>,
    seed: u64,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    change(options, error, |options| Ok(options.seed(seed)))
}

/// Sets whether a solution records the steps that led to it.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_options_set_trace(
    options: Option<&mut deuring_options>,
    trace: bool,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    change(options, error, |options| Ok(options.trace(trace)))
}

/// Refuses, with DEURING_LIMIT_EXCEEDED, a job whose estimated time on one thread is longer. This is
/// not a time-out.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_options_set_max_seconds(
    options: Option<&mut deuring_options>,
    seconds: u64,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    change(options, error, |options| Ok(options.max_seconds(seconds)))
}

/// Refuses a job whose estimated memory is larger. Keep this within what the machine has: the process
/// aborts if memory runs out.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_options_set_max_bytes(
    options: Option<&mut deuring_options>,
    bytes: u64,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    change(options, error, |options| Ok(options.max_bytes(bytes)))
}

/// Sets the progress callback, or removes it if that is NULL. `context` is passed to it as it is.
///
/// It runs on the calling thread: when the work starts, and then about 20 times a second. Once it has
/// cancelled it is not called again, and the call soon fails with DEURING_CANCELLED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn deuring_options_set_progress(
    options: Option<&mut deuring_options>,
    callback: deuring_progress,
    context: *mut c_void,
    error: Option<&mut MaybeUninit<Box<deuring_error>>>,
) -> deuring_status {
    change(options, error, |options| {
        let Some(callback) = callback else { return Ok(Options { progress: None, ..options }) };
        let context = context.expose_provenance();
        Ok(options.progress(move |fraction| {
            // SAFETY: the caller keeps the callback and its context valid while the options are in use.
            let answer =
                unsafe { callback(fraction, std::ptr::with_exposed_provenance_mut(context)) };
            if answer == 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        }))
    })
}

/// Frees settings.
#[unsafe(no_mangle)]
pub extern "C" fn deuring_options_free(options: Option<Box<deuring_options>>) {
    drop(options);
}
