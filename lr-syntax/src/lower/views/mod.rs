//! The types of a typed tree.
//!
//! A view serves a *family* of nonterminals: a rule, the rungs of a ladder, all instances of a template,
//! or one of several such instances. It is an enum if any [`Case`] of theirs has a label, and a struct
//! otherwise. The cases of one label are one variant, and the bindings of one name are one method.

mod bindings;
mod groups;
mod item;
mod names;
mod nesting;

use std::collections::{HashMap, HashSet};

use lr_core::pack::Outline;
use lr_core::{Grammar, Nonterminal, Symbol};
use proc_macro2::{Span, TokenStream};

use bindings::{Bound, Finder};
use groups::Groups;
use item::{code, item};
use names::Names;

use super::instances::Instances;
use super::outline::{Case, Label};
use crate::ast::Binding;
use crate::diagnostic::{Diagnostics, error_at};
use crate::resolve::Scope;
use crate::views::{Body, Item, Method, Variant, View, ViewId, Views};

/// The functions that every view has.
const COMMON_METHODS: &[&str] = &["cast", "node", "span", "text"];

/// The views, unless they have a mistake. The outline gets its kinds. `cases` goes by nonterminal.
pub(super) fn build(
    scope: &Scope,
    instances: &Instances,
    grammar: &Grammar,
    cases: &[Vec<Case>],
    outline: &mut Outline,
    diagnostics: &mut Diagnostics,
) -> Option<Views> {
    let mut builder = Builder {
        scope,
        grammar,
        cases,
        outline,
        finder: Finder::new(scope, instances),
        names: Names::new(scope),
        symbols: HashMap::new(),
        out: Views::default(),
        reported: HashSet::new(),
        diagnostics,
    };
    let mut members = vec![Vec::new(); scope.rules.len()];
    for (index, rule) in instances.rules.iter().enumerate() {
        if let Some(source) = rule.source(scope) {
            members[source].push(Nonterminal::new(index));
        }
    }
    builder.add_kinds_of_rules(&members);
    builder.add_tokens();
    builder.add_skips();
    for family in builder.families(&members, instances) {
        builder.out.views[family.view].body = builder.body(&family);
    }
    let mut views = builder.out;
    nesting::bound(&mut views.views);
    (!diagnostics.has_errors()).then_some(views)
}

struct Builder<'a> {
    scope: &'a Scope<'a>,
    grammar: &'a Grammar,
    cases: &'a [Vec<Case<'a>>],
    outline: &'a mut Outline,
    finder: Finder<'a>,
    names: Names,
    /// The name that each symbol has as a variant.
    symbols: HashMap<Symbol, String>,
    out: Views,
    /// The bindings that have had their error.
    reported: HashSet<*const Binding>,
    diagnostics: &'a mut Diagnostics,
}

/// The nonterminals that share a view.
struct Family {
    view: ViewId,
    name: String,
    /// For one of several instances, what follows the names of its `#[node]`s.
    suffix: String,
    span: Span,
    members: Vec<Nonterminal>,
}

impl<'a> Builder<'a> {
    fn add_kind(&mut self, item: Item, forms: impl IntoIterator<Item = usize>) {
        self.out.kinds.push(item);
        forms.into_iter().for_each(|form| self.outline.forms[form].kind = self.out.kinds.len());
    }

    fn add_struct(&mut self, item: Item, forms: Vec<usize>, methods: Vec<Method>) -> ViewId {
        self.out.views.push(View { item, body: Body::Struct { forms, methods } });
        self.out.views.len() - 1
    }

    fn add_symbol(&mut self, symbol: Symbol, name: String, view: Option<ViewId>) {
        self.symbols.insert(symbol, name);
        self.finder.views.extend(view.map(|view| (symbol, view)));
    }

    fn cases_of(&self, members: &[Nonterminal]) -> Vec<&'a Case<'a>> {
        members.iter().flat_map(|member| &self.cases[member.index()]).collect()
    }

    fn forms_of(&self, members: &[Nonterminal]) -> Vec<usize> {
        members.iter().map(|&member| Outline::form_of(self.grammar, member)).collect()
    }

    /// `members` goes by rule of the scope.
    fn add_kinds_of_rules(&mut self, members: &[Vec<Nonterminal>]) {
        let mut nodes = Groups::new();
        for (rule, members) in self.scope.rules.iter().zip(members).filter(|(it, _)| !it.inline) {
            let mut forms = self.forms_of(members);
            for case in self.cases_of(members) {
                match case.label {
                    Label::Node(name) => nodes.add(&name.text, (name.ident.span(), case.form)),
                    Label::Symbol(_) | Label::Rule => forms.push(case.form),
                }
            }
            let text = format!("The rule `{}`, where no `#[node]` names it.", rule.name);
            self.add_kind(item(&rule.name, rule.site.extent.0, [], &text), forms);
        }
        for (name, uses) in nodes.iter() {
            let item = item(name, uses[0].0, [], &format!("The node `{name}`."));
            self.add_kind(item, uses.iter().map(|&(_, form)| form));
        }
    }

    fn add_tokens(&mut self) {
        let tokens = self.grammar.terminals().zip(&self.scope.tokens);
        for (terminal, token) in tokens.filter(|(_, token)| token.is_node()) {
            let name = match token.is_named() {
                true => token.name.to_string(),
                false => self.names.fresh(&names::of_literal(&token.name)),
            };
            let text = format!("The token {}.", code(&token.name));
            let item = || item(&name, token.site.extent.0, token.docs(), &text);
            self.add_kind(item(), [terminal.index()]);
            let view = token
                .is_named()
                .then(|| self.add_struct(item(), vec![terminal.index()], Vec::new()));
            self.add_symbol(terminal.into(), name, view);
        }
    }

    fn add_skips(&mut self) {
        let mut skips = Groups::new();
        for (name, skip, rules) in &self.scope.skips {
            skips.add(&name.text, (name.ident.span(), &skip.attributes.docs, rules.start));
        }
        for (name, statements) in skips.iter() {
            let ((span, _, rule), text) = (statements[0], format!("A match of `skip {name}`."));
            let item = || item(name, span, statements.iter().map(|&(_, docs, _)| docs), &text);
            let form = self.outline.skips[rule];
            self.add_kind(item(), [form]);
            self.add_struct(item(), vec![form], Vec::new());
        }
    }

    /// Declares the view of each family, so that the bodies can name one another.
    fn families(&mut self, members: &[Vec<Nonterminal>], instances: &Instances) -> Vec<Family> {
        let rules = &self.scope.rules;
        let mut by_top = vec![Vec::new(); rules.len()];
        for (index, (rule, members)) in rules.iter().zip(members).enumerate() {
            by_top[rule.ladder.unwrap_or(index)].extend(members.iter().map(|&it| (it, rule)));
        }
        let mut families = Vec::new();
        for (top, members) in rules.iter().zip(by_top).filter(|(_, members)| !members.is_empty()) {
            let (span, all) = (top.site.extent.0, members.iter().map(|&(member, _)| member));
            let whole =
                self.family(top.name.to_string(), String::new(), span, top.docs(), all.collect());
            let differ = top.ladder.is_none()
                && members.len() > 1
                && members.iter().any(|(it, _)| !instances.rules[it.index()].has_fixed_arguments);
            for &(member, rule) in &members {
                let (mut name, mut view) = (rule.name.to_string(), whole.view);
                if differ {
                    let suffix = names::of_arguments(self.grammar.name(member));
                    name = self.names.fresh(&format!("{}{suffix}", top.name));
                    let family = self.family(name.clone(), suffix, span, top.docs(), vec![member]);
                    view = family.view;
                    families.push(family);
                }
                self.add_symbol(member.into(), name, Some(view));
            }
            families.push(whole);
        }
        families
    }

    fn family(
        &mut self,
        name: String,
        suffix: String,
        span: Span,
        docs: impl Iterator<Item = &'a TokenStream>,
        members: Vec<Nonterminal>,
    ) -> Family {
        let cases = self.cases_of(&members);
        // An enum leaves the doc comments of its alternatives to its variants.
        let is_struct = cases.iter().all(|case| matches!(case.label, Label::Rule));
        let docs = docs.chain(docs_of(&cases).filter(|_| is_struct));
        let view =
            self.add_struct(item(&name, span, docs, &self.listing(&cases)), Vec::new(), Vec::new());
        Family { view, name, suffix, span, members }
    }

    fn body(&mut self, family: &Family) -> Body {
        let (mut labelled, mut rest) = (Groups::new(), Vec::new());
        for case in self.cases_of(&family.members) {
            match case.label {
                Label::Node(name) => labelled.add(&name.text, case),
                Label::Symbol(symbol) => labelled.add(&self.symbols[&symbol], case),
                Label::Rule if case.written.needs_error() => {}
                Label::Rule => rest.push(case),
            }
        }
        if labelled.is_empty() {
            return Body::Struct {
                forms: self.forms_of(&family.members),
                methods: self.methods(&rest),
            };
        }
        let mut variants: Vec<_> =
            labelled.iter().map(|(name, cases)| self.variant(family, name, cases)).collect();
        if !rest.is_empty() {
            let name = names::numbered("Other", |name| labelled.has(name));
            variants.push(self.variant(family, &name, &rest));
        }
        Body::Enum(variants)
    }

    /// The variant for the cases of one label.
    fn variant(&mut self, family: &Family, name: &str, cases: &[&'a Case<'a>]) -> Variant {
        let (label, listing) = (cases[0].label, self.listing(cases));
        let item = |name: &str, span| item(name, span, docs_of(cases), &listing);
        let mut forms: Vec<_> = cases.iter().map(|case| case.form).collect();
        forms.dedup();
        let (span, view) = match label {
            Label::Symbol(symbol) => {
                (cases[0].written.extent.0, self.finder.views.get(&symbol).copied())
            }
            Label::Node(node) => {
                let name = match &*family.suffix {
                    "" => name.to_owned(),
                    suffix => self.names.fresh(&format!("{name}{suffix}")),
                };
                let (span, methods) = (node.ident.span(), self.methods(cases));
                (span, Some(self.add_struct(item(&name, span), forms.clone(), methods)))
            }
            Label::Rule => {
                let methods = self.methods(cases);
                let view = (!methods.is_empty()).then(|| {
                    let name = self.names.fresh(&format!("Other{}", family.name));
                    self.add_struct(item(&name, family.span), forms.clone(), methods)
                });
                (family.span, view)
            }
        };
        Variant {
            item: item(name, span),
            forms,
            holds_symbol: matches!(label, Label::Symbol(_)),
            view,
        }
    }

    fn methods(&mut self, cases: &[&'a Case<'a>]) -> Vec<Method> {
        let sequences = cases.iter().map(|case| &case.alternative.sequence);
        let bound = self.finder.bound(sequences);
        let mut methods = Vec::new();
        for Bound { binding, symbol, view, is_repeated } in bound {
            let (name, span) = (&*binding.name.text, binding.name.ident.span());
            if COMMON_METHODS.contains(&name) && self.reported.insert(binding) {
                let title =
                    format!("every view has a function `{name}`, so no binding can add one");
                self.diagnostics.push(error_at(span, title).help("give the binding another name"));
            }
            let written = code(&symbol.written());
            let text = match is_repeated {
                true => format!("The nodes of {written}, less those that a repair has made up."),
                false => format!(
                    "The node of {written}, unless it is absent or a repair has made it up."
                ),
            };
            let item = item(name, span, [&binding.docs], &text);
            methods.push(Method { item, field: self.scope.field(binding), view, is_repeated });
        }
        methods
    }

    /// The alternatives of some cases, as a block of Markdown.
    fn listing(&self, cases: &[&Case]) -> String {
        let line = |case: &&Case| {
            format!("{} -> {}\n", self.grammar.name(case.alternative.rule), case.written.written())
        };
        let mut lines: Vec<_> = cases.iter().map(line).collect();
        lines.dedup();
        format!("```text\n{}```", lines.concat())
    }
}

/// The doc comments of each alternative, once though a template's has a case in every instance.
fn docs_of<'a>(cases: &[&Case<'a>]) -> impl Iterator<Item = &'a TokenStream> {
    let mut seen = HashSet::new();
    let written = cases.iter().map(|case| case.written);
    written.filter(move |&it| seen.insert(std::ptr::from_ref(it))).map(|it| &it.docs)
}
