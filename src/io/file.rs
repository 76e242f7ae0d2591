//! Reading and writing by path.

use super::{Drawing, Format, ReadOptions, Warning, malformed};
use crate::error::Error;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Why a file could not be read or written. `?` turns it into an [`Error`] that names the file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FileError {
    /// The operating system refused.
    #[error("{}: {error}", path.display())]
    #[non_exhaustive]
    System {
        /// The file.
        path: PathBuf,
        /// What the system said.
        error: io::Error,
    },
    /// The file's content or name is at fault.
    #[error("{}: {error}", path.display())]
    #[non_exhaustive]
    Content {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        error: Error,
    },
}

impl From<FileError> for Error {
    fn from(error: FileError) -> Self {
        match error {
            FileError::System { .. } => Self::argument(error.to_string()),
            FileError::Content { .. } => malformed(error.to_string()),
        }
    }
}

/// Reads a file in the format that its extension names, or failing that, its first bytes. No other file is opened.
pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Drawing, FileError> {
    let path = path.as_ref();
    let bytes = fs::read(path).map_err(|error| FileError::System { path: path.into(), error })?;
    let format = Format::of_path(path).map_or_else(|| Format::of_bytes(&bytes), Ok);
    format.and_then(|it| it.read(&bytes, options)).map_err(|error| FileError::Content { path: path.into(), error })
}

/// Writes a file in the format that its extension names, as [`replace_file`] does, and returns the
/// [losses](Format::losses).
pub fn write(path: impl AsRef<Path>, drawing: &Drawing) -> Result<Vec<Warning>, FileError> {
    let path = path.as_ref();
    let fault = |error| FileError::Content { path: path.into(), error };
    let format =
        Format::of_path(path).ok_or_else(|| fault(Error::argument("the name must end in .json, .svg or .dxf")))?;
    replace_file(path, format.write(drawing).map_err(fault)?)?;
    Ok(format.losses(drawing))
}

/// Writes beside the target and then renames, so that a failure leaves the old file whole. A file that is
/// write-protected is refused.
pub fn replace_file(path: impl AsRef<Path>, bytes: impl AsRef<[u8]>) -> Result<(), FileError> {
    replace(path.as_ref(), bytes.as_ref()).map_err(|error| FileError::System { path: path.as_ref().into(), error })
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Through a link, the file that it names is replaced and the link stays.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let existing = fs::metadata(&target).ok();
    if existing.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(&target, bytes);
    }
    // A rename needs permission only for the folder, so it would replace a protected file.
    if existing.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is write-protected"));
    }
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut file = tempfile::Builder::new().make_in(folder, |name| fs::File::create_new(name))?;
    file.write_all(bytes)?;
    if let Some(old) = existing {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(&target).map(drop).map_err(|error| error.error)
}
