//! Parses JSON from standard input, and prints the error if there is one.

use json_grammar::{Value, json};

json!(Json on text);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::io::read_to_string(std::io::stdin())?;
    std::hint::black_box(Json.parse(&text).map_err(|error| error.to_string())?);
    Ok(())
}
