//! JSON by Rightmost, on its default settings.

use super::value::Value;

rightmost::grammar! {
    pub struct Json;

    skip r"[ \t\r\n]+";
    token Number: f64 = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => $text.parse()?;
    token Text = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    Element: Value<'input>
        -> "null" => Value::Null
         | "true" => Value::Bool(true)
         | "false" => Value::Bool(false)
         | Number => Value::Number($1)
         | Text => Value::String($1)
         | "[" Element ** "," "]" => Value::Array($2)
         | "{" Member ** "," "}" => Value::Object($2);
    Member: (&'input str, Value<'input>) -> Text ":" Element;
}
