//! The built-in lexer.
