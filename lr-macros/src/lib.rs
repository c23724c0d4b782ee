//! The `grammar!` macro. Use it through the `rightmost` crate, which documents it.

mod diagnostic;
mod emit;

use emit::Checked;
use lr_syntax::Source;
use proc_macro::TokenStream;

/// Turns a grammar into a parser.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    let Source { header, model, mut diagnostics } = lr_syntax::read(input.into());

    let checked = model.map(|model| {
        let report = lr_core::check::check(&model.grammar, model.lexer.as_ref(), &model.options());
        diagnostics.extend(report.findings.iter().filter_map(|finding| model.locate(finding)));
        let table = report.table.as_ref().filter(|_| !report.has_errors());
        let explained = table.map_or(Ok(None), |table| model.explain(table));
        let explanations = explained.unwrap_or_else(|errors| {
            diagnostics.extend(errors);
            None
        });
        Checked { model, report, explanations }
    });

    // A faulty grammar still declares its struct, so that its users raise no further errors.
    let mut output = emit::parser(&header, checked.as_ref());
    output.extend(diagnostics.iter().map(diagnostic::to_tokens));
    output.into()
}
