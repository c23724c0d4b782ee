//! Bytes that a fix does not change stay as they are, and those that it adds are like them.

use std::fs;

use crate::{FIXED_SUMS, SUMS, Scratch};

/// Fixes a file, once by `--write` and once by the edits in the JSON if those are its own bytes.
#[track_caller]
fn assert_fixed(before: &[u8], after: &[u8], args: &[&str]) {
    let file = Scratch::new("gram.y", before);
    let json = file.run("check", &[args, &["--format", "json"]].concat()).json();
    let edits = json["conflicts"][0]["suggestions"][0]["edits"].as_array().unwrap();
    if !before.contains(&0) && edits.iter().all(|edit| edit["text"].as_str().unwrap().is_ascii()) {
        let mut bytes = before.to_vec();
        for edit in edits.iter().rev() {
            let [start, end] = ["start", "end"].map(|it| edit[it].as_u64().unwrap() as usize);
            bytes.splice(start..end, edit["text"].as_str().unwrap().bytes());
        }
        assert_eq!(bytes, after);
    }
    let run = file.run("fix", &[args, &["--write"]].concat());
    assert_eq!((run.status, &*fs::read(&file.path).unwrap()), (0, after), "{}", run.stderr);
}

#[test]
fn line_ends_and_the_byte_order_mark() {
    for (mark, end) in [("", "\r\n"), ("", "\r"), ("\u{feff}", "\n"), ("\u{feff}", "\r\n")] {
        let [before, after] =
            [SUMS, FIXED_SUMS].map(|it| format!("{mark}{}", it.replace('\n', end)));
        assert_fixed(before.as_bytes(), after.as_bytes(), &[]);
    }
    let mixed = |text: &str| format!("/* a */\n{}", text.replace("'\n", "'\r\n"));
    assert_fixed(mixed(SUMS).as_bytes(), mixed(FIXED_SUMS).as_bytes(), &[]);
}

#[test]
fn utf16() {
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        for mark in ["", "\u{feff}"] {
            let [before, after] = [SUMS, FIXED_SUMS].map(|text| {
                let text = format!("{mark}/* 𝄞 */\r\n{text}");
                text.encode_utf16().flat_map(order).collect::<Vec<_>>()
            });
            assert_fixed(&before, &after, &[]);
        }
    }
}

#[test]
fn other_encodings() {
    for (name, comment) in [
        ("utf-8", &b"caf\xe9 and caf\xc3\xa9"[..]),
        ("windows-1252", b"\x80 caf\xe9"),
        ("gbk", b"\xce\xc4\xb7\xa8"),
        // The second character has another code too, which an encoder would choose.
        ("shift_jis", b"\x95\xb6\xed\x40"),
        ("iso-2022-jp", b"\x1b$BJ8\x1b(B"),
    ] {
        let [before, after] =
            [SUMS, FIXED_SUMS].map(|it| [b"/* ", comment, b" */\n", it.as_bytes()].concat());
        assert_fixed(&before, &after, &["--encoding", name]);
    }
}

#[test]
fn a_copied_action_keeps_its_bytes() {
    let action = &b" 'b' 'c' { puts(\"\xe9\"); }"[..];
    let before = [b"%%\ns: 'a' 'b' 'd'\n | w", action, b";\nw: 'a' | 'x';\n"].concat();
    let after = [b"%%\ns: 'a' 'b' 'd'\n | 'a'", action, b"\n | 'x'", action, b";\n"].concat();
    assert_fixed(&before, &after, &[]);

    // If the file writes that letter in two ways, nothing says which the copy is to have.
    let both = ["/* é */".as_bytes(), &before].concat();
    let file = Scratch::new("gram.y", &both);
    let run = file.run("fix", &["--write"]);
    assert_eq!((run.status, fs::read(&file.path).unwrap()), (1, both));
    assert!(run.stderr.contains("cannot be written in the encoding"), "{}", run.stderr);
}
