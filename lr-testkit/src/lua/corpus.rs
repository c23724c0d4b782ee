//! Real Lua: the files of Debian's `nmap-common`, unpacked in the folder that `RIGHTMOST_LUA` names.

use std::path::PathBuf;
use std::{env, fs};

/// The path and text of every file, in a fixed order.
pub fn files() -> Vec<(PathBuf, String)> {
    let root = env::var_os("RIGHTMOST_LUA").expect("RIGHTMOST_LUA names a folder of Lua files");
    let (mut pending, mut files) = (vec![PathBuf::from(root)], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|it| it == "lua" || it == "nse") {
            let text = fs::read_to_string(&path).unwrap();
            files.push((path, text));
        }
    }
    files.sort();
    assert_eq!(files.len(), 750, "the folder should hold nmap-common 7.93");
    files
}
