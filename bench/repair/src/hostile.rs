//! What `check` costs on inputs that are nothing but trouble, at two sizes.

use std::error::Error;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use fastrand::Rng;
use lr_testkit::lua::mutate::VOCABULARY;
use lua::Lua;

/// Makes an input of about so many bytes.
type Generator = fn(usize) -> String;

const INPUTS: [(&str, Generator); 4] = [
    ("opening parentheses", |bytes| "(".repeat(bytes - 1)),
    ("random tokens", random_tokens),
    ("an error on each line", |bytes| "x = f(a, b c) + 1\n".repeat(bytes / 18)),
    ("errors on top of right recursion", |bytes| {
        format!("x = {}1", "a ^ b ) ^ c ^ ".repeat(bytes / 14))
    }),
];

fn random_tokens(bytes: usize) -> String {
    let (mut rng, mut text) = (Rng::with_seed(1), String::new());
    let words: Vec<_> = VOCABULARY.split(' ').collect();
    while text.len() < bytes {
        text.extend([words[rng.usize(..words.len())], " "]);
    }
    text
}

/// Prints the table. Each row comes from a process of its own, so that its memory is its own.
pub(crate) fn table() -> Result<(), Box<dyn Error>> {
    println!("| Input | Bytes | Errors | Time | Peak memory |\n|---|---|---|---|---|");
    for (name, _) in INPUTS {
        for bytes in ["100000", "1000000"] {
            if !Command::new(env::current_exe()?)
                .args(["--hostile", name, bytes])
                .status()?
                .success()
            {
                return Err(format!("checking {bytes} bytes of {name} failed").into());
            }
        }
    }
    Ok(())
}

pub(crate) fn row(name: &str, bytes: &str) -> Result<(), Box<dyn Error>> {
    let (_, generate) = INPUTS.iter().find(|input| input.0 == name).ok_or("no such input")?;
    let text = generate(bytes.parse::<usize>()?.max(1));
    let start = Instant::now();
    let errors = Lua.parser().check(&text).len();
    let time = start.elapsed().as_secs_f64();
    let memory = peak_kibibytes().map_or("unknown".into(), |peak| format!("{} MiB", peak / 1024));
    println!("| {name} | {bytes} | {errors} | {time:.2} s | {memory} |");
    Ok(())
}

/// Only Linux tells.
fn peak_kibibytes() -> Option<usize> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse().ok()
}
