//! The messages in the manual are real.

use std::fs;
use std::path::Path;

#[test]
fn every_message_in_the_manual_is_pinned_by_a_test_of_the_macro() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let read = |path: &Path| fs::read_to_string(path).unwrap().replace('\r', "");
    let files = fs::read_dir(root.join("tests/ui/conflicts")).unwrap();
    let pinned: String = files.map(|file| read(&file.unwrap().path())).collect();

    let manual = read(&root.join("README.md")) + &read(&root.join("docs/conflicts.md"));
    let blocks: Vec<_> = manual.split("```text\n").skip(1).collect();
    assert!(blocks.len() >= 5);
    for block in blocks {
        let (message, _) = block.split_once("```").unwrap();
        assert!(pinned.contains(message), "the macro no longer says:\n{message}");
    }
}
