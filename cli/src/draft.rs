//! A file that replaces another once it is whole, and that no signal leaves behind.
//!
//! Where the file system allows, it has no name until then. Otherwise signals wait while it has one.

use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::signals::{self, Held};

pub struct Draft {
    pub file: File,
    folder: PathBuf,
    name: Option<Name>,
}

/// The path is removed on drop, before the signals are let through.
struct Name {
    path: TempPath,
    _signals: Held,
}

impl Draft {
    /// A draft beside the path, with the permissions that the file has or would get.
    pub fn beside(path: &Path) -> io::Result<Self> {
        let folder = Path::new(".").join(path.parent().ok_or(ErrorKind::InvalidInput)?);
        let draft = match nameless::create(&folder) {
            Ok(file) => Self { file, folder, name: None },
            Err(_) => Self::named(folder)?,
        };
        if let Ok(metadata) = fs::metadata(path) {
            draft.file.set_permissions(metadata.permissions())?;
        }
        Ok(draft)
    }

    fn named(folder: PathBuf) -> io::Result<Self> {
        let (file, name) = Name::new(&folder, |path| File::create_new(path))?;
        Ok(Self { file, folder, name: Some(name) })
    }

    /// Where it is, if it has a name.
    pub fn path(&self) -> Option<&Path> {
        self.name.as_ref().map(|name| &*name.path)
    }

    /// Takes the place of the file. The caller has synced it.
    pub fn replace(self, target: &Path) -> io::Result<()> {
        let Name { path, _signals } = match self.name {
            Some(name) => name,
            None => Name::new(&self.folder, |path| nameless::link(&self.file, path))?.1,
        };
        path.persist(target).map_err(|error| error.error)
    }
}

impl Name {
    /// Has a file made under a fresh name.
    fn new<T>(folder: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<(T, Self)> {
        let signals = signals::hold();
        let (made, path) = tempfile::Builder::new().prefix(".sigbasis-").make_in(folder, make)?.into_parts();
        Ok((made, Self { path, _signals: signals }))
    }
}

#[cfg(target_os = "linux")]
mod nameless {
    use std::os::{fd::AsRawFd, unix::fs::OpenOptionsExt};

    use nix::fcntl::{AT_FDCWD, AtFlags, OFlag};

    use super::*;

    pub fn create(folder: &Path) -> io::Result<File> {
        let file = File::options().write(true).custom_flags(OFlag::O_TMPFILE.bits()).open(folder)?;
        // Without /proc it could never get a name.
        fs::metadata(descriptor(&file)).map(|_| file)
    }

    pub fn link(file: &File, path: &Path) -> io::Result<()> {
        Ok(nix::unistd::linkat(AT_FDCWD, &descriptor(file), AT_FDCWD, path, AtFlags::AT_SYMLINK_FOLLOW)?)
    }

    fn descriptor(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}

#[cfg(not(target_os = "linux"))]
mod nameless {
    use super::*;

    pub fn create(_: &Path) -> io::Result<File> {
        Err(ErrorKind::Unsupported.into())
    }

    pub fn link(_: &File, _: &Path) -> io::Result<()> {
        Err(ErrorKind::Unsupported.into())
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Write;

    use nix::sys::signal::{SigSet, Signal};

    use super::*;

    #[test]
    fn signals_wait_while_a_draft_has_a_name() {
        let waits = || SigSet::thread_get_mask().unwrap().contains(Signal::SIGTERM);
        let folder = tempfile::tempdir().unwrap();
        let (target, files) = (folder.path().join("out"), || fs::read_dir(&folder).unwrap().count());

        let draft = Draft::named(folder.path().into()).unwrap();
        assert_eq!((waits(), files()), (true, 1));
        drop(draft);
        assert_eq!((waits(), files()), (false, 0));

        let mut draft = Draft::named(folder.path().into()).unwrap();
        draft.file.write_all(b"whole").unwrap();
        draft.replace(&target).unwrap();
        assert_eq!((waits(), files(), fs::read(&target).unwrap()), (false, 1, b"whole".into()));
    }
}
