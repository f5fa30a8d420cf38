//! Orders or isogenies from files or standard input, read ahead on a thread of their own.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use deuring::format::{IsogenyRow, Reader, Side};
use deuring::{Error, MaximalOrder, Result};

use crate::console::{Console, complain};
use crate::origin::Origin;

/// The most items that wait for their answers.
pub const READ_AHEAD: usize = 256;

/// What a command reads.
pub trait Input: Sized + Send + 'static {
    /// Its name in a complaint.
    const NAME: &str;
    fn next(reader: &mut Reader<Box<dyn Read>>) -> Option<Result<Self>>;
}

impl Input for MaximalOrder {
    const NAME: &str = "order";

    fn next(reader: &mut Reader<Box<dyn Read>>) -> Option<Result<Self>> {
        reader.next()
    }
}

impl Input for IsogenyRow {
    const NAME: &str = "ideal or kernel";

    fn next(reader: &mut Reader<Box<dyn Read>>) -> Option<Result<Self>> {
        reader.next_isogeny()
    }
}

pub struct PathRow(pub IsogenyRow);

impl Input for PathRow {
    const NAME: &str = "order or ideal";

    fn next(reader: &mut Reader<Box<dyn Read>>) -> Option<Result<Self>> {
        Some(reader.next_path()?.map(Self))
    }
}

pub enum Item<T> {
    Read(Box<T>, Origin),
    /// A refusal, which names its line, and the name of its file.
    Refused(Error, String),
    /// A file with nothing in it, by name.
    Empty(String),
}

impl<T: Input> Item<T> {
    pub fn input(&self) -> Option<&T> {
        if let Self::Read(input, _) = self { Some(input) } else { None }
    }

    /// Hands what was read to `show`, and reports any other item itself.
    pub fn report(
        &self,
        console: &mut Console,
        show: impl FnOnce(&T, &Origin, &mut Console) -> io::Result<()>,
    ) -> io::Result<()> {
        match self {
            Self::Read(input, origin) => show(input, origin, console),
            Self::Refused(error, name) => console.refuse(error, name),
            Self::Empty(name) => {
                complain(format_args!("{name} holds no {}", T::NAME));
                console.has_refused = true;
                Ok(())
            }
        }
    }
}

/// The items of all files in order. The channel closes after the last. `side` is that of the ideals
/// whose text gives none.
pub fn read<T: Input>(
    mut files: Vec<PathBuf>,
    side: Option<Side>,
) -> io::Result<Receiver<Item<T>>> {
    if files.is_empty() {
        files.push("-".into());
    }
    let (sender, receiver) = sync_channel(READ_AHEAD);
    let shows_file = files.len() > 1;
    std::thread::Builder::new().spawn(move || {
        files.iter().try_for_each(|path| read_file(path, shows_file, side, &sender))
    })?;
    Ok(receiver)
}

/// Stops early, with `None`, once nobody listens.
fn read_file<T: Input>(
    path: &Path,
    shows_file: bool,
    side: Option<Side>,
    sender: &SyncSender<Item<T>>,
) -> Option<()> {
    let (name, input): (String, Box<dyn Read>) =
        match (path == Path::new("-"), path.display().to_string()) {
            (true, _) => ("standard input".into(), Box::new(io::stdin().lock())),
            (false, name) => match File::open(path) {
                Ok(file) => (name, Box::new(file)),
                Err(error) => {
                    let error =
                        io::Error::new(error.kind(), format!("cannot open {name}: {error}"));
                    return sender.send(Item::Refused(error.into(), String::new())).ok();
                }
            },
        };
    let (mut reader, mut is_empty) = (Reader::new(input), true);
    if let Some(side) = side {
        reader = reader.side(side);
    }
    while let Some(result) = T::next(&mut reader) {
        is_empty = false;
        let item = match result {
            Ok(input) => {
                let (label, side) = (reader.label().map(String::from), reader.ideal_side());
                let origin =
                    Origin { file: name.clone(), shows_file, line: reader.line(), label, side };
                Item::Read(Box::new(input), origin)
            }
            Err(error) => Item::Refused(error, name.clone()),
        };
        sender.send(item).ok()?;
    }
    if is_empty { sender.send(Item::Empty(name)).ok() } else { Some(()) }
}
