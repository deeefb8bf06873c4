//! Where a new project gets shelfink's crates.

use std::path::{Path, PathBuf};

use crate::problem::Error;

const CRATES: [&str; 3] = ["driver", "widgets", "simulator"];

#[derive(Debug)]
pub(super) enum Source {
    Checkout(PathBuf),
    Git(String),
}

impl Source {
    /// What `--source` names, or else the checkout that this command was built from.
    pub fn choose(given: Option<&str>) -> Result<Self, Error> {
        let Some(given) = given else {
            let built_from = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
            return Self::checkout(&built_from).ok_or_else(|| {
                let message = "the source that this command was built from is not here; give --source a checkout of shelfink or its git URL";
                Error::Input(message.into())
            });
        };
        if given.contains("://") {
            return Ok(Self::Git(given.to_owned()));
        }
        // Cargo does not take git's short form for SSH.
        if let Some((host, path)) = given.split_once(':').filter(|_| given.starts_with("git@")) {
            return Ok(Self::Git(format!("ssh://{host}/{path}")));
        }
        Self::checkout(Path::new(given)).ok_or_else(|| {
            let cause = "it is no checkout of shelfink; give --source the folder that holds driver, widgets and simulator, or a git URL";
            Error::file(Path::new(given), cause)
        })
    }

    fn checkout(folder: &Path) -> Option<Self> {
        let folder = folder.canonicalize().ok()?;
        let has = |name: &&str| folder.join(name).join("Cargo.toml").is_file();
        CRATES.iter().all(has).then_some(Self::Checkout(folder))
    }

    /// Points a manifest's dependencies here. `root` is its path to the repository's root.
    pub fn rewrite(&self, manifest: &str, root: &str) -> String {
        CRATES.iter().fold(manifest.to_owned(), |manifest, name| {
            manifest.replace(&format!("path = \"{root}/{name}\""), &self.entry(name))
        })
    }

    fn entry(&self, crate_folder: &str) -> String {
        let (key, value) = match self {
            Self::Checkout(root) => ("path", root.join(crate_folder).display().to_string()),
            Self::Git(url) => ("git", url.clone()),
        };
        // A JSON string is one of TOML too.
        format!("{key} = {}", serde_json::Value::from(value))
    }
}
