//! Expressions by recursive descent straight on the bytes, with no tokens in between.

use suite::expression::actions::{digest, divide, number, variable};

pub fn parse(text: &str) -> Option<i64> {
    let mut parser = Parser { text, at: 0, byte: 0 };
    parser.advance(0);
    let mut all = 0;
    while parser.at < text.len() {
        all = digest(all, parser.or()?);
        parser.eat(b';').then_some(())?;
    }
    Some(all)
}

struct Parser<'a> {
    text: &'a str,
    /// The start of the next token.
    at: usize,
    /// The byte there, or 0 at the end.
    byte: u8,
}

impl<'a> Parser<'a> {
    #[inline(always)]
    fn byte_at(&self, at: usize) -> u8 {
        self.text.as_bytes().get(at).copied().unwrap_or(0)
    }

    /// Passes a token of this length and the whitespace after it.
    #[inline(always)]
    fn advance(&mut self, length: usize) {
        let mut at = self.at + length;
        while matches!(self.byte_at(at), b' ' | b'\t' | b'\r' | b'\n') {
            at += 1;
        }
        (self.at, self.byte) = (at, self.byte_at(at));
    }

    #[inline(always)]
    fn eat(&mut self, byte: u8) -> bool {
        let is_next = self.byte == byte;
        if is_next {
            self.advance(1);
        }
        is_next
    }

    #[inline(always)]
    fn eat_twice(&mut self, byte: u8) -> bool {
        let is_next = self.byte == byte && self.byte_at(self.at + 1) == byte;
        if is_next {
            self.advance(2);
        }
        is_next
    }

    #[inline(always)]
    fn take_while(&mut self, continues: impl Fn(u8) -> bool) -> &'a str {
        let (start, mut end) = (self.at, self.at + 1);
        while continues(self.byte_at(end)) {
            end += 1;
        }
        self.advance(end - start);
        &self.text[start..end]
    }

    fn or(&mut self) -> Option<i64> {
        let mut value = self.and()?;
        while self.eat(b'|') {
            value |= self.and()?;
        }
        Some(value)
    }

    fn and(&mut self) -> Option<i64> {
        let mut value = self.shift()?;
        while self.eat(b'&') {
            value &= self.shift()?;
        }
        Some(value)
    }

    fn shift(&mut self) -> Option<i64> {
        let mut value = self.sum()?;
        loop {
            if self.eat_twice(b'<') {
                value = value.wrapping_shl(self.sum()? as u32);
            } else if self.eat_twice(b'>') {
                value = value.wrapping_shr(self.sum()? as u32);
            } else {
                return Some(value);
            }
        }
    }

    fn sum(&mut self) -> Option<i64> {
        let mut value = self.product()?;
        loop {
            if self.eat(b'+') {
                value = value.wrapping_add(self.product()?);
            } else if self.eat(b'-') {
                value = value.wrapping_sub(self.product()?);
            } else {
                return Some(value);
            }
        }
    }

    fn product(&mut self) -> Option<i64> {
        let mut value = self.atom()?;
        loop {
            if self.eat(b'*') {
                value = value.wrapping_mul(self.atom()?);
            } else if self.eat(b'/') {
                value = divide(value, self.atom()?);
            } else {
                return Some(value);
            }
        }
    }

    fn atom(&mut self) -> Option<i64> {
        match self.byte {
            b'0'..=b'9' => Some(number(self.take_while(|byte| byte.is_ascii_digit()))),
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => Some(variable(
                self.take_while(|byte| byte.is_ascii_alphanumeric() | (byte == b'_')),
            )),
            b'-' => {
                self.advance(1);
                Some(self.atom()?.wrapping_neg())
            }
            b'(' => {
                self.advance(1);
                let value = self.or()?;
                self.eat(b')').then_some(value)
            }
            _ => None,
        }
    }
}
