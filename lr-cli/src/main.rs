//! The `rightmost` command.

fn main() -> std::process::ExitCode {
    lr_cli::run()
}
