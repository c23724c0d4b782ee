//! The module of `#![tree(..)]`.
//!
//! The views have the grammar's names, which may be `Node` or `Option`. So what they use is imported under
//! names that begin with `__`, which also keeps the output short.

use lr_syntax::model::{Header, Model};
use lr_syntax::views::{Body, Item, Method, Variant, View, ViewId, Views};
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::quote;

use super::code::located_at;

/// The module, if the grammar asks for one.
pub(super) fn module(header: &Header, model: &Model) -> Option<TokenStream> {
    let (mut name, Views { kinds, views }) = (header.tree.clone()?, model.views.as_ref()?);
    name.set_span(located_at(name.span()));
    let (visibility, fingerprint) = (&header.item.vis, model.outline.fingerprint());
    let doc = format!(" Typed views on the trees of `{}`.", header.item.ident);
    let (imports, kind) = (imports(&header.crate_path), kind(kinds));
    let emitter = Emitter { views };
    let views = views.iter().map(|view| emitter.view(view));
    Some(quote! {
        #[doc = #doc]
        #visibility mod #name {
            #imports
            const __GRAMMAR: ::core::primitive::u32 = #fingerprint;
            #kind
            #(#views)*
        }
    })
}

/// The path of the crate was written for the scope around the module.
fn imports(krate: &TokenStream) -> TokenStream {
    let mut rest = krate.clone().into_iter();
    let (outer, krate) = match rest.next() {
        Some(TokenTree::Ident(first)) if first == "self" => (None, quote!(super #(#rest)*)),
        Some(TokenTree::Ident(first)) if first == "super" => (None, quote!(super::#krate)),
        Some(TokenTree::Ident(first)) if first == "crate" || first == "$crate" => {
            (None, krate.clone())
        }
        Some(TokenTree::Punct(_)) => (None, krate.clone()),
        _ => (
            Some(quote!(
                use super::*;
            )),
            krate.clone(),
        ),
    };
    quote! {
        #outer
        use ::core::option::Option as __Option;
        use #krate::{
            __private::view as __view, Node as __Node, SourceText as __SourceText, Span as __Span,
        };
    }
}

fn derives() -> TokenStream {
    quote! {
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
        )]
    }
}

fn kind(kinds: &[Item]) -> TokenStream {
    let (derives, names) = (derives(), kinds.iter().map(|kind| &kind.name));
    let variants = kinds.iter().map(|Item { name, docs }| quote!(#docs #name));
    quote! {
        /// What a node is in the grammar: a rule, a `#[node]`, a token or a named `skip`.
        #derives
        pub enum Kind { #(#variants),* }

        impl Kind {
            /// The kind of a node, also if a repair has inserted or deleted it. Unnamed trivia, input
            /// that is no token, and the nodes of other grammars have none.
            #[inline]
            pub fn of(node: __Node<'_>) -> __Option<Self> {
                __view::kind(node, __GRAMMAR, &[#(Self::#names),*])
            }
        }
    }
}

struct Emitter<'a> {
    views: &'a [View],
}

impl Emitter<'_> {
    fn view(&self, View { item: Item { name, docs }, body }: &View) -> TokenStream {
        let (definition, cast_arms, node, methods) = match body {
            Body::Struct { forms, methods } => {
                let pattern = pattern(forms);
                (
                    quote!(struct #name<'tree> { node: __Node<'tree> }),
                    quote!(#pattern => __Option::Some(Self { node }),),
                    quote!(self.node),
                    methods.iter().map(|method| self.method(method)).collect(),
                )
            }
            Body::Enum(variants) => {
                let declared =
                    variants.iter().map(|Variant { item: Item { name, docs }, view, .. }| {
                        let ty = self.ty(*view);
                        quote!(#docs #name(#ty))
                    });
                let node_arms = variants.iter().map(node_arm);
                (
                    quote!(enum #name<'tree> { #(#declared),* }),
                    variants.iter().map(|variant| self.cast_arm(variant)).collect(),
                    quote!(match self { #(#node_arms)* }),
                    TokenStream::new(),
                )
            }
        };
        let derives = derives();
        quote! {
            #docs
            #derives
            pub #definition

            impl<'tree> #name<'tree> {
                /// The view of a node, if that is one of these and no repair has made it up or deleted it.
                #[inline]
                pub fn cast(node: __Node<'tree>) -> __Option<Self> {
                    match __view::form(node, __GRAMMAR) {
                        #cast_arms
                        _ => __Option::None,
                    }
                }

                /// The node that this is a view of.
                #[inline]
                pub fn node(self) -> __Node<'tree> {
                    #node
                }

                /// The input that it covers.
                #[inline]
                pub fn span(self) -> __Span {
                    self.node().span()
                }

                /// Its piece of the source that the tree was made from.
                #[inline]
                #[track_caller]
                pub fn text<S: __SourceText + ?::core::marker::Sized>(self, source: &S) -> &S::Slice {
                    self.node().text(source)
                }

                #methods
            }
        }
    }

    fn method(
        &self,
        Method { item: Item { name, docs }, field, view, is_repeated }: &Method,
    ) -> TokenStream {
        let (ty, field) = (self.ty(*view), Literal::usize_unsuffixed(*field));
        let (result, body) = if *is_repeated {
            let cast = self.cast(*view).unwrap_or_else(|| quote!(__view::real));
            (
                quote!(impl ::core::iter::Iterator<Item = #ty> + ::core::clone::Clone),
                quote!(__view::all(self.node, #field, #cast)),
            )
        } else {
            (quote!(__Option<#ty>), self.then_cast(quote!(__view::one(self.node, #field)), *view))
        };
        quote! {
            #docs
            #[inline]
            pub fn #name(self) -> #result {
                #body
            }
        }
    }

    fn cast_arm(
        &self,
        Variant { item: Item { name, .. }, forms, holds_symbol, view }: &Variant,
    ) -> TokenStream {
        let pattern = pattern(forms);
        if *holds_symbol {
            let symbol = self.then_cast(quote!(__view::symbol(node)), *view);
            return quote!(#pattern => #symbol.map(Self::#name),);
        }
        let held = view.map(|view| &self.views[view].item.name);
        let held = held.map_or_else(|| quote!(node), |view| quote!(#view { node }));
        quote!(#pattern => __Option::Some(Self::#name(#held)),)
    }

    /// Code that turns an optional node into an optional view.
    fn then_cast(&self, node: TokenStream, view: Option<ViewId>) -> TokenStream {
        match self.cast(view) {
            Some(cast) => quote!(#node.and_then(#cast)),
            None => node,
        }
    }

    fn cast(&self, view: Option<ViewId>) -> Option<TokenStream> {
        let name = &self.views[view?].item.name;
        Some(quote!(#name::cast))
    }

    fn ty(&self, view: Option<ViewId>) -> TokenStream {
        let name = view.map(|view| &self.views[view].item.name);
        name.map_or_else(|| quote!(__Node<'tree>), |name| quote!(#name<'tree>))
    }
}

fn node_arm(Variant { item: Item { name, .. }, holds_symbol, view, .. }: &Variant) -> TokenStream {
    let held = if view.is_some() { quote!(held.node()) } else { quote!(held) };
    let node = if *holds_symbol { quote!(__view::phrase(#held)) } else { held };
    quote!(Self::#name(held) => #node,)
}

fn pattern(forms: &[usize]) -> TokenStream {
    let forms = forms.iter().map(|&form| Literal::usize_unsuffixed(form));
    quote!(#(#forms)|*)
}
