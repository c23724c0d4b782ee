//! The two output streams: results go to standard output, remarks to standard error.
//!
//! Code writes styles freely. They are stripped here unless the stream is a terminal that wants them.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::process::ExitCode;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use anstream::{AutoStream, ColorChoice};

use crate::diagnostic::Diagnostic;
use crate::failure::Failure;
use crate::input::Source;
use crate::snippet;

/// Work that takes longer than this is announced, and the announcement renewed as often.
const PROGRESS_INTERVAL: Duration = Duration::from_secs(1);

/// Where a command writes. As a [`Write`] it is standard output.
pub(crate) struct Console {
    out: BufWriter<AutoStream<Stdout>>,
    color: ColorChoice,
}

impl Console {
    pub(crate) fn new(color: clap::ColorChoice) -> Self {
        let color = match color {
            clap::ColorChoice::Auto => ColorChoice::Auto,
            clap::ColorChoice::Always => ColorChoice::Always,
            clap::ColorChoice::Never => ColorChoice::Never,
        };
        Self { out: BufWriter::new(AutoStream::new(io::stdout(), color)), color }
    }

    /// Shows diagnostics of a source on standard error.
    pub(crate) fn report(&mut self, source: &Source, diagnostics: &[Diagnostic]) {
        for diagnostic in diagnostics {
            self.remark(&format!("{}\n", snippet::render(diagnostic, Some(source))));
        }
    }

    /// Shows the diagnostics that end a command.
    pub(crate) fn fail(&mut self, source: &Source, diagnostics: &[Diagnostic]) -> Failure {
        self.report(source, diagnostics);
        Failure::Reported
    }

    /// Shows a diagnostic that points at no source on standard error.
    pub(crate) fn say(&mut self, diagnostic: &Diagnostic) {
        self.remark(&snippet::render(diagnostic, None));
    }

    /// Whether standard output goes to a person, or in colour as if it did.
    pub(crate) fn is_for_display(&self) -> bool {
        io::stdout().is_terminal() || self.out.get_ref().current_choice() != ColorChoice::Never
    }

    /// Writes bytes to standard output as they are, though they be no UTF-8 or look like styles.
    pub(crate) fn write_bytes(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.out.flush()?;
        io::stdout().write_all(bytes)
    }

    /// Says what is left to say of a failure, and returns the exit status.
    pub(crate) fn conclude(&mut self, failure: Failure) -> ExitCode {
        let (status, message) = match failure {
            Failure::Reported => (1, None),
            Failure::Faulty(message) => (1, Some(message)),
            Failure::Usage(message) => (2, Some(message)),
            Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => (0, None),
            Failure::Output(error) => (2, Some(format!("cannot write the output: {error}"))),
        };
        if let Some(message) = message {
            let (title, details) = message.split_once('\n').unzip();
            let mut error = Diagnostic::error(None, title.unwrap_or(&message));
            error.notes.extend(details.map(str::to_owned));
            self.say(&error);
        }
        ExitCode::from(status)
    }

    fn remark(&mut self, text: &str) {
        // Flushing keeps the streams in order. If it fails, so will the last flush, which counts.
        _ = self.out.flush();
        _ = writeln!(AutoStream::new(io::stderr(), self.color), "{text}");
    }

    /// Does `work`. If that takes long and someone is watching, says what is going on meanwhile.
    pub(crate) fn progress<T>(&mut self, doing: &str, work: impl FnOnce() -> T) -> T {
        if !io::stderr().is_terminal() {
            return work();
        }
        _ = self.out.flush();
        let (working, done) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            scope.spawn(move || {
                let (start, mut width) = (Instant::now(), 0);
                while done.recv_timeout(PROGRESS_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                    let line = format!("{doing}... {} s", start.elapsed().as_secs());
                    width = line.len();
                    _ = write!(io::stderr(), "\r{line}");
                }
                if width > 0 {
                    _ = write!(io::stderr(), "\r{:width$}\r", "");
                }
            });
            let _working = working;
            work()
        })
    }
}

impl Write for Console {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
