//! Prints the most heap memory, in bytes, that evaluating standard input takes.
//!
//! The values are plain numbers, so all of it is the parser's own. Counting slows allocation, which
//! is why this is not done in the program that measures time.

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::io::read_to_string(std::io::stdin())?;
    HEAP.reset_peak_usage();
    let before = HEAP.current_usage();
    std::hint::black_box(suite::expression::OnText.parse(&text).map_err(|e| e.to_string())?);
    let peak = HEAP.peak_usage() - before;
    println!("{peak}");
    Ok(())
}
