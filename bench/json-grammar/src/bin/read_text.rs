//! What `read_json` does apart from parsing.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::io::read_to_string(std::io::stdin())?;
    std::hint::black_box(text);
    Ok(())
}
