//! Parses a float from standard input, as any JSON parser must.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::io::read_to_string(std::io::stdin())?;
    std::hint::black_box(text.parse::<f64>()?);
    Ok(())
}
