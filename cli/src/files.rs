//! Reading and writing files and the standard streams.

use curvesweep::io::{Drawing, json, svg};
use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;

#[derive(Clone, Copy)]
pub enum Format {
    Json,
    Svg,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self, String> {
        match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "json" => Ok(Self::Json),
            Some(extension) if extension == "svg" => Ok(Self::Svg),
            _ => Err(format!("{}: the output's name must end in .json or .svg", path.display())),
        }
    }

    pub fn text(self, drawing: &Drawing) -> String {
        match self {
            Self::Json => json::write(drawing),
            Self::Svg => svg::write(drawing),
        }
    }
}

pub fn is_stream(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn read(path: &Path) -> Result<Drawing, String> {
    let mut bytes = Vec::new();
    let read = if is_stream(path) {
        io::stdin().read_to_end(&mut bytes)
    } else {
        fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    read.map_err(|error| format!("{}: {error}", path.display()))?;
    // A byte-order mark decides the encoding. All that the format itself needs is ASCII, so a legacy code page is harmless.
    let (text, _, _) = encoding_rs::UTF_8.decode(&bytes);
    json::read(&text).map_err(|error| format!("{}: {error}", path.display()))
}

/// Writes beside the target and then renames, so that a failure leaves the old file whole.
pub fn write(path: &Path, text: &str) -> Result<(), String> {
    let replace = || -> io::Result<()> {
        // Through a link, the file that it names is replaced and the link stays.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let existing = fs::metadata(&target).ok();
        if existing.as_ref().is_some_and(|old| !old.is_file()) {
            return fs::write(&target, text);
        }
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut file = tempfile::Builder::new().make_in(folder, |name| fs::File::create_new(name))?;
        file.write_all(text.as_bytes())?;
        if let Some(old) = existing {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.as_file().sync_all()?;
        file.persist(&target).map(drop).map_err(|error| error.error)
    };
    replace().map_err(|error| format!("{}: {error}", path.display()))
}

/// Writes to standard output and flushes. False if the reader has gone, which is no fault.
pub fn print(text: &str) -> Result<bool, String> {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        Err(error) => Err(format!("standard output: {error}")),
    }
}

/// A line on standard error. If even that fails there is no one left to tell.
pub fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}
