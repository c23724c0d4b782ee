//! `type Input`, and the byte strings that need it.

use lr_core::lexer::Unit;

use super::Scope;
use crate::ast::{Atom, File, Form, Lexical, Literal, Symbol};
use crate::diagnostic::{Diagnostics, error_at};

impl Scope<'_> {
    pub(super) fn declare_input(&mut self, diagnostics: &mut Diagnostics) {
        let file = self.file;
        self.context.unit = file.unit();
        if let Some((_, span)) = file.input {
            diagnostics.take(self.needs_built_in_lexer("type Input", span));
        }
        // One statement mends them all, so only one is reported.
        if file.unit() == Unit::Character
            && let Some(first) = self.literals().find(|it| it.unit == Unit::Byte)
        {
            let advice = match file.input {
                _ if self.has_own_lexer() => "it only names a token, so leave out the `b`",
                Some(_) => "declare `type Input = [u8];` in place of `str`, or leave out the `b`",
                None => "add `type Input = [u8];` to read bytes, or leave out the `b`",
            };
            let error = error_at(first.span, "this is a byte string, but the input is not bytes");
            diagnostics.push(error.help(advice));
        }
    }

    /// Every pattern of the built-in lexer, and then every literal that names a token.
    fn literals(&self) -> impl Iterator<Item = &Literal> {
        let mut literals: Vec<_> = self.file.patterns.iter().map(|it| &it.text).collect();
        for statement in self.file.lexical.iter().filter(|_| !self.has_own_lexer()) {
            match statement {
                Lexical::Token(token) => {
                    literals.extend(token.pattern.iter().flat_map(|it| &it.text));
                    literals.extend(token.guard().and_then(|it| it.base.as_ref()?.literal()));
                }
                Lexical::Skip(skip) => literals.extend(&skip.patterns),
            }
        }
        literals.into_iter().chain(atoms(self.file).into_iter().filter_map(Atom::literal))
    }
}

/// All that names a token, a rule or a level.
fn atoms(file: &File) -> Vec<&Atom> {
    let mut atoms = Vec::new();
    for statement in &file.lexical {
        if let Lexical::Token(token) = statement {
            atoms.push(&token.name);
        }
    }
    for alternative in file.rules.iter().flat_map(|rule| &rule.alternatives) {
        alternative.symbols.iter().for_each(|symbol| add_atoms(symbol, &mut atoms));
        atoms.extend(&alternative.precedence);
        atoms.extend(alternative.directives.iter().flat_map(|directive| &directive.tokens));
    }
    for example in &file.explanations {
        example.prefix.iter().chain(&example.refused.0).for_each(|it| add_atoms(it, &mut atoms));
    }
    for insertion in &file.insertions {
        atoms.push(&insertion.token);
        atoms.extend(insertion.triggers.iter().filter_map(|trigger| trigger.token()));
    }
    atoms.extend(file.layout.iter().flat_map(|layout| layout.brackets.as_flattened()));
    atoms.extend(file.levels.iter().flat_map(|level| &level.members));
    atoms.extend(file.soft.iter().map(|(token, _)| token));
    atoms
}

fn add_atoms<'f>(symbol: &'f Symbol, atoms: &mut Vec<&'f Atom>) {
    match &symbol.form {
        Form::Atom(atom) => atoms.push(atom),
        _ => symbol.parts().into_iter().for_each(|part| add_atoms(part, atoms)),
    }
}
