//! Two studies of fixes. Conflict-free grammars of the corpus are broken by one seeded edit, and
//! checked as yacc files and as imported `grammar!`s. The edits of every fix are then applied to the
//! text, which is checked again. `--nocapture` prints the figures.

#[path = "../common/mod.rs"]
mod common;

mod breaking;
mod checked;

use fastrand::Rng;

use breaking::Mistake;
use checked::{Checked, Notation};

/// The corpus grammars without conflicts, each with how many broken versions of it are studied for
/// each kind of mistake: in a debug build, and in an optimised one.
const GRAMMARS: [(&str, usize, usize); 9] = [
    ("cmake_expr", 3, 8),
    ("pgbench", 3, 8),
    ("jsonpath", 3, 8),
    ("jq", 2, 8),
    ("plpgsql", 2, 8),
    ("c11_plain", 1, 8),
    ("go", 1, 8),
    ("mruby", 0, 4),
    ("postgres", 0, 1),
];

/// At most this many edits are tried for each one that makes a conflict.
const ATTEMPTS: usize = 8;

/// Grammars that one of the mistakes has given conflicts, each in both notations.
fn broken_grammars(mistakes: &[Mistake]) -> Vec<Checked> {
    let mut rng = Rng::with_seed(12);
    let mut all = Vec::new();
    for (name, few, many) in GRAMMARS {
        let size = if cfg!(debug_assertions) { few } else { many };
        let text = std::fs::read_to_string(common::corpus(&format!("grammars/{name}.y"))).unwrap();
        for &mistake in mistakes {
            let variants = mistake.variants(&text, &mut rng).take(size * ATTEMPTS);
            let broken = variants.filter(|(_, text)| checked::has_conflicts(text));
            for (line, text) in broken.take(size) {
                let name = format!("{name}.y, {mistake:?}, {line}");
                all.extend(
                    Notation::BOTH.into_iter().filter_map(|it| Checked::new(&name, &text, it)),
                );
            }
        }
    }
    all
}

#[test]
#[ignore = "needs the corpus"]
fn a_mistake_that_can_be_undone_gets_a_fix_without_attributes() {
    let mistakes = [Mistake::LevelRemoved, Mistake::PrecRemoved, Mistake::SymbolWrapped];
    let grammars = broken_grammars(&mistakes);
    for notation in Notation::BOTH {
        let (mut all, mut fixed) = (0, 0);
        for grammar in grammars.iter().filter(|it| it.notation == notation) {
            let has_fix = |cause: &_| {
                grammar.working_fixes(cause).iter().any(|it| !checked::is_attribute(it))
            };
            let misses = grammar.causes().iter().filter(|cause| !has_fix(cause)).count();
            if misses > 0 {
                println!("no fix for {misses} of the causes in {}", grammar.name);
            }
            (all, fixed) = (all + 1, fixed + usize::from(misses == 0));
        }
        println!("{notation:?}: {fixed} of {all} grammars have a fix for every cause");
        assert!(all >= 10 && fixed * 100 >= all * 95);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_ambiguity_of_a_shortened_copy_gets_a_fix() {
    let grammars = broken_grammars(&[Mistake::SymbolLeftOut]);
    for notation in Notation::BOTH {
        let (mut all, mut fixed) = (0, 0);
        for grammar in grammars.iter().filter(|it| it.notation == notation) {
            for cause in grammar.causes() {
                let has_fix = !grammar.working_fixes(cause).is_empty();
                if cause["ambiguous"] == true {
                    (all, fixed) = (all + 1, fixed + usize::from(has_fix));
                    if !has_fix {
                        println!("no fix for {} in {}", cause["examples"][0], grammar.name);
                    }
                }
            }
        }
        println!("{notation:?}: {fixed} of {all} ambiguous causes have a fix");
        assert!(all >= 10 && fixed == all);
    }
}
