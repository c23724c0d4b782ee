//! Single edits to the text of a corpus grammar, which has one alternative on each line.

use fastrand::Rng;

/// A kind of mistake.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Mistake {
    /// A precedence statement declares its tokens and no level.
    LevelRemoved,
    /// An alternative has lost its `%prec`.
    PrecRemoved,
    /// The first symbol of an alternative is inside a rule of its own.
    SymbolWrapped,
    /// An alternative has a copy that lacks one of its symbols.
    SymbolLeftOut,
}

impl Mistake {
    /// Each way to make this mistake, in random order: the number of its line, and the whole new text.
    pub(crate) fn variants(
        self,
        text: &str,
        rng: &mut Rng,
    ) -> impl Iterator<Item = (String, String)> {
        let lines: Vec<_> = text.lines().collect();
        let mut edits: Vec<_> = lines
            .iter()
            .enumerate()
            .filter_map(|(at, line)| Some((at, self.make(line, rng)?)))
            .collect();
        rng.shuffle(&mut edits);
        edits.into_iter().map(move |(at, (line, addition))| {
            let end = lines.iter().rposition(|line| line.trim() == ";").unwrap() + 1;
            let edited = [&lines[..at], &[&line], &lines[at + 1..end], &[&addition], &lines[end..]];
            (format!("line {}", at + 1), edited.concat().join("\n") + "\n")
        })
    }

    /// What becomes of a line, and what is added after the last rule.
    fn make(self, line: &str, rng: &mut Rng) -> Option<(String, String)> {
        let mut words: Vec<_> = line.split_whitespace().collect();
        let is_alternative = matches!(words.first(), Some(&":" | &"|"));
        let symbols = words.iter().skip(1).take_while(|word| !word.starts_with('%')).count();
        let mut addition = String::new();
        match self {
            Self::LevelRemoved => {
                ["%left", "%right", "%nonassoc", "%precedence"]
                    .contains(words.first()?)
                    .then_some(())?;
                words[0] = "%token";
            }
            Self::PrecRemoved => words.truncate(words.iter().position(|&word| word == "%prec")?),
            Self::SymbolWrapped if is_alternative && symbols > 0 => {
                addition =
                    format!("wrapped\n  : {}\n  ;", std::mem::replace(&mut words[1], "wrapped"));
            }
            Self::SymbolLeftOut if is_alternative && symbols > 1 => {
                words.remove(rng.usize(1..=symbols));
                return Some((format!("{line}\n  | {}", words[1..].join(" ")), addition));
            }
            Self::SymbolWrapped | Self::SymbolLeftOut => return None,
        }
        let indent = if is_alternative { "  " } else { "" };
        Some((format!("{indent}{}", words.join(" ")), addition))
    }
}
