//! Precedence and associativity, and the corners where they meet the merging of states.

use lr_core::{Algorithm, Grammar, Interpreter, Rejection};
use lr_testkit::{grammar, tokens};

use crate::{figures, table};

/// The tree in brackets, which are left out around a single symbol.
fn bracketed(grammar: &Grammar, algorithm: Algorithm, input: &str) -> Result<String, Rejection> {
    let table = table(grammar, algorithm);
    let reduced = Interpreter::new(grammar, &table, 0).parse(&tokens(grammar, input))?;
    let mut phrases = Vec::new();
    for production in reduced.into_iter().map(|id| grammar.production(id)) {
        let mut parts = Vec::new();
        for &symbol in production.rhs.iter().rev() {
            let is_token = symbol.terminal().is_some();
            parts.insert(
                0,
                if is_token { grammar.name(symbol).into() } else { phrases.pop().unwrap() },
            );
        }
        phrases.push(if parts.len() == 1 {
            parts.concat()
        } else {
            format!("[{}]", parts.join(" "))
        });
    }
    Ok(phrases.concat())
}

#[test]
fn levels_and_associativity_shape_the_tree() {
    let grammar = grammar(
        "%nonassoc <; %left -; %left *; %precedence NEG; %right ^
         E -> E < E | E - E | E * E | - E %prec NEG | E ^ E | n",
    );
    for &algorithm in Algorithm::ALL {
        assert!(table(&grammar, algorithm).conflicts().is_empty());
        let parse = |input| bracketed(&grammar, algorithm, input);
        assert_eq!(parse("n - n - n * n").unwrap(), "[[n - n] - [n * n]]");
        assert_eq!(parse("- n ^ n ^ n * n").unwrap(), "[[- [n ^ [n ^ n]]] * n]");
        assert_eq!(parse("n < n - n < n"), Err(Rejection::Unexpected(5)));
    }
}

#[test]
fn a_level_without_associativity_leaves_its_own_conflict() {
    let grammar = grammar("%precedence +; %left *; E -> E + E | E * E | n");
    assert_eq!(figures(&grammar, Algorithm::Lalr), (7, 1, 0));
}

#[test]
fn a_production_has_the_level_of_its_last_terminal_even_if_that_has_none() {
    let grammar = grammar("%right ?; E -> E ? E : E | n");
    assert_eq!(figures(&grammar, Algorithm::Lalr), (7, 1, 0));
}

#[test]
fn states_that_precedence_cuts_off_are_dropped_with_their_conflicts() {
    let rules = "S -> A b | a b E; A -> a; E -> E + E | n";
    assert_eq!(figures(&grammar(rules), Algorithm::Lalr), (10, 2, 0));
    assert_eq!(figures(&grammar(&format!("%left a b; {rules}")), Algorithm::Lalr), (5, 0, 0));
}

/// The first example of Denny and Malloy: LALR(1) reports no conflict, and loses a sentence.
#[test]
fn ielr_keeps_precedence_out_of_contexts_that_have_no_conflict() {
    let grammar = grammar("%left a; S -> a A a | b A b; A -> a | a a");
    assert!(bracketed(&grammar, Algorithm::Lalr, "b a a b").is_err());
    assert_eq!(bracketed(&grammar, Algorithm::Ielr, "b a a b").unwrap(), "[b [a a] b]");
    assert_eq!(bracketed(&grammar, Algorithm::Ielr, "a a a").unwrap(), "[a a a]");
}

#[test]
fn entry_points_that_share_a_state_are_kept_apart_where_they_disagree() {
    let grammar = grammar("%start S T; S -> A x | B y; T -> A y | B x; A -> c; B -> c");
    assert_eq!(figures(&grammar, Algorithm::Lalr), (13, 0, 2));
    assert_eq!(figures(&grammar, Algorithm::Ielr), (14, 0, 0));
}

#[test]
fn merging_makes_no_conflict_between_reductions_that_nonassoc_overrules() {
    let grammar = grammar(
        "%nonassoc x N
         S -> a A x | a N x | a B y | a C | b A y | b N x | b B x | b C
         A -> c; N -> c %prec N; B -> c; C -> c x",
    );
    assert_eq!(figures(&grammar, Algorithm::Lr1).2, 0);
    assert_eq!(figures(&grammar, Algorithm::Ielr).2, 0);
}

#[test]
fn the_end_of_the_input_can_be_shifted_again_and_again() {
    let twice = grammar("S -> a $end $end");
    assert_eq!(bracketed(&twice, Algorithm::Ielr, "a").unwrap(), "[a $end $end]");
    let forever = grammar("S -> a A; A -> $end A | b");
    assert_eq!(bracketed(&forever, Algorithm::Ielr, "a"), Err(Rejection::Loops(1)));
}
