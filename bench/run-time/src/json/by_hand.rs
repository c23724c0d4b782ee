//! JSON by recursive descent straight on the bytes. It passes strings and indentation a word of
//! eight bytes at a time.

use suite::json::Value;

pub fn parse(text: &str) -> Option<Value<'_>> {
    let mut parser = Parser { text, at: 0 };
    let value = parser.value()?;
    parser.peek();
    (parser.at == text.len()).then_some(value)
}

struct Parser<'a> {
    text: &'a str,
    /// The first byte that has not been read.
    at: usize,
}

impl<'a> Parser<'a> {
    /// A byte, or 0 past the end.
    #[inline(always)]
    fn byte(&self, at: usize) -> u8 {
        self.text.as_bytes().get(at).copied().unwrap_or(0)
    }

    /// Eight bytes with the first as the lowest, and 0 for those past the end.
    #[inline(always)]
    fn word(&self, at: usize) -> u64 {
        let rest = &self.text.as_bytes()[at..];
        match rest.first_chunk() {
            Some(&bytes) => u64::from_le_bytes(bytes),
            None => rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
        }
    }

    /// Passes whitespace, and returns the byte after it.
    #[inline(always)]
    fn peek(&mut self) -> u8 {
        loop {
            match self.byte(self.at) {
                byte @ b'!'.. => return byte,
                b' ' | b'\t' | b'\r' => self.at += 1,
                b'\n' => self.at = self.find(self.at + 1, |word| word ^ repeated(b' ')),
                byte => return byte,
            }
        }
    }

    /// Passes whitespace and one byte, and returns that.
    #[inline(always)]
    fn next(&mut self) -> u8 {
        let byte = self.peek();
        self.at += 1;
        byte
    }

    /// The first byte from `at` on in which `mark` leaves a bit set. It must mark a 0.
    #[inline(always)]
    fn find(&self, mut at: usize, mark: impl Fn(u64) -> u64) -> usize {
        loop {
            match mark(self.word(at)) {
                0 => at += 8,
                marks => return at + marks.trailing_zeros() as usize / 8,
            }
        }
    }

    #[inline(always)]
    fn value(&mut self) -> Option<Value<'a>> {
        Some(match self.peek() {
            b'"' => Value::String(self.string()?),
            b'[' => Value::Array(self.list(b']', Self::value)?),
            b'{' => Value::Object(self.list(b'}', Self::member)?),
            b'n' => self.keyword(b"null").map(|()| Value::Null)?,
            b't' => self.keyword(b"true").map(|()| Value::Bool(true))?,
            b'f' => self.keyword(b"false").map(|()| Value::Bool(false))?,
            _ => Value::Number(self.number()?),
        })
    }

    #[inline(always)]
    fn member(&mut self) -> Option<(&'a str, Value<'a>)> {
        (self.peek() == b'"').then_some(())?;
        let key = self.string()?;
        (self.next() == b':').then_some(())?;
        Some((key, self.value()?))
    }

    /// The items between the bracket that comes next and `closing`.
    #[inline(never)]
    fn list<T>(&mut self, closing: u8, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        self.at += 1;
        if self.peek() == closing {
            self.at += 1;
            return Some(Vec::new());
        }
        let mut items = Vec::with_capacity(4);
        loop {
            items.push(item(self)?);
            match self.next() {
                b',' => {}
                byte => return (byte == closing).then_some(items),
            }
        }
    }

    #[inline(always)]
    fn keyword(&mut self, word: &[u8]) -> Option<()> {
        self.text.as_bytes()[self.at..].starts_with(word).then(|| self.at += word.len())
    }

    #[inline(always)]
    fn string(&mut self) -> Option<&'a str> {
        let (start, mut at) = (self.at, self.at + 1);
        loop {
            at = self.find(at, |word| {
                below(word, b' ')
                    | below(word ^ repeated(b'"'), 1)
                    | below(word ^ repeated(b'\\'), 1)
            });
            match self.byte(at) {
                b'"' => break,
                b'\\' => at += self.escape_length(at)?,
                _ => return None,
            }
        }
        self.at = at + 1;
        Some(&self.text[start..self.at])
    }

    #[inline(always)]
    fn escape_length(&self, at: usize) -> Option<usize> {
        match self.byte(at + 1) {
            b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => Some(2),
            b'u' => (at + 2..at + 6).all(|at| self.byte(at).is_ascii_hexdigit()).then_some(6),
            _ => None,
        }
    }

    #[inline(always)]
    fn number(&mut self) -> Option<f64> {
        let (start, mut at) = (self.at, self.at);
        // Rust 1.95 has optimised `at += usize::from(..)` wrongly in such a parser, so signs use `if`.
        if self.byte(at) == b'-' {
            at += 1;
        }
        at = if self.byte(at) == b'0' { at + 1 } else { self.digits(at)? };
        if self.byte(at) == b'.' {
            at = self.digits(at + 1)?;
        }
        if matches!(self.byte(at), b'e' | b'E') {
            at += 1;
            if matches!(self.byte(at), b'+' | b'-') {
                at += 1;
            }
            at = self.digits(at)?;
        }
        self.at = at;
        self.text[start..at].parse().ok()
    }

    /// The end of the digits at `start`, if there are any.
    #[inline(always)]
    fn digits(&self, start: usize) -> Option<usize> {
        let mut end = start;
        while self.byte(end).is_ascii_digit() {
            end += 1;
        }
        (end > start).then_some(end)
    }
}

#[inline(always)]
const fn repeated(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// Marks the first byte of the word that is less than `limit`, and none before it. The limit is at
/// most 128.
#[inline(always)]
const fn below(word: u64, limit: u8) -> u64 {
    word.wrapping_sub(repeated(limit)) & !word & repeated(0x80)
}
