//! An LR parser generator in a procedural macro.
