//! From a path to a grammar: read the bytes, decode them, and call the reader of their notation.

mod loaded;
mod notation;
mod source;
pub mod textbook;
pub mod yacc;

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

pub use loaded::{Loaded, Locate, Places};
pub use notation::Notation;
pub use source::Source;

use crate::console::Console;
use crate::diagnostic::Diagnostic;
use crate::failure::{Failure, Outcome};

/// The arguments that say where a grammar is and how to read it.
#[derive(clap::Args)]
pub(crate) struct GrammarFile {
    /// Rust source with `grammar!`, a yacc file or a textbook grammar; `-` is standard input
    #[arg(value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    path: PathBuf,

    /// The file's notation [default: by its name, or else its content]
    #[arg(long, help_heading = "Reading the grammar")]
    notation: Option<Notation>,

    /// The file's encoding, if it is not UTF-8, UTF-16 or GBK
    #[arg(long, value_name = "NAME", value_parser = encoding, help_heading = "Reading the grammar")]
    encoding: Option<&'static Encoding>,

    /// Terminals of a textbook grammar, between spaces or commas: 'id num :='
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    #[arg(help_heading = "Reading the grammar")]
    terminals: Vec<String>,
}

impl GrammarFile {
    /// Reads every grammar that the arguments select, and reports what the reader has to say.
    /// A grammar with errors is `None`.
    pub(crate) fn load_all(&self, console: &mut Console) -> Outcome<(Source, Vec<Option<Loaded>>)> {
        let bytes = read_bytes(&self.path)?;
        let mut found = Vec::new();
        let source = Source::decode(&self.path, &bytes, self.notation, self.encoding, &mut found);
        let grammars = match source.notation {
            _ if found.iter().any(Diagnostic::is_error) => vec![None],
            Notation::Yacc => vec![yacc::read(&source.text, &mut found)],
            Notation::Rust | Notation::Textbook => {
                vec![textbook::read(&source.text, &self.terminals(), &mut found)]
            }
        };
        console.report(&source, &found);
        Ok((source, grammars))
    }

    fn terminals(&self) -> Vec<String> {
        let words = self.terminals.iter().flat_map(|list| list.split_whitespace());
        let names = words.flat_map(|word| match word {
            "," => vec![word],
            _ => word.split(',').collect(),
        });
        names.map(str::to_owned).collect()
    }

    /// Reads the one grammar that the arguments select.
    pub(crate) fn load(&self, console: &mut Console) -> Outcome<(Source, Loaded)> {
        let (source, mut grammars) = self.load_all(console)?;
        Ok((source, grammars.pop().flatten().ok_or(Failure::Reported)?))
    }
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("expected a name such as `gbk`, `shift_jis` or `windows-1252`")
}

/// Reads a file, or standard input for `-`.
fn read_bytes(path: &Path) -> Outcome<Vec<u8>> {
    let bytes = if path == Path::new("-") {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        std::fs::read(path)
    };
    bytes.map_err(|error| Failure::Usage(format!("cannot read {}: {error}", path.display())))
}
