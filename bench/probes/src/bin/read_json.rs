//! Parses JSON from standard input, and prints the error if there is one.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::io::read_to_string(std::io::stdin())?;
    std::hint::black_box(suite::json::OnText.parse(&text).map_err(|error| error.to_string())?);
    Ok(())
}
