//! Input that arrives in chunks. The oracle is `parse` on the whole of it.

mod cuts;
mod json;
mod limit;
mod promptness;
mod reader;

use rightmost::{Error, ErrorKind, Location, Span};

/// All that a user can learn of an error.
type Gist = (String, ErrorKind, Span, Option<Location>, Vec<&'static str>, bool);

fn gist(error: Error) -> Gist {
    let (message, expected) = (error.to_string(), error.expected().collect());
    (message, error.kind(), error.span(), error.location(), expected, error.is_incomplete())
}

/// Cuts some bytes into chunks of random lengths up to `longest`, of which some are empty.
fn chunks<'a>(mut rest: &'a [u8], longest: usize, random: &mut fastrand::Rng) -> Vec<&'a [u8]> {
    let mut chunks = Vec::new();
    while !rest.is_empty() {
        let chunk;
        (chunk, rest) = rest.split_at(random.usize(..=longest.min(rest.len())));
        chunks.push(chunk);
    }
    chunks
}

/// What a parser makes of some chunks.
macro_rules! streamed {
    ($parser:expr, $chunks:expr) => {{
        let mut stream = $parser.stream();
        $chunks.into_iter().try_for_each(|chunk| stream.feed(chunk)).and_then(|()| stream.finish())
    }};
}
use streamed;

/// Asserts that a stream gives what `parse` does, whether its input comes byte by byte, in two
/// chunks or at random. Returns that.
macro_rules! agree {
    ($parser:expr, $input:expr) => {{
        let (input, random) = ($input, &mut fastrand::Rng::with_seed(0));
        let (whole, bytes): (_, &[u8]) =
            ($parser.parse(input).map_err(crate::gist), input.as_ref());
        let mut ways = vec![Vec::from_iter(bytes.chunks(1)), vec![bytes]];
        ways.extend([3, 20, 300].map(|longest| crate::chunks(bytes, longest, random)));
        let halves = (1..bytes.len()).step_by(1 + bytes.len() / 50).map(|at| bytes.split_at(at));
        ways.extend(halves.map(|(first, second)| vec![first, second]));
        for chunks in ways {
            let streamed = crate::streamed!($parser, &chunks).map_err(crate::gist);
            let shown = || Vec::from_iter(chunks.iter().map(|it| it.escape_ascii().to_string()));
            assert_eq!(streamed, whole, "in the chunks {:?}", shown());
        }
        whole
    }};
}
use agree;
