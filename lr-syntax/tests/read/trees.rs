//! The outline and the views of typed trees.

use std::collections::HashMap;

use fastrand::Rng;
use lr_core::pack::{Phrase, Slot};
use lr_core::{Nonterminal, Symbol};
use lr_syntax::model::Model;
use lr_syntax::views::{Body, Item, Method, View};

use crate::{each, model, titles};

fn view<'a>(model: &'a Model, name: &str) -> &'a View {
    let views = &model.views.as_ref().unwrap().views;
    views.iter().find(|view| view.item.name == format!("r#{name}")).unwrap()
}

fn methods(view: &View) -> &[Method] {
    let Body::Struct { methods, .. } = &view.body else { panic!("{} is an enum", view.item.name) };
    methods
}

/// Writes random symbols in which no token comes twice, and notes the binding that each token belongs to.
struct Writer {
    rng: Rng,
    /// The statements for tokens and inlined rules.
    statements: String,
    bindings: HashMap<String, Option<String>>,
    count: usize,
}

impl Writer {
    fn fresh(&mut self, prefix: &str) -> String {
        self.count += 1;
        format!("{prefix}{}", self.count)
    }

    fn token(&mut self, is_literal: bool, binding: Option<&str>) -> String {
        let mut name = self.fresh("T");
        if is_literal {
            name = format!("{name:?}");
        } else {
            self.statements += &format!("token {name} = r\"{name}\";\n");
        }
        self.bindings.insert(name.clone(), binding.map(String::from));
        name
    }

    /// Symbols in a row, which may have bindings of their own, and perhaps a literal after them.
    fn row(&mut self, most: usize, may_bind: bool, outer: Option<&str>, depth: usize) -> String {
        let mut names = vec!["a", "b", "c", "d"];
        self.rng.shuffle(&mut names);
        let mut row = String::new();
        for _ in 0..self.rng.usize(1..=most) {
            let own = names.pop().filter(|_| may_bind && self.rng.bool());
            row.extend(own.map(|name| format!("{name}:")));
            row += &(self.symbol(outer.or(own), depth) + " ");
        }
        if self.rng.bool() { row + &self.token(true, None) } else { row }
    }

    fn symbol(&mut self, binding: Option<&str>, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.token(false, binding) };
        match self.rng.usize(..8) {
            0 => format!("({})+", self.symbol(binding, depth)),
            1 => format!("({} ** {})", self.symbol(binding, depth), self.token(false, None)),
            2 => {
                format!("({} | {})", self.row(2, false, binding, depth), self.token(true, binding))
            }
            3 => {
                let (name, row) = (self.fresh("Inlined"), self.row(3, true, binding, depth));
                self.statements += &format!("#[inline] {name} -> {row};\n");
                name
            }
            4 => self.token(false, binding),
            _ => format!("{}?", self.symbol(binding, depth)),
        }
    }
}

/// Adds the tokens of a random phrase, with the fields that a tree would give them.
fn derive(
    model: &Model,
    rule: Nonterminal,
    outer: usize,
    rng: &mut Rng,
    out: &mut Vec<(Symbol, usize)>,
) {
    let id = *rng.choice(model.grammar.alternatives(rule)).unwrap();
    let is_passed = model.outline.phrases[id.index()] == Phrase::Passed;
    let slots = &model.outline.slots[id.index()];
    for (&symbol, &Slot { inherits, field }) in model.grammar.production(id).rhs.iter().zip(slots) {
        let field = if is_passed || (inherits && outer != 0) { outer } else { field };
        match symbol.nonterminal() {
            Some(inner) => derive(model, inner, field, rng, out),
            None => out.push((symbol, field)),
        }
    }
}

#[test]
fn each_token_has_the_field_of_its_binding() {
    let mut bound = 0;
    for seed in 0..200 {
        let (rng, bindings) = (Rng::with_seed(seed), HashMap::new());
        let mut writer = Writer { rng, statements: String::new(), bindings, count: 0 };
        let row = writer.row(6, true, None, 3);
        let text = format!("#![tree(ast)] S -> {row};\n{}", writer.statements);
        let model = model(&text);
        let (views, methods) = (&model.views.as_ref().unwrap().views, methods(view(&model, "S")));
        for _ in 0..20 {
            let mut tokens = Vec::new();
            derive(&model, model.grammar.entries()[0], 0, &mut writer.rng, &mut tokens);
            for &(token, field) in &tokens {
                let (name, method) =
                    (model.grammar.name(token), methods.iter().find(|it| it.field == field));
                let expected = writer.bindings[name].as_ref().map(|name| format!("r#{name}"));
                assert_eq!(method.map(|it| it.item.name.to_string()), expected, "{name} in {text}");
                let Some(method) = method else { continue };
                let count = tokens.iter().filter(|&&(_, other)| other == field).count();
                assert!(method.is_repeated || count == 1, "{name} in {text}");
                assert!(
                    method.view.is_none_or(|it| views[it].item.name == format!("r#{name}")),
                    "{text}"
                );
                bound += 1;
            }
        }
    }
    assert!(bound > 5000, "{bound}");
}

/// The lines of an item's documentation, joined by `/`.
fn docs(item: &Item) -> String {
    let tokens = Vec::from_iter(item.docs.clone());
    let line = |attribute: &[_]| {
        let [_, proc_macro2::TokenTree::Group(brackets)] = attribute else {
            panic!("{}", item.docs)
        };
        let text = brackets.stream().into_iter().skip(2).collect();
        syn::parse2::<syn::LitStr>(text).unwrap().value().trim().replace("\n ", "/")
    };
    tokens.chunks(2).map(line).collect::<Vec<_>>().join("/")
}

#[test]
fn views_have_the_grammars_doc_comments() {
    let model = model(
        r##"
        #![tree(ast)]
        /// A word.
        token Name = r"[a-z]+";
        /// A remark.
        skip Comment = "#";
        /// A value.
        Expr ->
            /// A call.
            #[node(Call)] callee:Name "("
                /// What it is given.
                arguments:Expr* ")"
            /// A variable.
            | Name;
        "##,
    );
    let call = r#"A call.//```text/Expr -> callee:Name "(" arguments:Expr* ")"/```"#;
    assert_eq!(docs(&view(&model, "Call").item), call);
    assert_eq!(docs(&view(&model, "Name").item), "A word.//The token `Name`.");
    assert!(docs(&view(&model, "Comment").item).starts_with("A remark.//"));
    assert!(docs(&methods(view(&model, "Call"))[1].item).starts_with("What it is given.//"));

    let View { item, body: Body::Enum(variants) } = view(&model, "Expr") else { panic!() };
    assert!(docs(item).starts_with("A value.//```text/"));
    assert_eq!(docs(&variants[0].item), call);
    assert!(docs(&variants[1].item).starts_with("A variable.//"));
}

#[test]
fn the_names_of_bindings_have_a_limit() {
    let grammar =
        |count| format!("#![tree(ast)] S -> {};", each(count, |at| format!("x{at}:\"x\"")));
    assert_eq!(methods(view(&model(&grammar(2047)), "S")).len(), 2047);
    assert!(matches!(&titles(&grammar(2049))[..], [only] if only.contains("limit of 2047")));
    model(&grammar(2049).replace("#![tree(ast)]", ""));
}

#[test]
fn enums_nest_no_deeper_than_the_compiler_lays_out() {
    let rules = each(3000, |at| format!("R{at} -> R{} | \"x\" \"{at}\";", at + 1));
    let model = model(&format!("#![tree(ast)] {rules} R3000 -> \"x\";"));
    let views = &model.views.as_ref().unwrap().views;
    let inner = |view: &&View| match &view.body {
        Body::Enum(variants) => variants[0].view.map(|inner| &views[inner]),
        Body::Struct { .. } => None,
    };
    let levels = views.iter().map(|view| std::iter::successors(Some(view), inner).count());
    assert_eq!(levels.max(), Some(65));
}
