//! Trees of broken chunks. The repair benchmark does the same on many more.

use fastrand::Rng;
use lr_testkit::lua::{corpus, mend, mutate};

/// Asserts that a text has a tree, and that this is the one of the edited text. Returns whether the
/// edits could be made.
fn has_its_tree(text: &[u8], place: &str) -> bool {
    let repaired = lua::parser().repair(text);
    let tree = repaired.value.unwrap_or_else(|| panic!("{place}: {:?}", repaired.errors));
    let Some(edited) = mend::edited(text, &repaired.errors) else { return false };
    assert!(mend::is_same(&tree, &lua::parser().parse(&edited).unwrap()), "{place}");
    true
}

#[test]
fn a_chunk_that_is_cut_anywhere() {
    let text = "local t = { f(1, 'a'), [k] = -2.5 } if t.x then return t:m[[s]] end";
    let mended =
        (0..=text.len()).filter(|&end| has_its_tree(&text.as_bytes()[..end], &text[..end]));
    assert!(mended.count() > text.len() / 2);
}

#[test]
fn many_phrases_are_finished_at_the_end() {
    let text = "while a do f(g{ ".to_owned() + &"function() return h(".repeat(5);
    let whole = format!("{text}{} }}) end", ") end".repeat(5));
    let repaired = lua::parser().repair(&text);
    assert!(matches!(&repaired.errors[..], [error] if error.repair().is_none()));
    assert_eq!(repaired.value, lua::parser().parse(&whole).ok());
}

#[test]
#[ignore = "needs RIGHTMOST_LUA"]
fn real_files_that_are_broken_or_cut() {
    let (mut rng, mut mended) = (Rng::with_seed(17), 0);
    for (path, text) in corpus::files().into_iter().step_by(10) {
        let (broken, at) = mutate::mutate(&mut rng, &text, &mutate::tokens(&text));
        let end = rng.usize(..text.len());
        for (text, at) in [(broken.as_bytes(), at), (&text.as_bytes()[..end], end)] {
            let place = format!("{} at byte {at}", path.display());
            mended += usize::from(has_its_tree(lua::chunk(text), &place));
        }
    }
    assert!(mended > 120, "{mended}");
}
