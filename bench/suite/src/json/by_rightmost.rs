//! JSON by Rightmost.

use json_grammar::{Value, json};

use super::token::Token;

json!(OnText on text);
json!(OnLogos on logos);
json!(RecoveringOnText on text | error => Value::Null);
json!(RecoveringOnLogos on logos | error => Value::Null);
