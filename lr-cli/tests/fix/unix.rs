//! Links, permissions, failed writes and `patch`.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::{Command, Output};

use crate::{FIXED_SUMS, SUMS, Scratch};

/// Runs a script in the file's folder, with the command as `$0`.
fn shell(file: &Scratch, script: &str) -> Output {
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_rightmost")]).env_remove("CLICOLOR_FORCE");
    shell.current_dir(&file.folder).output().unwrap()
}

#[test]
fn a_link_stays_a_link_and_the_file_keeps_its_permissions() {
    let file = Scratch::new("gram.y", SUMS);
    fs::set_permissions(&file.path, Permissions::from_mode(0o750)).unwrap();
    let link = file.folder.path().join("link.y");
    symlink("gram.y", &link).unwrap();
    assert!(shell(&file, "\"$0\" fix --write link.y").status.success());
    assert!(link.is_symlink());
    assert_eq!(file.text(), FIXED_SUMS);
    assert_eq!(fs::metadata(&file.path).unwrap().permissions().mode() & 0o777, 0o750);
}

#[test]
fn a_read_only_file_is_refused() {
    let file = Scratch::new("gram.y", SUMS);
    fs::set_permissions(&file.path, Permissions::from_mode(0o444)).unwrap();
    let run = file.run("fix", &["--write"]);
    assert_eq!((run.status, &*file.text()), (2, SUMS));
    assert!(run.stderr.starts_with("error: cannot write gram.y"), "{}", run.stderr);
}

#[test]
fn a_write_that_fails_halfway_loses_nothing() {
    let text = format!("{SUMS}/* {} */", "long ".repeat(2000));
    let file = Scratch::new("gram.y", &text);
    let output = shell(&file, "trap '' XFSZ; ulimit -f 1; exec \"$0\" fix --write gram.y");
    assert_eq!((output.status.code(), file.text()), (Some(2), text), "{output:?}");
    assert_eq!(fs::read_dir(&file.folder).unwrap().count(), 1);
}

#[test]
#[ignore = "needs patch"]
fn patch_applies_the_diff() {
    let [before, after] = [SUMS, FIXED_SUMS]
        .map(|it| [b"/* \xe9 */\r\n", it.trim_end().replace('\n', "\r\n").as_bytes()].concat());
    let file = Scratch::new("my gram.y", before);
    let output = shell(&file, "\"$0\" fix 'my gram.y' | patch --binary -p0");
    assert_eq!(fs::read(&file.path).unwrap(), after, "{output:?}");
}
