//! All that comes before the rules: options, the struct, tokens and precedence.

use std::collections::BTreeMap;

use lr_core::Algorithm;
use lr_core::check::Dialect;
use lr_core::check::Lint;

use super::Section;
use super::names::Names;
use crate::input::Loaded;

const WIDTH: usize = 96;

pub(super) fn sections(loaded: &Loaded, names: &Names, lints: &[Lint]) -> Vec<Section> {
    let item = vec!["pub struct Grammar;".into()];
    vec![options(loaded, lints), item, tokens(loaded, names), precedence(loaded, names)]
}

fn options(loaded: &Loaded, lints: &[Lint]) -> Section {
    let algorithm = Some(loaded.options.algorithm).filter(|&it| it != Algorithm::default());
    let counts = loaded.options.expected.unwrap_or_default();
    let counts = [("shift_reduce", counts.shift_reduce), ("reduce_reduce", counts.reduce_reduce)];
    let counts =
        counts.iter().filter(|it| it.1 > 0).map(|(kind, count)| format!("{kind} = {count}"));
    let attributes: [(_, Vec<String>); 3] = [
        ("algorithm", algorithm.iter().map(|it| it.name().into()).collect()),
        ("expect_conflicts", counts.collect()),
        ("allow", lints.iter().map(|lint| lint.name().into()).collect()),
    ];
    let needed = attributes.iter().filter(|(_, arguments)| !arguments.is_empty());
    let lines = needed.map(|(name, arguments)| format!("#![{name}({})]", arguments.join(", ")));
    loaded.grammar.forks_everywhere().then(|| "#![fork]".into()).into_iter().chain(lines).collect()
}

fn tokens(loaded: &Loaded, names: &Names) -> Section {
    let mut lines = Vec::new();
    if !names.declared.is_empty() {
        lines.push(
            r#"// Each token matches its own name until it gets a pattern, such as r"[0-9]+"."#
                .into(),
        );
    }
    for (terminal, text) in &names.declared {
        lines.extend(loaded.aliases.get(terminal).map(|alias| format!("#[label = {alias:?}]")));
        lines.push(format!("token {} = {text:?};", names.symbol(*terminal)));
    }
    lines
}

fn precedence(loaded: &Loaded, names: &Names) -> Section {
    let grammar = &loaded.grammar;
    let of_tokens = grammar
        .terminals()
        .filter_map(|it| Some((grammar.terminal_precedence(it)?, names.symbol(it))));
    let of_rules = grammar
        .productions()
        .filter_map(|id| grammar.production(id).declared_precedence.zip(names.level(id)));
    let mut levels = BTreeMap::new();
    for (precedence, name) in of_tokens.chain(of_rules) {
        let words = levels
            .entry(precedence.level)
            .or_insert_with(|| (Dialect::Macro.keyword(precedence.associativity), Vec::new()));
        if !words.1.contains(&name) {
            words.1.push(name);
        }
    }

    let mut lines = Vec::new();
    for (keyword, names) in levels.into_values() {
        let mut line = String::from(keyword);
        for name in names {
            if line.len() > keyword.len() && line.len() + name.len() + 2 > WIDTH {
                lines.push(std::mem::replace(&mut line, " ".repeat(keyword.len())));
            }
            line.extend([" ", name]);
        }
        lines.push(line + ";");
    }
    lines
}
