//! Results as text or JSON, on their way to a [`Destination`].

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use depolarize::formats::{Format, IdealFile};
use depolarize::{BigUint, Budget, Error, ErrorKind, Result};
use serde::Serialize;
use serde_json::json;

use crate::destination::Destination;
use crate::watch::note;

/// A list longer than this would fill a disk, so it takes an explicit limit.
const MAX_LISTED: u64 = 100_000_000;

const BUFFER_BYTES: usize = 1 << 16;

pub struct Output {
    writer: BufWriter<Destination>,
    /// What `-o` named.
    path: Option<PathBuf>,
    pub is_json: bool,
    /// What the result is, if it is neither JSON nor plain text.
    other_format: Option<&'static str>,
    /// Set before the answer is written, so that it decides the exit status even if nobody reads.
    pub answer_is_no: bool,
    /// Whether the reader of a pipe has left, having all that it wants.
    is_unread: bool,
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes).inspect_err(|error| self.notice(error))
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.writer.write_all(bytes).inspect_err(|error| self.notice(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush().inspect_err(|error| self.notice(error))
    }
}

fn cannot_write(path: Option<&Path>, error: io::Error) -> Error {
    let path = path.unwrap_or(Path::new("standard output"));
    Error::from(error).within(format_args!("cannot write {}", path.display()))
}

impl Output {
    pub fn new(path: Option<&Path>, is_json: bool) -> Result<Self> {
        let path = path.filter(|&path| path != Path::new("-"));
        let destination = match path {
            Some(file) => Destination::open(file).map_err(|error| cannot_write(path, error))?,
            None => Destination::Standard(io::stdout()),
        };
        Ok(Self {
            writer: BufWriter::with_capacity(BUFFER_BYTES, destination),
            path: path.map(Path::to_owned),
            is_json,
            other_format: None,
            answer_is_no: false,
            is_unread: false,
        })
    }

    #[cold]
    fn notice(&mut self, error: &io::Error) {
        self.is_unread |= error.kind() == io::ErrorKind::BrokenPipe;
    }

    /// Delivers the output if the work that wrote it succeeded.
    pub fn finish(&mut self, work: Result<()>) -> Result<()> {
        let delivered = work.and_then(|()| {
            let written = self.flush().and_then(|()| self.writer.get_mut().finish());
            written.map_err(|error| cannot_write(self.path.as_deref(), error))
        });
        if self.is_unread { Ok(()) } else { delivered }
    }

    /// The extension of the file being written, if any.
    pub fn extension(&self) -> Option<&str> {
        self.path.as_ref()?.extension()?.to_str()
    }

    /// For a result that has no JSON form.
    pub fn decline_json(&mut self, format: &'static str) {
        self.other_format = Some(format);
        if self.is_json {
            note(format_args!("--json was not used, as the result is {format}"));
        }
    }

    /// Whether the result was written for people to read.
    pub fn is_plain(&self) -> bool {
        !self.is_json && self.other_format.is_none()
    }

    /// Writes a whole JSON result.
    pub fn json(&mut self, value: &impl Serialize) -> Result<()> {
        self.json_part(value)?;
        Ok(writeln!(self)?)
    }

    /// Writes a JSON value that more follows.
    pub fn json_part(&mut self, value: &impl Serialize) -> Result<()> {
        Ok(serde_json::to_writer(self, value).map_err(io::Error::from)?)
    }

    /// Begins a JSON object with the fields of `head` and then the list `key`, to be streamed.
    pub fn json_list(&mut self, head: &serde_json::Value, key: &str) -> Result<JsonList<'_>> {
        let head = head.to_string();
        let unclosed = &head[..head.len() - 1];
        let separator = if unclosed == "{" { "" } else { "," };
        write!(self, "{unclosed}{separator}\"{key}\":[")?;
        Ok(JsonList { out: self, is_empty: true })
    }

    pub fn ideal(&mut self, file: &IdealFile, budget: &Budget) -> Result<()> {
        let format = if self.is_json { Format::Json } else { Format::Macaulay2 };
        file.write(self, format, budget)
    }

    pub fn count(&mut self, count: &BigUint) -> Result<()> {
        if self.is_json {
            self.json(&json!({ "count": count.to_string() }))
        } else {
            Ok(writeln!(self, "{count}")?)
        }
    }
}

/// The last field of a JSON object, written item by item.
pub struct JsonList<'a> {
    out: &'a mut Output,
    is_empty: bool,
}

impl JsonList<'_> {
    /// The output, ready for the next item.
    pub fn next_item(&mut self) -> Result<&mut Output> {
        if !self.is_empty {
            self.out.write_all(b",")?;
        }
        self.is_empty = false;
        Ok(self.out)
    }

    pub fn push(&mut self, item: &impl Serialize) -> Result<()> {
        self.next_item()?.json_part(item)
    }

    pub fn end(self) -> Result<()> {
        Ok(writeln!(self.out, "]}}")?)
    }
}

/// Refuses to list more than a disk holds, and names the options to use instead.
pub fn check_listable(count: &BigUint, what: &str, options: &str) -> Result<()> {
    if *count > MAX_LISTED.into() {
        let message = format!("there are {count} {what}, too many to list; use {options}");
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    Ok(())
}

pub fn usage(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Input, message)
}

/// A name within one line of text, so that it cannot end a comment or drive a terminal.
pub fn one_line(name: &str) -> String {
    name.replace(char::is_control, " ")
}
