//! From a list of changes to the grammar that the changed source would give.

use super::{Change, LevelName};
use crate::check::cause::alternative;
use crate::{
    Directive, Grammar, GrammarBuilder, Nonterminal, Origin, Precedence, Production, ProductionId,
    Symbol,
};

/// No production is spelled out into more than this many.
const MAX_COPIES: usize = 64;

/// A grammar after some changes.
pub(super) struct Changed {
    /// Each of its productions has an origin, by which conflicts are recognised.
    pub(super) grammar: Grammar,
    /// By production, less the augmented ones: the one that it was made from.
    pub(super) ancestors: Vec<ProductionId>,
}

/// Productions, each with the one that it was made from.
type Productions = Vec<(Production, ProductionId)>;

/// The changed grammar, unless a change cannot be made.
pub(super) fn apply(grammar: &Grammar, changes: &[Change]) -> Option<Changed> {
    let mut builder = grammar.to_builder();
    for (production, id) in builder.productions_mut().iter_mut().zip(grammar.productions()) {
        production.origin.get_or_insert_with(|| Origin {
            alternative: alternative(grammar, id),
            written: grammar.show_production(id).into(),
        });
    }
    // What names a production by its id comes first, while the ids hold.
    set_levels(grammar, changes, &mut builder)?;
    let written = grammar.productions().flat_map(|id| &grammar.production(id).directives);
    let first_id = written.map(|it| it.id.wrapping_add(1)).max().unwrap_or(0);
    let directive = |index: usize, decision, tokens: &[_]| {
        Directive::new(first_id.wrapping_add(index as u32), decision, tokens.iter().copied())
    };
    for (index, change) in changes.iter().enumerate() {
        if let Change::AddDirective { production, decision, ref tokens } = *change {
            for id in written_with(grammar, production) {
                builder.add_directive(id, directive(index, decision, tokens));
            }
        }
    }

    let taken = std::mem::take(builder.productions_mut());
    let mut productions: Productions = taken.into_iter().zip(grammar.productions()).collect();
    for (index, change) in changes.iter().enumerate() {
        match *change {
            Change::RemoveAlternative(id) => {
                let removed = written_with(grammar, id);
                productions.retain(|(_, ancestor)| !removed.contains(ancestor));
            }
            Change::ReplaceRepetition { list, .. } => make_optional(&mut productions, list),
            Change::ExtractElement { list, ref name, decision, ref tokens } => {
                let (rule, directive) =
                    (builder.nonterminal(name), directive(index, decision, tokens));
                extract_element(&mut productions, list, rule, &directive)?;
            }
            _ => {}
        }
    }
    for rule in inlined_rules(grammar, changes) {
        inline(&mut productions, rule)?;
    }

    let ancestors;
    (*builder.productions_mut(), ancestors) = productions.into_iter().unzip();
    Some(Changed { grammar: builder.build_with_entries(grammar.entries()), ancestors })
}

/// Whether one written alternative gives both productions, so that a change reaches both or none.
pub(super) fn are_written_once(grammar: &Grammar, a: ProductionId, b: ProductionId) -> bool {
    let template = |id| grammar.production(id).template_alternative;
    alternative(grammar, a) == alternative(grammar, b)
        || (template(a).is_some() && template(a) == template(b))
}

/// The productions that are written once with this one, itself included.
pub(super) fn written_with(grammar: &Grammar, id: ProductionId) -> Vec<ProductionId> {
    grammar.productions().filter(|&other| are_written_once(grammar, id, other)).collect()
}

/// All the instances of a rule's template, or else the rule alone.
pub(super) fn instances(grammar: &Grammar, rule: Nonterminal) -> Vec<Nonterminal> {
    let Some(template) = grammar.template(rule) else { return vec![rule] };
    grammar.nonterminals().filter(|&other| grammar.template(other) == Some(template)).collect()
}

/// Every rule and instance that the changes inline.
pub(super) fn inlined_rules(grammar: &Grammar, changes: &[Change]) -> Vec<Nonterminal> {
    let mut rules = Vec::new();
    for change in changes {
        if let Change::Inline(rule) = *change {
            rules.extend(instances(grammar, rule));
        }
    }
    rules
}

/// Makes the changes to precedence. The levels are numbered anew, with room between the old ones.
fn set_levels(grammar: &Grammar, changes: &[Change], builder: &mut GrammarBuilder) -> Option<()> {
    let old = grammar.levels();
    let position = |level| old.iter().position(|it| it.level == level);
    let spacing = changes.len() + 1;
    let renumber = |level: u32| {
        let index = position(level)?;
        let mut associativity = old[index].associativity;
        for change in changes {
            if let Change::SetAssociativity { level: changed, associativity: new } = *change
                && changed == level
            {
                associativity = new;
            }
        }
        Some(Precedence { level: ((index + 1) * spacing) as u32, associativity })
    };
    let is_about_levels = |change: &Change| {
        use Change::{DeclareLevel, JoinLevel, SetAssociativity, SetPrecedence};
        matches!(
            change,
            DeclareLevel { .. } | JoinLevel { .. } | SetAssociativity { .. } | SetPrecedence { .. }
        )
    };
    if !changes.iter().any(is_about_levels) {
        return Some(());
    }

    let mut named = Vec::new();
    for token in grammar.terminals() {
        if let Some(old) = grammar.terminal_precedence(token) {
            named.push((LevelName::Token(token), renumber(old.level)?));
        }
    }
    for (word, old) in std::mem::take(builder.level_names_mut()) {
        named.push((LevelName::Word(word), renumber(old.level)?));
    }
    for production in builder.productions_mut() {
        production.declared_precedence =
            production.declared_precedence.and_then(|it| renumber(it.level));
    }
    for (index, change) in changes.iter().enumerate() {
        match *change {
            Change::DeclareLevel { before, associativity, ref names } => {
                let gap = before.map_or(Some(old.len()), position)?;
                let new = Precedence { level: (gap * spacing + index + 1) as u32, associativity };
                named.extend(names.iter().map(|name| (name.clone(), new)));
            }
            Change::JoinLevel { level, ref tokens } => {
                let joined = renumber(level)?;
                named.extend(tokens.iter().map(|&token| (LevelName::Token(token), joined)));
            }
            _ => {}
        }
    }

    for change in changes {
        if let Change::SetPrecedence { production, ref name } = *change {
            let &(_, precedence) = named.iter().find(|(known, _)| known == name)?;
            for id in written_with(grammar, production) {
                builder.set_production_precedence(id, precedence);
            }
        }
    }
    for (name, precedence) in named {
        match name {
            LevelName::Token(token) => builder.set_terminal_precedence(token, precedence),
            LevelName::Word(word) => builder.add_level_name(word, precedence),
        }
    }
    Some(())
}

/// Puts a rule's alternatives in place of each use of it, unless it is recursive or too large.
fn inline(productions: &mut Productions, rule: Nonterminal) -> Option<()> {
    let symbol = Symbol::from(rule);
    let own = productions.iter().filter(|(it, _)| it.lhs == rule);
    let bodies: Vec<_> = own.map(|(body, _)| body.clone()).collect();
    if bodies.iter().any(|body| body.rhs.contains(&symbol)) {
        return None;
    }
    for (host, ancestor) in std::mem::take(productions) {
        let (mut work, start) = (vec![host], productions.len());
        while let Some(host) = work.pop() {
            let Some(at) = host.rhs.iter().rposition(|&it| it == symbol) else {
                productions.push((host, ancestor));
                continue;
            };
            if productions.len() - start > MAX_COPIES.max(bodies.len()) {
                return None;
            }
            for body in bodies.iter().rev() {
                let mut copy = host.clone();
                copy.rhs = [&host.rhs[..at], &body.rhs, &host.rhs[at + 1..]].concat().into();
                copy.preference.inlined += body.preference.own + body.preference.inlined;
                // The attributes of an inlined alternative count as a token at its end.
                if host.rhs[at..].iter().all(|it| it.terminal().is_none()) {
                    copy.declared_precedence =
                        host.declared_precedence.or(body.declared_precedence);
                    copy.inherits_precedence &= body.inherits_precedence;
                    copy.directives.extend_from_slice(&body.directives);
                }
                work.push(copy);
            }
        }
    }
    Some(())
}

/// Takes the empty elements out of a repetition, and lets each use of it be left out instead.
fn make_optional(productions: &mut Productions, list: Nonterminal) {
    let symbol = Symbol::from(list);
    productions.retain(|(it, _)| it.lhs != list || !(it.rhs.is_empty() || *it.rhs == [symbol]));
    for index in 0..productions.len() {
        let (mut shorter, ancestor) = productions[index].clone();
        if shorter.lhs != list && shorter.rhs.contains(&symbol) {
            shorter.rhs = shorter.rhs.iter().copied().filter(|&it| it != symbol).collect();
            if !productions.iter().any(|(known, _)| *known == shorter) {
                productions.push((shorter, ancestor));
            }
        }
    }
}

/// Turns `L -> x | L s x` into `L -> R | L s R` and `R -> x`, for each spelling of `x` and `s`.
fn extract_element(
    productions: &mut Productions,
    list: Nonterminal,
    rule: Nonterminal,
    directive: &Directive,
) -> Option<()> {
    let at = productions.iter().position(|(it, _)| it.lhs == list)?;
    let own: Productions = productions.extract_if(.., |(it, _)| it.lhs == list).collect();
    let (longer, mut elements): (Productions, Productions) =
        own.into_iter().partition(|(it, _)| it.rhs.first() == Some(&list.into()));

    let first = elements.first()?;
    let mut repeating = Vec::new();
    for (production, ancestor) in [first].into_iter().chain(longer.iter().step_by(elements.len())) {
        let before = production.rhs.strip_suffix(&*first.0.rhs)?;
        let mut production = production.clone();
        production.rhs = [before, &[rule.into()]].concat().into();
        repeating.push((production, *ancestor));
    }
    productions.splice(at..at, repeating);

    for (element, _) in &mut elements {
        element.lhs = rule;
        element.directives.insert(0, directive.clone());
    }
    productions.append(&mut elements);
    Some(())
}
