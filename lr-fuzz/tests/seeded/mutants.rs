//! A stand-in for libFuzzer that needs no tools: seeded edits of a target's own seeds.

use std::fs;
use std::panic::catch_unwind;

use fastrand::Rng;

use crate::ROOT;

/// Runs a target on its seeds in the folder `fuzz`, and on `count` mutants of them. The target
/// returns whether its input was sound; unless both kinds occur, the run proves little.
pub(crate) fn try_out(name: &str, count: usize, target: fn(&[u8]) -> bool) {
    let files = fs::read_dir(format!("{ROOT}/fuzz/seeds/{name}")).unwrap();
    let mut seeds: Vec<_> = files.map(|file| fs::read(file.unwrap().path()).unwrap()).collect();
    seeds.sort();
    let dictionary = fs::read_to_string(format!("{ROOT}/fuzz/dictionaries/{name}.dict")).unwrap();
    let words: Vec<_> = dictionary.lines().filter_map(word).collect();

    let run = |input: &[u8]| {
        catch_unwind(|| target(input))
            .unwrap_or_else(|_| panic!("on b\"{}\"", input.escape_ascii()))
    };
    let mut rng = Rng::with_seed(9);
    let mutants = (0..count).map(|index| mutate(&mut rng, &seeds[index % seeds.len()], &words));
    let sound = seeds.iter().cloned().chain(mutants).filter(|input| run(input)).count();
    assert!(seeds.len() < sound && sound < count, "{sound} of {count} inputs were sound");
}

/// The bytes of a line of a libFuzzer dictionary, which has the escapes `\\`, `\"` and `\xFF`.
fn word(line: &str) -> Option<Vec<u8>> {
    let mut rest = line.strip_prefix('"')?.strip_suffix('"')?;
    let mut bytes = Vec::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (byte, length) = match escape.as_bytes()[0] {
            b'x' => (u8::from_str_radix(&escape[1..3], 16).unwrap(), 3),
            itself => (itself, 1),
        };
        bytes.extend(plain.bytes().chain([byte]));
        rest = &escape[length..];
    }
    bytes.extend(rest.bytes());
    Some(bytes)
}

/// The seed with a few of its pieces, which end at spaces, deleted, replaced or added to.
fn mutate(rng: &mut Rng, seed: &[u8], words: &[Vec<u8>]) -> Vec<u8> {
    let mut pieces: Vec<_> = seed.split_inclusive(u8::is_ascii_whitespace).collect();
    for _ in 0..rng.usize(1..=3) {
        let at = rng.usize(..pieces.len());
        let other = pieces[rng.usize(..pieces.len())];
        match rng.u8(..5) {
            0 => pieces[at] = b"",
            1 => pieces[at] = &pieces[at][..rng.usize(..=pieces[at].len())],
            2 => pieces[at] = other,
            3 => pieces.insert(at, other),
            _ => pieces.insert(at, &words[rng.usize(..words.len())]),
        }
    }
    pieces.concat()
}
