//! Dates and times, which TOML takes from RFC 3339.

use std::fmt::{self, Display};
use std::ops::RangeInclusive;

/// A moment, or as much of one as the text gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Datetime {
    /// With the minutes by which it is ahead of UTC.
    Offset(Date, Time, i16),
    /// In no time zone.
    Local(Date, Time),
    /// A whole day.
    Date(Date),
    /// On no particular day.
    Time(Time),
}

/// A day of the Gregorian calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Date {
    /// From 0 to 9999.
    pub year: u16,
    /// From 1 to 12.
    pub month: u8,
    /// From 1 to the length of the month.
    pub day: u8,
}

/// A time of day.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Time {
    /// From 0 to 23.
    pub hour: u8,
    /// From 0 to 59.
    pub minute: u8,
    /// From 0 to 60, which is a leap second.
    pub second: u8,
    /// Further digits are cut off.
    pub nanosecond: u32,
}

impl Datetime {
    /// Reads a text that has matched the token's pattern, and checks the range of each field.
    pub(crate) fn read(text: &str) -> Result<Self, String> {
        if &text[2..3] == ":" {
            return time(text).map(Self::Time);
        }
        let date = date(text)?;
        let Some(rest) = text.get(11..) else { return Ok(Self::Date(date)) };
        Ok(match rest.find(['Z', 'z', '+', '-']).map(|at| rest.split_at(at)) {
            Some((clock, zone)) => Self::Offset(date, time(clock)?, offset(zone)?),
            None => Self::Local(date, time(rest)?),
        })
    }
}

/// `1979-05-27`
fn date(text: &str) -> Result<Date, String> {
    let year: u16 = text[..4].parse().expect("the pattern has four digits here");
    let month = field("the month", &text[5..], 1..=12)?;
    let is_leap = year.is_multiple_of(if year.is_multiple_of(100) { 400 } else { 4 });
    let days = match month {
        2 => 28 + u8::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    Ok(Date { year, month, day: field("the day", &text[8..], 1..=days)? })
}

/// `07:32`, `07:32:00` or `07:32:00.5`
fn time(text: &str) -> Result<Time, String> {
    let fraction = text.get(9..).unwrap_or_default().bytes().chain([b'0'; 9]).take(9);
    Ok(Time {
        hour: field("the hour", text, 0..=23)?,
        minute: field("the minute", &text[3..], 0..=59)?,
        second: field("the second", text.get(6..).unwrap_or("00"), 0..=60)?,
        nanosecond: fraction.fold(0, |value, digit| value * 10 + u32::from(digit - b'0')),
    })
}

/// `Z` or `-07:00`
fn offset(text: &str) -> Result<i16, String> {
    if text.eq_ignore_ascii_case("Z") {
        return Ok(0);
    }
    let hours = field("the hours of the offset", &text[1..], 0..=23)?;
    let minutes = field("the minutes of the offset", &text[4..], 0..=59)?;
    let size = i16::from(hours) * 60 + i16::from(minutes);
    Ok(if text.starts_with('-') { -size } else { size })
}

/// The two digits with which a text starts.
fn field(name: &str, text: &str, range: RangeInclusive<u8>) -> Result<u8, String> {
    let value = text[..2].parse().ok().filter(|value| range.contains(value));
    value.ok_or_else(|| format!("{name} must be from {:02} to {}", range.start(), range.end()))
}

impl Display for Datetime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Offset(date, time, 0) => write!(f, "{date}T{time}Z"),
            Self::Offset(date, time, offset) => {
                let (sign, size) = (if offset < 0 { '-' } else { '+' }, offset.abs());
                write!(f, "{date}T{time}{sign}{:02}:{:02}", size / 60, size % 60)
            }
            Self::Local(date, time) => write!(f, "{date}T{time}"),
            Self::Date(date) => date.fmt(f),
            Self::Time(time) => time.fmt(f),
        }
    }
}

impl Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

impl Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}:{:02}", self.hour, self.minute, self.second)?;
        match self.nanosecond {
            0 => Ok(()),
            fraction => write!(f, ".{}", format!("{fraction:09}").trim_end_matches('0')),
        }
    }
}
