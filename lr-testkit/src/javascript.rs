//! Real JavaScript: some packages of npm, unpacked in the folder that `RIGHTMOST_NPM` names.

use std::path::PathBuf;
use std::{env, fs};

/// A file of a package.
pub struct File {
    /// Its path within that folder.
    pub path: PathBuf,
    /// What it holds.
    pub text: String,
    /// Whether Node.js would load it as a module.
    pub is_module: bool,
}

/// Every file, in a fixed order.
pub fn files() -> Vec<File> {
    let root = env::var_os("RIGHTMOST_NPM").expect("RIGHTMOST_NPM names a folder of packages");
    let (mut pending, mut files) = (vec![PathBuf::from(&root)], Vec::new());
    while let Some(whole) = pending.pop() {
        if whole.is_dir() {
            pending.extend(fs::read_dir(whole).unwrap().map(|entry| entry.unwrap().path()));
            continue;
        }
        let path = whole.strip_prefix(&root).unwrap().to_owned();
        let is_module = match path.extension().and_then(|it| it.to_str()) {
            // Of the packages, only this one has `"type": "module"`.
            Some("js") => path.starts_with("three"),
            Some("mjs") => true,
            Some("cjs") => false,
            _ => continue,
        };
        files.push(File { path, text: fs::read_to_string(whole).unwrap(), is_module });
    }
    files.sort_by(|a, b| a.path.cmp(&b.path));
    assert_eq!(files.len(), 2704, "the folder should hold the packages that .ci/tools.sh lists");
    files
}
