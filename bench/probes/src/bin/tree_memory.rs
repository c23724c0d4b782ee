//! Prints the bytes for each node that the concrete trees of the Lua files hold on the heap, and then the
//! most that building them takes.

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

fn main() -> Result<(), suite::Failure> {
    let input = suite::lua::input().ok_or("there is no Lua")?;
    let (mut nodes, mut held, mut peak) = (0, 0, 0);
    for text in input.texts()? {
        HEAP.reset_peak_usage();
        let before = HEAP.current_usage();
        let tree = lua::parser().tree(text).value.ok_or("a file has no tree")?;
        held += HEAP.current_usage() - before + size_of_val(&tree);
        peak += HEAP.peak_usage() - before;
        nodes += tree.root().descendants().count();
    }
    println!("{} {}", held as f64 / nodes as f64, peak as f64 / nodes as f64);
    Ok(())
}
