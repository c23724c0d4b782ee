//! Prints the most heap memory, in bytes, that parsing standard input takes: as expressions that are
//! read first, or with the argument `stream` as JSON lines from the reader.
//!
//! The values are plain numbers, so all of it is the parser's own. Counting slows allocation, which
//! is why this is not done in the program that measures time.

use std::hint::black_box;
use std::{env, io};

use suite::{Failure, expression, streams};

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

fn main() -> Result<(), Failure> {
    let is_stream = env::args().nth(1).is_some_and(|it| it == "stream");
    let text = if is_stream { String::new() } else { io::read_to_string(io::stdin())? };
    HEAP.reset_peak_usage();
    let before = HEAP.current_usage();
    if is_stream {
        black_box(streams::Lines.parser().parse_reader(io::stdin()).map_err(|e| e.to_string())?);
    } else {
        black_box(expression::OnText.parse(&text).map_err(|e| e.to_string())?);
    }
    println!("{}", HEAP.peak_usage() - before);
    Ok(())
}
