//! Finds the nearest configuration file above a path, reading each folder once.

use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::{Config, ConfigError, FILE_NAME};

type Found = Result<Arc<Config>, ConfigError>;

/// A new one sees the files as they are now.
#[derive(Default)]
pub struct Configs {
    /// `--config`, which applies to every file.
    forced: Option<Arc<Config>>,
    by_folder: Mutex<FxHashMap<PathBuf, Found>>,
}

impl Configs {
    pub fn new(forced: Option<&Path>) -> Result<Self, ConfigError> {
        Ok(Self { forced: forced.map(Config::read).transpose()?.map(Arc::new), ..Self::default() })
    }

    /// The configuration of the folder that holds `path`.
    pub fn around(&self, path: &Path) -> Found {
        if let Some(forced) = &self.forced {
            return Ok(Arc::clone(forced));
        }
        let path = normalize(path);
        let mut by_folder = self.by_folder.lock().unwrap_or_else(PoisonError::into_inner);
        let mut unknown = Vec::new();
        let found = path.ancestors().skip(1).find_map(|folder| {
            by_folder.get(folder).cloned().or_else(|| {
                unknown.push(folder);
                let file = folder.join(FILE_NAME);
                let is_absent =
                    |kind| matches!(kind, ErrorKind::NotFound | ErrorKind::NotADirectory | ErrorKind::PermissionDenied);
                (!file.symlink_metadata().is_err_and(|error| is_absent(error.kind())))
                    .then(|| Config::read(&file).map(Arc::new))
            })
        });
        let found = found.unwrap_or_else(|| Ok(Arc::default()));
        by_folder.extend(unknown.into_iter().map(|folder| (folder.to_owned(), found.clone())));
        found
    }
}

/// Asked for once, since nothing here changes it. Empty if it is gone.
pub fn working_folder() -> &'static Path {
    static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| std::env::current_dir().unwrap_or_default());
    &FOLDER
}

/// The absolute path without `.` and `..`, by its spelling alone.
pub fn normalize(path: &Path) -> PathBuf {
    let (mut normal, path) = (PathBuf::new(), working_folder().join(path));
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => _ = normal.pop(),
            other => normal.push(other),
        }
    }
    normal
}
