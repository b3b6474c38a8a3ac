//! Between paths and URIs.

use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};
use url::{Url, form_urlencoded};

/// As the editor spells it, which is how it expects it back. `lsp_types::Uri` refuses the raw `é`
/// and `[` that editors send.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Uri(pub String);

impl Uri {
    pub fn of_path(path: &Path) -> Option<Uri> {
        Url::from_file_path(path).ok().map(|url| Uri(url.into()))
    }

    /// `None` if it names no file, as for a buffer that was never saved.
    pub fn to_path(&self) -> Option<PathBuf> {
        Url::parse(&self.0).ok().filter(|url| url.scheme() == "file")?.to_file_path().ok()
    }

    /// A file name that no other URI has.
    pub fn to_file_name(&self) -> String {
        form_urlencoded::byte_serialize(self.0.as_bytes()).collect()
    }
}
