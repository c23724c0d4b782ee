//! The front end of `grammar!`: from its tokens to a plain grammar, with spans and actions.

pub mod model;
