//! The command's flag and its exit statuses.

use std::fs;
use std::path::Path;
use std::process::Command;

#[test]
fn a_file_is_a_script_unless_it_is_said_to_be_a_module() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("exports.js");
    fs::write(&path, "export default 1;\n").unwrap();
    let run = |flags: &[&str]| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_javascript-example"));
        let output = command.args(flags).arg(&path).output().unwrap();
        (output.status.code(), String::from_utf8(output.stderr).unwrap())
    };
    assert_eq!(run(&["--module"]), (Some(0), String::new()));
    let (status, report) = run(&[]);
    assert!(status == Some(1) && report.contains("1 | export default 1;"), "{report}");
}
