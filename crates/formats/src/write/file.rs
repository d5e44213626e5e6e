//! Writes files whole or not at all.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

/// Replaces the file at `path` whole, or leaves it as it was.
///
/// A symbolic link stays a link, and its target is replaced. An existing file keeps its
/// permissions, and its owner and group where the system allows; a read-only one is refused.
/// `-` and `/dev/stdout` are standard output; that, a pipe or a device cannot be replaced and is
/// simply written to.
///
/// # Errors
/// What the operating system reports.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if ["-", "/dev/stdout", "/dev/fd/1"].iter().any(|name| path == Path::new(name)) {
        let mut stdout = io::stdout().lock();
        return stdout.write_all(bytes).and_then(|()| stdout.flush());
    }
    match fs::metadata(path) {
        Ok(existing) if is_descriptor(path) || !existing.is_file() => {
            OpenOptions::new().append(true).open(path)?.write_all(bytes)
        }
        Ok(existing) if existing.permissions().readonly() => Err(read_only()),
        Ok(existing) => replace(&follow_links(path), bytes, Some(&existing)),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            replace(&follow_links(path), bytes, None)
        }
        Err(error) => Err(error),
    }
}

/// Finds out, before long work, whether [`write_atomically`] would fail. It changes no file.
///
/// # Errors
/// What the operating system reports.
pub fn check_writable(path: &Path) -> io::Result<()> {
    match fs::metadata(path) {
        Ok(existing) if existing.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        Ok(existing) if is_descriptor(path) || !existing.is_file() => Ok(()),
        Ok(existing) if existing.permissions().readonly() => Err(read_only()),
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(error),
        Err(error) if path.to_string_lossy().ends_with('/') => Err(error),
        _ => draft_beside(&follow_links(path)).map(drop),
    }
}

fn is_descriptor(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|start| path.starts_with(start))
}

fn read_only() -> io::Error {
    io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only")
}

/// Unlike `canonicalize`, this also follows a link whose target does not exist yet.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path.pop();
        path.push(target);
    }
    path
}

fn draft_beside(path: &Path) -> io::Result<tempfile::NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    // Opened here, so that a new file gets the usual permissions and errors name no other path.
    let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
    tempfile::Builder::new().make_in(folder.unwrap_or(Path::new(".")), create)
}

fn replace(path: &Path, bytes: &[u8], existing: Option<&fs::Metadata>) -> io::Result<()> {
    let mut draft = draft_beside(path)?;
    if let Some(existing) = existing {
        // In this order, since a change of owner clears some permissions.
        #[cfg(unix)]
        keep_owner(draft.as_file(), existing);
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(path).map(drop).map_err(|error| error.error)
}

/// Only root may give a file away, but any member of its group may keep that.
#[cfg(unix)]
fn keep_owner(file: &fs::File, existing: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    let group = Some(existing.gid());
    let _ = fchown(file, Some(existing.uid()), group).or_else(|_| fchown(file, None, group));
}
