//! Where bytes go. `-o FILE` has the effect of the shell's `>`, with one difference: a regular
//! file is not touched until the result is complete.

use std::fs::{File, Metadata, OpenOptions};
use std::io::{self, IsTerminal, Read, Seek, SeekFrom, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use crate::{process, watch};

/// The kernel gives up on a chain of symbolic links after as many.
const MAX_LINKS: usize = 40;

pub enum Destination {
    Standard(io::Stdout),
    /// A device, a pipe or an inherited descriptor, which takes the bytes as they come.
    Stream(File),
    Staged(Staged),
}

/// A result on its way to a regular file.
pub struct Staged {
    /// It has no name, so that not even a kill leaves half of a result behind.
    content: File,
    /// The file's own path, after any symbolic links.
    target: PathBuf,
    /// The file that is there already, open for writing.
    existing: Option<File>,
}

/// What a path leads to, after any symbolic links.
enum Target {
    Descriptor(i32),
    Path(PathBuf),
}

impl Destination {
    pub fn open(path: &Path) -> io::Result<Self> {
        let target = match follow_links(path)? {
            Target::Descriptor(number) => return process::duplicate(number).map(Self::Stream),
            Target::Path(target) => target,
        };
        // This fails where `>` would, as for a file that is read-only, before any work is done.
        let existing = match OpenOptions::new().write(true).open(path) {
            Ok(file) if !file.metadata()?.is_file() => return Ok(Self::Stream(file)),
            Ok(file) => Some(file),
            Err(error) if error.kind() == io::ErrorKind::NotFound && names_a_file(path) => None,
            Err(error) => return Err(error),
        };
        let content = match tempfile::tempfile_in(directory_of(&target)) {
            // A file may be writable in a directory that is not.
            Err(_) if existing.is_some() => tempfile::tempfile()?,
            beside_target => beside_target?,
        };
        Ok(Self::Staged(Staged { content, target, existing }))
    }

    /// Delivers what has been staged.
    pub fn finish(&mut self) -> io::Result<()> {
        match self {
            Self::Staged(staged) => process::uninterrupted(|| staged.deliver()),
            Self::Standard(_) | Self::Stream(_) => Ok(()),
        }
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Stream(file) => file.write(bytes),
            Self::Staged(staged) => staged.content.write(bytes),
            Self::Standard(stdout) => {
                if stdout.is_terminal() {
                    watch::hide_progress();
                }
                stdout.write_all(bytes)?;
                stdout.flush()?;
                Ok(bytes.len())
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Staged {
    fn deliver(&mut self) -> io::Result<()> {
        let Some(mut existing) = self.existing.take() else {
            return self.rename_into_place(None);
        };
        // A new file would lose the other names, and attributes such as an access list.
        let metadata = existing.metadata()?;
        let is_replaceable = metadata.nlink() == 1 && !process::has_attributes(&existing);
        // The owner, the directory or a mount may still rule a rename out.
        if is_replaceable && self.rename_into_place(Some(&metadata)).is_ok() {
            return Ok(());
        }
        self.overwrite(&mut existing)
    }

    /// Whole or not at all, even if the power fails.
    fn rename_into_place(&mut self, replaced: Option<&Metadata>) -> io::Result<()> {
        // Created as an ordinary file would be, so that it gets the user's usual permissions.
        let mut named = tempfile::Builder::new()
            .make_in(directory_of(&self.target), |path| File::create_new(path))?;
        if let Some(replaced) = replaced {
            std::os::unix::fs::fchown(named.as_file(), Some(replaced.uid()), Some(replaced.gid()))?;
            named.as_file().set_permissions(replaced.permissions())?;
        }
        self.content.rewind()?;
        io::copy(&mut self.content, named.as_file_mut())?;
        named.as_file().sync_all()?;
        named.persist(&self.target).map_err(|failure| failure.error)?;
        Ok(())
    }

    /// Writes into the file itself. The part that needs new space goes first, so that a full disk
    /// leaves the old content whole.
    fn overwrite(&mut self, file: &mut File) -> io::Result<()> {
        let old_length = file.metadata()?.len();
        let new_length = self.content.metadata()?.len();
        self.content.seek(SeekFrom::Start(old_length))?;
        file.seek(SeekFrom::Start(old_length))?;
        if let Err(error) = io::copy(&mut self.content, file) {
            file.set_len(old_length)?;
            return Err(error);
        }
        self.content.rewind()?;
        file.rewind()?;
        io::copy(&mut (&self.content).take(old_length), file)?;
        file.set_len(new_length)?;
        file.sync_all()
    }
}

/// Unlike `canonicalize`, this follows a link to a file that does not exist yet, and stops at a
/// descriptor such as `/dev/stdout`: opening that anew would lose its place and its append mode.
fn follow_links(path: &Path) -> io::Result<Target> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        if let Some(number) = descriptor_number(&path) {
            return Ok(Target::Descriptor(number));
        }
        match path.read_link() {
            Ok(next) => path = directory_of(&path).join(next),
            Err(_) => return Ok(Target::Path(path)),
        }
    }
    Err(io::Error::from_raw_os_error(libc::ELOOP))
}

fn descriptor_number(path: &Path) -> Option<i32> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let directory = directory_of(path).canonicalize().ok()?;
    let is_directory = |name: &str| Path::new(name).canonicalize().is_ok_and(|it| it == directory);
    (is_directory("/dev/fd") || is_directory("/proc/self/fd")).then_some(number)
}

fn names_a_file(path: &Path) -> bool {
    path.file_name().is_some() && !path.as_os_str().as_encoded_bytes().ends_with(b"/")
}

fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
