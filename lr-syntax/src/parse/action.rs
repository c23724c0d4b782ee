//! Actions: the user's tokens, with a name put in place of each `$1`, `$text` and `$span`.
//!
//! The names carry the spans of what they replace, so the compiler's errors point there.

use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

use super::cursor::{Cursor, Token, stream};
use crate::ast::{Action, Binding, Input};
use crate::diagnostic::{Diagnostic, Result, counted};
use crate::limit;
use crate::types::{is_shallow, refill};

/// What an action belongs to.
#[derive(Clone, Copy)]
pub(super) enum Owner<'a> {
    Token,
    /// An alternative, with the binding of each of its symbols.
    Alternative(&'a [Option<Binding>]),
}

/// Reads all that the cursor has left, which follows a `=>`.
pub(super) fn read(cursor: Cursor, owner: Owner) -> Result<Action> {
    if cursor.is_empty() {
        return Err(cursor.expected("an expression"));
    }
    let mut next = cursor;
    next.split_before("=>");
    if !next.is_empty() {
        return Err(Diagnostic::error(next.split(2).extent(), "this is a second action")
            .help("alternatives are set apart by `|`"));
    }
    if let [.., comma] = cursor.rest
        && comma.mark() == ','
    {
        return Err(Diagnostic::at(
            comma.span(),
            "an action ends with `|` or `;`, not with a comma",
        ));
    }
    let mut rewriter = Rewriter {
        owner,
        inputs: Vec::new(),
        spanned: Vec::new(),
        ordered: false,
        defines_macro: false,
    };
    let code = rewriter.rewrite(cursor, 0)?;
    let code = mentioning(&rewriter.spanned, code);
    Ok(Action { code, inputs: rewriter.inputs, ordered: rewriter.ordered })
}

/// The code, after a use of each of the names, which would otherwise be called unused.
fn mentioning(names: &[Ident], code: Vec<TokenTree>) -> TokenStream {
    let body = match &code[..] {
        _ if names.is_empty() => return code.into_iter().collect(),
        [TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => block.stream(),
        _ => quote!((#(#code)*)),
    };
    quote!({ #(let _ = &#names;)* #body })
}

struct Rewriter<'a> {
    owner: Owner<'a>,
    inputs: Vec<(Input, Ident)>,
    /// The bindings that `$span(name)` names.
    spanned: Vec<Ident>,
    ordered: bool,
    /// Whether `macro_rules` has been seen, which has uses of its own for `$`.
    defines_macro: bool,
}

impl Rewriter<'_> {
    fn rewrite(&mut self, mut cursor: Cursor, depth: usize) -> Result<Vec<TokenTree>> {
        let is_alone = cursor.rest.len() == 1;
        let mut trees = Vec::with_capacity(cursor.rest.len());
        while let [token] = cursor.split(1).rest {
            match &token.tree {
                TokenTree::Group(group) => {
                    if depth == limit::ACTION_NESTING {
                        let title = format!(
                            "this action is nested deeper than the limit of {depth} levels"
                        );
                        return Err(Diagnostic::at(group.span_open(), title));
                    }
                    let contents = token.contents();
                    let inner = self.rewrite(Cursor::new(&contents, group.span()), depth + 1)?;
                    let inner = inner.into_iter().collect();
                    // The compiler ignores invisible brackets that come back from a macro.
                    if group.delimiter() == Delimiter::None && !is_alone && is_operation(&contents)
                    {
                        trees.push(Group::new(Delimiter::Parenthesis, inner).into());
                    } else {
                        trees.push(refill(group, inner));
                    }
                }
                _ if token.mark() == '$' && self.dollar(&mut cursor, &mut trees)? => {}
                tree => {
                    self.ordered |=
                        token.mark() == '?' || matches!(&*token.text, "self" | "return");
                    self.defines_macro |= token.text == "macro_rules";
                    trees.push(tree.clone());
                }
            }
        }
        Ok(trees)
    }

    /// Replaces what follows a `$`, and tells whether it did.
    fn dollar(&mut self, cursor: &mut Cursor, trees: &mut Vec<TokenTree>) -> Result<bool> {
        let (dollar, span, text) = (cursor.previous, cursor.span(), cursor.text());
        let error = |title: &str| Diagnostic::error((dollar, span), title);
        if text.starts_with(|c: char| c.is_ascii_digit()) {
            cursor.split(1);
            // Rust reads `$1.0` as `$` and a float.
            let (number, field) = text.split_once('.').map_or((text, None), |(n, f)| (n, Some(f)));
            let position = self.position(number).map_err(|title| error(&title))?;
            trees.push(self.name(Input::Value(position), span));
            if let Some(field) = field {
                trees.push(located(Punct::new('.', Spacing::Alone).into(), span));
                if !field.is_empty() {
                    let index =
                        field.parse().map_err(|_| error(&format!("`{field}` is no field")))?;
                    trees.push(located(Literal::usize_unsuffixed(index).into(), span));
                }
            }
            return Ok(true);
        }
        let input = match (text, self.owner) {
            ("span", _) => {
                cursor.split(1);
                Input::Span(self.span_argument(cursor)?)
            }
            ("text", Owner::Token) => {
                cursor.split(1);
                Input::Value(0)
            }
            _ if self.defines_macro => return Ok(false),
            ("text", _) => {
                return Err(error("`$text` is only for the action of a `token`")
                    .help("the value of a literal, or of a token without an action, is its text"));
            }
            _ if cursor.at("$") => {
                return Err(error("there is no `$$`")
                    .help("an action is an expression that gives the value"));
            }
            _ if self.bound(text).is_some() => {
                return Err(error(&format!("a binding takes no `$`: write `{text}`")));
            }
            (_, Owner::Token) => return Err(error("expected `$text`, `$1` or `$span`")),
            _ => return Err(error("expected `$span`, or a position such as `$1`")),
        };
        trees.push(self.name(input, span));
        Ok(true)
    }

    /// Reads the `(2)` or `(name)` after `$span`, if there is one.
    fn span_argument(&mut self, cursor: &mut Cursor) -> Result<Option<usize>> {
        let Some(contents) = cursor.group(Delimiter::Parenthesis) else { return Ok(None) };
        let position = match &contents[..] {
            [name] if name.is_word() => self.bound(&name.text).ok_or_else(|| {
                format!("no symbol of this alternative is bound to `{}`", name.text)
            }),
            [number] if number.is_literal() => self.position(&number.text),
            _ => Err("expected a position or a binding, as in `$span(2)` or `$span(name)`".into()),
        };
        let position = position.map_err(|title| Diagnostic::at(cursor.previous, title))?;
        let binding = self
            .bindings()
            .get(position)
            .and_then(Option::as_ref)
            .filter(|_| contents[0].is_word());
        self.spanned.extend(binding.map(|binding| binding.name.ident.clone()));
        Ok(Some(position))
    }

    /// The position from zero that a number from one stands for.
    fn position(&self, number: &str) -> std::result::Result<usize, String> {
        match (number.parse(), self.owner) {
            (Ok(0), _) => Err("there is no `$0`: positions count from 1".into()),
            (Ok(1), Owner::Token) => Ok(0),
            (Ok(_), Owner::Token) => {
                Err(format!("there is no `${number}`: a token has only `$1`, its text"))
            }
            (Ok(n), Owner::Alternative(symbols)) if n <= symbols.len() => Ok(n - 1),
            (Ok(_), Owner::Alternative(symbols)) => {
                let count = counted(symbols.len(), "symbol");
                Err(format!("there is no `${number}`: the alternative has {count}"))
            }
            (Err(_), _) => Err(format!("`{number}` is no position")),
        }
    }

    fn bindings(&self) -> &[Option<Binding>] {
        if let Owner::Alternative(bindings) = self.owner { bindings } else { &[] }
    }

    fn bound(&self, name: &str) -> Option<usize> {
        self.bindings()
            .iter()
            .position(|binding| binding.as_ref().is_some_and(|b| b.name.ident == name))
    }

    /// The name for an input, which is recorded at its first use.
    fn name(&mut self, input: Input, span: Span) -> TokenTree {
        let binding = match input {
            Input::Value(position) => self.bindings().get(position).and_then(Option::as_ref),
            Input::Span(_) => None,
        };
        let earlier = self.inputs.iter().find(|(known, _)| *known == input).map(|(_, name)| name);
        if let Some(name) = binding.map(|binding| &binding.name.ident).or(earlier) {
            return located(name.clone().into(), span.resolved_at(name.span()));
        }
        let text = match (input, self.owner) {
            (Input::Value(_), Owner::Token) => "dollar_text".into(),
            (Input::Value(position), _) => format!("dollar_{}", position + 1),
            (Input::Span(None), _) => "dollar_span".into(),
            (Input::Span(Some(position)), _) => format!("dollar_span_of_{}", position + 1),
        };
        let name = Ident::new(&text, span);
        self.inputs.push((input, name.clone()));
        name.into()
    }
}

fn located(mut tree: TokenTree, span: Span) -> TokenTree {
    tree.set_span(span);
    tree
}

/// Whether the tokens are an expression that a neighbouring operator could tear apart.
fn is_operation(tokens: &[Token]) -> bool {
    use syn::Expr::{Binary, Cast, Reference, Unary};
    let tokens = stream(tokens);
    is_shallow(tokens.clone(), 0)
        && matches!(syn::parse2(tokens), Ok(Binary(_) | Cast(_) | Reference(_) | Unary(_)))
}
