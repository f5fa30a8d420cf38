//! Results, refusals and the progress bar.

use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use deuring::format::{Format, Info, Render};
use deuring::{Error, ErrorKind, Options};
use indicatif::{ProgressBar, ProgressStyle};

use crate::origin::Origin;

/// Work that ends sooner shows no bar.
const BAR_DELAY: Duration = Duration::from_millis(400);

pub struct Console {
    pub format: Format,
    pub out: BufWriter<StdoutLock<'static>>,
    has_written: bool,
    pub has_refused: bool,
}

/// Writes a line to standard error. There is nowhere left to report a failure of that.
pub fn complain(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "deuring: {message}");
}

impl Console {
    pub fn new(format: Format) -> Self {
        let out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        Self { format, out, has_written: false, has_refused: false }
    }

    /// Writes a result, or reports its refusal.
    pub fn show(&mut self, result: Result<impl Render, Error>) -> io::Result<()> {
        match result {
            Ok(item) => self.write(&item.render(self.format)),
            Err(error) => self.refuse(&error, ""),
        }
    }

    /// Items of several lines are set apart by a blank one.
    pub fn write(&mut self, text: &str) -> io::Result<()> {
        self.begin_item(text.contains('\n'))?;
        writeln!(self.out, "{text}")
    }

    fn begin_item(&mut self, has_several_lines: bool) -> io::Result<()> {
        if std::mem::replace(&mut self.has_written, true) && has_several_lines {
            writeln!(self.out)?;
        }
        Ok(())
    }

    /// Writes the answer for an order with its origin, or reports its refusal.
    pub fn answer(&mut self, result: Result<String, Error>, origin: &Origin) -> io::Result<()> {
        match result {
            Ok(text) => self.with_origin(origin, |out| out.write_all(text.as_bytes())),
            Err(error) if self.format == Format::Json => {
                self.has_refused = true;
                self.answer(Ok(error.render(Format::Json)), origin)
            }
            Err(error) => self.refuse(&error, &origin.to_string()),
        }
    }

    /// Like [`Self::answer`], for a text that may be too long to hold.
    pub fn describe(&mut self, result: Result<Info, Error>, origin: &Origin) -> io::Result<()> {
        let format = self.format;
        match result {
            Ok(info) => self.with_origin(origin, |mut out| info.write(format, &mut out)),
            Err(error) => self.answer(Err(error), origin),
        }
    }

    /// The origin is the last members of a JSON object, and otherwise a comment above the text.
    fn with_origin(
        &mut self,
        origin: &Origin,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        self.begin_item(self.format != Format::Json)?;
        if self.format == Format::Json {
            write(&mut WithoutLastByte { out: &mut self.out, held: None })?;
            return writeln!(self.out, ",{}}}", origin.members());
        }
        writeln!(self.out, "{}", origin.comment(self.format))?;
        write(&mut self.out)?;
        writeln!(self.out)
    }

    /// `place` is where the input came from.
    pub fn refuse(&mut self, error: &Error, place: &str) -> io::Result<()> {
        self.has_refused = true;
        if self.format == Format::Json {
            return self.write(&error.render(Format::Json));
        }
        self.flush()?;
        let hint = hint(error);
        complain(format_args!("{place}{}{error}{hint}", if place.is_empty() { "" } else { ": " }));
        Ok(())
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// The flags that would help against a refusal.
fn hint(error: &Error) -> &'static str {
    let is_adjustable =
        ["time limit", "memory limit"].iter().any(|limit| error.message().contains(limit));
    if error.kind() == ErrorKind::LimitExceeded && is_adjustable {
        " (see --max-seconds and --max-memory)"
    } else if error.message().contains("modulus") {
        " (see --modulus)"
    } else {
        ""
    }
}

/// Passes on all but the last byte, which for a JSON object is its closing brace.
struct WithoutLastByte<W> {
    out: W,
    held: Option<u8>,
}

impl<W: Write> Write for WithoutLastByte<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some((&last, before)) = bytes.split_last() {
            self.out.write_all(self.held.replace(last).as_slice())?;
            self.out.write_all(before)?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// Runs one long call, with a bar on standard error if that is a terminal.
pub fn with_progress<T>(options: &Options, work: impl FnOnce(&Options) -> T) -> T {
    match io::stderr().is_terminal() {
        true => with_watch(options, || ControlFlow::Continue(()), work),
        false => work(options),
    }
}

/// Like [`with_progress`], and asks `watch` many times a second whether to go on.
pub fn with_watch<T>(
    options: &Options,
    watch: impl Fn() -> ControlFlow<()> + Send + Sync + 'static,
    work: impl FnOnce(&Options) -> T,
) -> T {
    let bar = Bar::new();
    work(&options.clone().progress(move |fraction| {
        bar.iter().for_each(|bar| bar.show(fraction));
        watch()
    }))
}

/// A bar on standard error. It appears after a delay, and is cleared when it is dropped.
pub struct Bar {
    start: Instant,
    shown: OnceLock<ProgressBar>,
}

impl Bar {
    /// There is none unless standard error is a terminal.
    pub fn new() -> Option<Arc<Self>> {
        io::stderr()
            .is_terminal()
            .then(|| Arc::new(Self { start: Instant::now(), shown: OnceLock::new() }))
    }

    pub fn show(&self, fraction: f64) {
        let new_bar = || {
            let style = ProgressStyle::with_template("{wide_bar} {percent:>3}% {elapsed}");
            let bar = ProgressBar::new(1000).with_style(style.expect("the template is valid"));
            bar.with_elapsed(self.start.elapsed())
        };
        if self.start.elapsed() > BAR_DELAY {
            self.shown.get_or_init(new_bar).set_position((fraction * 1000.0) as u64);
        }
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.shown.get().into_iter().for_each(ProgressBar::finish_and_clear);
    }
}
