//! The rules, in the order that settles reduce/reduce conflicts, with their old actions as comments.

use std::collections::HashSet;

use lr_core::{ParseTable, ProductionId};
use unicode_width::UnicodeWidthStr;

use super::Section;
use super::names::{Names, hosts};
use crate::input::Loaded;

/// A rule without comments that is no wider than this stays on one line.
const SHORT_RULE: usize = 60;

/// One section for each run of alternatives of one rule.
pub(super) fn sections(loaded: &Loaded, names: &Names, table: Option<&ParseTable>) -> Vec<Section> {
    let grammar = &loaded.grammar;
    let lhs = |id: &ProductionId| grammar.production(*id).lhs;
    let mut entries: HashSet<_> = grammar.entries().iter().collect();
    let section = |run: &[ProductionId]| {
        let visibility = if entries.remove(&lhs(&run[0])) { "pub " } else { "" };
        statement(loaded, names, &format!("{visibility}{}", names.symbol(lhs(&run[0]))), run)
    };
    order(loaded, table).chunk_by(|a, b| lhs(a) == lhs(b)).map(section).collect()
}

/// The productions as they are numbered, except that the rule for a mid-rule action does not cut
/// its host in two, but follows it. One that competes with another reduction must keep its place.
fn order(loaded: &Loaded, table: Option<&ParseTable>) -> Vec<ProductionId> {
    let grammar = &loaded.grammar;
    let conflicts = table.iter().flat_map(|table| table.conflicts());
    let fixed: HashSet<_> =
        conflicts.filter(|it| it.reductions.len() > 1).flat_map(|it| &it.reductions).collect();
    let hosts = hosts(loaded);
    let host = |id: &ProductionId| {
        let rule = grammar.production(*id).lhs;
        hosts.get(&rule).copied().unwrap_or(rule)
    };
    let mut order: Vec<_> = grammar.productions().take(grammar.rule_count()).collect();
    for run in order.chunk_by_mut(|a, b| host(a) == host(b)) {
        run.sort_by_key(|id| {
            hosts.contains_key(&grammar.production(*id).lhs) && !fixed.contains(id)
        });
    }
    order
}

fn statement(loaded: &Loaded, names: &Names, head: &str, run: &[ProductionId]) -> Section {
    let mut alternatives: Vec<_> = run.iter().map(|&id| alternative(loaded, names, id)).collect();
    alternatives[run.len() - 1].push(';');
    let whole = format!("{head} -> {}", alternatives.join(" | "));
    if whole.width() <= SHORT_RULE && !run.iter().any(|id| loaded.actions.contains_key(id)) {
        return vec![whole];
    }

    let indent = " ".repeat(head.width());
    let mut lines = Vec::new();
    for (id, alternative) in run.iter().zip(alternatives) {
        let opening = if lines.is_empty() { format!("{head} ->") } else { format!("{indent}  |") };
        let line = format!("{opening} {alternative}");
        match &loaded.actions.get(id).map_or(Vec::new(), |code| comment(code))[..] {
            [only] => lines.push(format!("{line} {only}")),
            several => {
                lines.push(line);
                lines.extend(several.iter().map(|line| format!("{indent}    {line}")));
            }
        }
    }
    lines
}

fn alternative(loaded: &Loaded, names: &Names, id: ProductionId) -> String {
    let symbols: Vec<_> =
        loaded.grammar.production(id).rhs.iter().map(|&it| names.symbol(it)).collect();
    let symbols = if symbols.is_empty() { "()".into() } else { symbols.join(" ") };
    let directives = loaded.grammar.production(id).directives.iter().map(|directive| {
        let tokens: Vec<_> = directive.tokens.iter().map(|&token| names.symbol(token)).collect();
        let list =
            if tokens.is_empty() { String::new() } else { format!("({})", tokens.join(", ")) };
        format!("#[{}{list}] ", directive.decision.name())
    });
    let level = names.level(id).map(|level| format!("#[prec({level})] "));
    let own = loaded.grammar.production(id).preference.own;
    let preference = (own != 0).then(|| format!("#[prefer({own})] "));
    directives.chain(level).chain(preference).chain([symbols]).collect()
}

/// Code as lines of comment, less the indentation that it had in its file.
fn comment(code: &str) -> Vec<String> {
    let lines: Vec<_> = code.lines().map(printable).collect();
    let indentation = |line: &String| line.len() - line.trim_start_matches(' ').len();
    // The first line begins at its brace, and the preprocessor's begin at the margin.
    let placed = lines.iter().skip(1).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let margin = placed.map(indentation).min().unwrap_or(0);
    let commented =
        lines.iter().map(|line| format!("// {}", &line[margin.min(indentation(line))..]));
    commented.map(|line| line.trim_end().into()).collect()
}

/// A line with its tabs expanded, and without the characters that rustc refuses in a comment.
fn printable(line: &str) -> String {
    const TAB: usize = 4;
    let mut printable = String::new();
    for character in line.trim_end().chars() {
        match character {
            '\t' => printable += &" ".repeat(TAB - printable.len() % TAB),
            '\0'..' ' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
                printable.extend(character.escape_unicode());
            }
            _ => printable.push(character),
        }
    }
    printable
}
