//! Gives a new file what the old one has beside its contents.

use std::fs::File;
use std::io;

/// The permissions and, where the system has them, the owner and the extended attributes. On
/// Linux, these hold the access control list.
pub fn copy(old: &File, new: &File) -> io::Result<()> {
    let metadata = old.metadata()?;
    #[cfg(unix)]
    {
        unix::copy_owner(&metadata, new);
        unix::copy_extended(old, new)?;
    }
    new.set_permissions(metadata.permissions())
}

#[cfg(unix)]
mod unix {
    use std::collections::BTreeSet;
    use std::ffi::{OsStr, OsString};
    use std::fs::{File, Metadata};
    use std::io::{self, ErrorKind};
    use std::os::unix::fs::{MetadataExt, fchown};
    use xattr::FileExt;

    /// As far as this user may.
    pub fn copy_owner(old: &Metadata, new: &File) {
        _ = fchown(new, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(new, None, Some(old.gid())));
    }

    /// The new file may have inherited some from its folder, which the old one lacks.
    pub fn copy_extended(old: &File, new: &File) -> io::Result<()> {
        names(old)?.union(&names(new)?).try_for_each(|name| {
            copy_one(old, new, name).map_err(|error| {
                let name = name.display();
                io::Error::other(format!("its attribute `{name}` cannot be kept: {error}"))
            })
        })
    }

    fn copy_one(old: &File, new: &File, name: &OsStr) -> io::Result<()> {
        match old.get_xattr(name)? {
            value if value == new.get_xattr(name)? => Ok(()),
            Some(value) => new.set_xattr(name, &value),
            None => new.remove_xattr(name),
        }
    }

    fn names(file: &File) -> io::Result<BTreeSet<OsString>> {
        match file.list_xattr() {
            Err(error) if error.kind() == ErrorKind::Unsupported => Ok(BTreeSet::new()),
            names => Ok(names?.collect()),
        }
    }
}
