//! What the model says of the tokens that a repair inserts.

use lr_syntax::model::{Model, Token};

use crate::model;

fn token<'m>(model: &'m Model, name: &str) -> &'m Token {
    model.tokens.iter().find(|token| token.display == name).unwrap()
}

fn missing(model: &Model, name: &str) -> Option<String> {
    token(model, name).missing.as_ref().map(|it| it.code.tokens.to_string())
}

#[test]
fn a_missing_value_may_read_the_struct_and_the_span() {
    for lexer in [r#"r"[0-9]+" => 1;"#, "Some(n) => n; type Token = Option<usize>;"] {
        let model = model(&format!("#[missing(self.at($span))] token N: usize = {lexer} S -> N;"));
        let missing = token(&model, "N").missing.as_ref().unwrap();
        assert!(missing.span.is_some() && missing.text.is_none());
        assert!(missing.code.usage.receiver.is_some());
        assert_eq!(missing.code.ty.to_string(), "usize");
    }
}

#[test]
fn a_missing_value_goes_with_the_action() {
    let model = model(
        r#"
        #[missing(0)] token N: u8 = r"[0-9]+" => 9;
        token Same = N if true;
        #[missing(1)] token Other = N if true;
        token Own: i8 = N if true => 9;
        token W: u8 = "w" => 9;
        mode M { #[missing(2)] token W; }
        S -> N Same Other Own W;"#,
    );
    let values = ["N", "Same", "Other", "Own", "W"].map(|name| missing(&model, name));
    assert_eq!(
        values,
        [Some("0"), Some("0"), Some("1"), None, Some("2")].map(|it| it.map(Into::into))
    );
}

#[test]
fn only_a_literal_has_a_text_of_its_own() {
    let model = model(
        r#"
        #![ignore_case]
        token Arrow = "->";
        token Name = r"[a-z]+";
        #[scan(f)] token Fence = "~";
        token Special = Arrow if true;
        S -> "If" "if" Arrow Name Fence Special;"#,
    );
    let texts = [r#""If""#, "Arrow", "Special", "Name", "Fence"];
    let texts = texts.map(|name| token(&model, name).literal.as_deref());
    assert_eq!(texts, [Some(&b"If"[..]), Some(b"->"), Some(b"->"), None, None]);
}
