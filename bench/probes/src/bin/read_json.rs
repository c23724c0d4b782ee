//! Parses JSON from standard input, and prints the error if there is one.

#[path = "../../../run-time/src/json/by_rightmost.rs"]
mod by_rightmost;
#[path = "../../../run-time/src/json/value.rs"]
mod value;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::io::read_to_string(std::io::stdin())?;
    std::hint::black_box(by_rightmost::Json.parse(&text).map_err(|error| error.to_string())?);
    Ok(())
}
