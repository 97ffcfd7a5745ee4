//! Where results go: standard output, or a file that is replaced whole or not at all.

use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Seek, Write};
use std::path::{Path, PathBuf};

use depolarize::formats::{Format, IdealFile};
use depolarize::{BigUint, Budget, Error, ErrorKind, MonomialIdeal, Result};
use serde::Serialize;
use serde_json::json;

/// A list longer than this would fill a disk, so it takes an explicit limit.
const MAX_LISTED: u64 = 100_000_000;

pub struct Output {
    writer: BufWriter<Sink>,
    pub is_json: bool,
}

enum Sink {
    Standard(io::Stdout),
    /// A file with no name until it is complete, so that not even a kill leaves half of one.
    Pending(File, PathBuf),
    /// A device or a pipe, which cannot be replaced.
    Special(File),
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Pending(file, _) | Self::Special(file) => file.write(bytes),
            Self::Standard(stdout) => {
                if stdout.is_terminal() {
                    crate::watch::hide_progress();
                }
                match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
                    // The reader has all it wants.
                    Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                        crate::watch::hide_progress();
                        std::process::exit(0)
                    }
                    written => written.map(|()| bytes.len()),
                }
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.writer.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn cannot_write(path: &Path, error: io::Error) -> Error {
    Error::from(error).within(format_args!("cannot write {}", path.display()))
}

impl Output {
    pub fn new(path: Option<&Path>, is_json: bool) -> Result<Self> {
        let open = |path: &Path| match path.metadata() {
            Ok(metadata) if !metadata.is_file() => File::create(path).map(Sink::Special),
            _ => {
                let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
                Ok(Sink::Pending(tempfile::tempfile_in(directory_of(&target))?, target))
            }
        };
        let sink = match path.filter(|&path| path != Path::new("-")) {
            Some(path) => open(path).map_err(|error| cannot_write(path, error))?,
            None => Sink::Standard(io::stdout()),
        };
        Ok(Self { writer: BufWriter::with_capacity(1 << 16, sink), is_json })
    }

    pub fn finish(mut self) -> Result<()> {
        self.flush()?;
        match self.writer.get_mut() {
            Sink::Pending(content, path) => {
                replace(path, content).map_err(|error| cannot_write(path, error))
            }
            _ => Ok(()),
        }
    }

    /// The extension of the file being written, if any.
    pub fn extension(&self) -> Option<&str> {
        match self.writer.get_ref() {
            Sink::Pending(_, path) => path.extension()?.to_str(),
            _ => None,
        }
    }

    /// Writes a whole JSON result.
    pub fn json(&mut self, value: &impl Serialize) -> Result<()> {
        self.json_part(value)?;
        Ok(writeln!(self)?)
    }

    pub fn json_part(&mut self, value: &impl Serialize) -> Result<()> {
        Ok(serde_json::to_writer(self, value).map_err(io::Error::from)?)
    }

    /// Begins a JSON object with the fields of `head` and then the list `key`, to be streamed.
    pub fn json_list(&mut self, head: &serde_json::Value, key: &str) -> Result<JsonList<'_>> {
        let head = head.to_string();
        write!(
            self,
            "{}{}\"{key}\":[",
            &head[..head.len() - 1],
            if head == "{}" { "" } else { "," }
        )?;
        Ok(JsonList { out: self, is_empty: true })
    }

    pub fn ideal(&mut self, file: &IdealFile, budget: &Budget) -> Result<()> {
        let format = if self.is_json { Format::Json } else { Format::Macaulay2 };
        file.write(self, format, budget)
    }

    /// Writes an ideal over the field of `original`.
    pub fn derived_ideal(
        &mut self,
        ideal: MonomialIdeal,
        original: &IdealFile,
        budget: &Budget,
    ) -> Result<()> {
        let mut file = IdealFile::from(ideal);
        file.characteristic = original.characteristic;
        self.ideal(&file, budget)
    }

    pub fn count(&mut self, count: &BigUint) -> Result<()> {
        if self.is_json {
            self.json(&json!({ "count": count.to_string() }))
        } else {
            Ok(writeln!(self, "{count}")?)
        }
    }
}

pub struct JsonList<'a> {
    out: &'a mut Output,
    is_empty: bool,
}

impl JsonList<'_> {
    /// The output, ready for the next item.
    pub fn next_item(&mut self) -> Result<&mut Output> {
        if !std::mem::take(&mut self.is_empty) {
            self.out.write_all(b",")?;
        }
        Ok(self.out)
    }

    pub fn push(&mut self, item: &impl Serialize) -> Result<()> {
        self.next_item()?.json_part(item)
    }

    pub fn end(self) -> Result<()> {
        Ok(writeln!(self.out, "]}}")?)
    }
}

fn replace(path: &Path, content: &mut File) -> io::Result<()> {
    // Opened as an ordinary file would be, so that it gets the user's usual permissions.
    let mut named =
        tempfile::Builder::new().make_in(directory_of(path), |path| File::create_new(path))?;
    if let Ok(existing) = path.metadata() {
        named.as_file().set_permissions(existing.permissions())?;
    }
    content.rewind()?;
    io::copy(content, named.as_file_mut())?;
    named.as_file().sync_all()?;
    named.persist(path).map(drop).map_err(|failure| failure.error)
}

/// Refuses to list more than a disk holds, and names the options to use instead.
pub fn check_listable(count: &BigUint, what: &str, options: &str) -> Result<()> {
    if *count > MAX_LISTED.into() {
        return Err(Error::new(
            ErrorKind::TooLarge,
            format!("there are {count} {what}, too many to list; use {options}"),
        ));
    }
    Ok(())
}

/// Writes a line to standard error. That it may be closed is no reason to fail.
pub fn tell(message: std::fmt::Arguments) {
    crate::watch::clear_progress();
    _ = writeln!(io::stderr(), "{message}");
}

pub fn usage(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Input, message)
}

/// A name within one line of text, so that it cannot end a comment or drive a terminal.
pub fn one_line(name: &str) -> String {
    name.replace(char::is_control, " ")
}
