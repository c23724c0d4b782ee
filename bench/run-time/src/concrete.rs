//! Real Lua, to a concrete syntax tree, against tree-sitter.
//!
//! Both trees have every token and comment, and are freed on the clock. Rightmost's also has the
//! spaces between those. tree-sitter keeps one parser for all the files, and its tree has what it
//! needs to parse again after an edit.

use std::cell::RefCell;

use rightmost::NodeKind;
use suite::Failure;
use suite::input::Input;
use suite::names::{RIGHTMOST, TREE_SITTER};
use suite::race::Track;

const WORKLOAD: &str = "concrete/lua";

pub fn race(track: &mut Track, input: &Input) -> Result<(), Failure> {
    if !track.wants(WORKLOAD) {
        return Ok(());
    }
    let mut peer = tree_sitter::Parser::new();
    peer.set_language(&tree_sitter_lua::LANGUAGE.into())?;
    let peer = RefCell::new(peer);
    let by_tree_sitter = |text: &str| peer.borrow_mut().parse(text, None);
    let by_rightmost = |text: &str| lua::parser().tree(text).value;

    // A file in which tree-sitter sees an error would time its recovery.
    let is_valid =
        |text: &&String| by_tree_sitter(text).is_some_and(|it| !it.root_node().has_error());
    let texts = Vec::from_iter(input.texts()?.iter().filter(is_valid));
    let disagrees = |text: &&String| {
        by_rightmost(text).map(|it| comments(&it))
            != by_tree_sitter(text).map(|it| peer_comments(&it))
    };
    if track.compares_results() && texts.iter().any(disagrees) {
        return Err("Rightmost and tree-sitter find different comments in a file".into());
    }
    track.race(
        WORKLOAD,
        texts.iter().map(|text| text.len()).sum(),
        &[
            (RIGHTMOST, &|| texts.iter().try_for_each(|text| by_rightmost(text).map(drop))),
            (TREE_SITTER, &|| texts.iter().try_for_each(|text| by_tree_sitter(text).map(drop))),
        ],
    )
}

/// Where each comment starts.
fn comments(tree: &rightmost::Tree) -> Vec<usize> {
    let trivia = tree.root().leaves().filter(|leaf| leaf.kind() == NodeKind::Trivia);
    trivia.filter(|leaf| leaf.name() == "Comment").map(|leaf| leaf.span().start).collect()
}

fn peer_comments(tree: &tree_sitter::Tree) -> Vec<usize> {
    let (mut cursor, mut starts, mut end) = (tree.walk(), Vec::new(), 0);
    for index in 0..tree.root_node().descendant_count() {
        cursor.goto_descendant(index);
        let node = cursor.node();
        // In `----` it finds a second comment inside the first.
        if node.kind() == "comment" && node.start_byte() >= end {
            starts.push(node.start_byte());
            end = node.end_byte();
        }
    }
    starts
}
