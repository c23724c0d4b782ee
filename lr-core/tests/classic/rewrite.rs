//! Rewriting keeps the language, and leaves neither left recursion nor common prefixes.

use std::collections::BTreeSet;

use lr_core::classic::{RewriteError, Rewriter, left_recursive};
use lr_core::{Analysis, Grammar, Symbol, Terminal};
use lr_testkit::{grammar, show};

use crate::grammars;

fn rewrite(grammar: &Grammar) -> Result<Grammar, RewriteError> {
    let mut rewriter = Rewriter::new(grammar)?;
    rewriter.remove_left_recursion()?;
    rewriter.left_factor()?;
    Ok(rewriter.finish())
}

/// Every sentence of at most `length` tokens: the least solution of the grammar's equations.
fn language(grammar: &Grammar, length: usize) -> BTreeSet<Vec<Terminal>> {
    let mut sets = vec![BTreeSet::new(); grammar.nonterminal_count()];
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for production in grammar.productions().map(|id| grammar.production(id)) {
            let mut strings = BTreeSet::from([Vec::new()]);
            for &symbol in &production.rhs {
                let tails = match symbol {
                    Symbol::Terminal(terminal) => &BTreeSet::from([vec![terminal]]),
                    Symbol::Nonterminal(nonterminal) => &sets[nonterminal.index()],
                };
                let extend = |head: &Vec<_>| {
                    let fitting = tails.iter().filter(|tail| head.len() + tail.len() <= length);
                    fitting.map(|tail| [&head[..], tail].concat()).collect::<Vec<_>>()
                };
                strings = strings.iter().flat_map(extend).collect();
            }
            strings.into_iter().for_each(|it| grew |= sets[production.lhs.index()].insert(it));
        }
    }
    sets.swap_remove(grammar.entries()[0].index())
}

#[track_caller]
fn assert_rewritten(before: &Grammar, length: usize) {
    let after = rewrite(before).unwrap_or_else(|error| panic!("{error}:\n{}", show(before)));
    let both = format!("{}\nbecame\n{}", show(before), show(&after));
    assert_eq!(language(before, length), language(&after, length), "{both}");
    assert_eq!(left_recursive(&after, &Analysis::new(&after)), [], "{both}");
    for alternatives in after.nonterminals().map(|it| after.alternatives(it)) {
        let firsts: BTreeSet<_> =
            alternatives.iter().map(|&id| after.production(id).rhs.first()).collect();
        assert_eq!(firsts.len(), alternatives.len(), "{both}");
    }
}

#[test]
fn random_grammars_keep_their_language() {
    let mut recursive = 0;
    for (before, _) in grammars(300) {
        recursive += usize::from(!left_recursive(&before, &Analysis::new(&before)).is_empty());
        assert_rewritten(&before, 4);
    }
    assert!(recursive > 80, "only {recursive} were left-recursive");
}

#[test]
fn empty_productions_and_cycles_are_no_obstacle() {
    for text in [
        "S -> A a | b; A -> A c | S d | ()",
        "S -> B S a | b; B -> c | ()",
        "S -> S S | a | ()",
        "S -> S B | a; B -> b | ()",
        "S -> A | a; A -> B | b; B -> S | c",
        "S -> S B | a; B -> B b | S c | ()",
        "S -> E S E a | b; E -> ()",
        "S -> a | U; U -> U b",
    ] {
        let before = grammar(text);
        assert_ne!(left_recursive(&before, &Analysis::new(&before)), [], "{text}");
        assert_rewritten(&before, 6);
    }
}

#[test]
fn limits_are_errors() {
    assert_eq!(rewrite(&grammar("S -> S a")).err(), Some(RewriteError::EmptyLanguage));
    let doubling: String = (0..40).map(|i| format!("A{i} -> A{0} a | A{0} b;", i + 1)).collect();
    let explosive = grammar(&format!("{doubling} A40 -> A0 c | d"));
    assert_eq!(rewrite(&explosive).err(), Some(RewriteError::TooLarge));
}
