//! The manual's Rust blocks run as tests.

#[doc = include_str!("../README.md")]
mod readme {}
