//! Correct Lua files, and broken ones made from them.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use fastrand::Rng;
use lr_testkit::lua::mutate;

/// A file with fewer tokens is left out, since three edits would leave little of it.
const MIN_TOKENS: usize = 10;

/// The path and text of each Lua 5.4 file under a folder, in a fixed order.
pub(crate) fn correct_files(folder: &Path) -> Result<Vec<(PathBuf, String)>, Box<dyn Error>> {
    let (mut pending, mut files) = (vec![folder.to_owned()], Vec::new());
    while let Some(path) = pending.pop() {
        let named = |error| format!("{}: {error}", path.display());
        if path.is_dir() {
            for entry in fs::read_dir(&path).map_err(named)? {
                pending.push(entry.map_err(named)?.path());
            }
        } else if path.is_file() && path.extension().is_some_and(|it| it == "lua" || it == "nse") {
            let file = fs::read(&path).map_err(named)?;
            let text = String::from_utf8_lossy(lua::chunk(&file)).into_owned();
            if lua::parser().check(&text).is_empty() && mutate::tokens(&text).len() >= MIN_TOKENS {
                files.push((path, text));
            }
        }
    }
    if files.is_empty() {
        return Err(format!("there are no Lua files under {}", folder.display()).into());
    }
    files.sort();
    Ok(files)
}

/// The text with so many different tokens edited, drawn until the result is no longer Lua.
pub(crate) fn broken(rng: &mut Rng, text: &str, edits: usize) -> String {
    let tokens = mutate::tokens(text);
    loop {
        let mut chosen = rng.choose_multiple(tokens.iter().cloned(), edits);
        // From the last, so that each edit leaves the places of the others as they are.
        chosen.sort_by_key(|token| std::cmp::Reverse(token.start));
        let edit = |text: String, token| mutate::mutate(rng, &text, &[token]).0;
        let broken = chosen.into_iter().fold(text.to_owned(), edit);
        if !lua::parser().expected(&broken).is_ok_and(|next| next.contains(&"end of input")) {
            return broken;
        }
    }
}
