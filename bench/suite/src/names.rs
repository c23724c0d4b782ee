//! The names of the entrants that more than one module speaks of.

pub const RIGHTMOST: &str = "Rightmost on text";
pub const RIGHTMOST_LOGOS: &str = "Rightmost on logos";
pub const RIGHTMOST_PUSH: &str = "Rightmost push on logos";
pub const COVER: &str = "cover grammar";
pub const WITHOUT_FORKS: &str = "grammar without forks";

pub const HAND_WRITTEN: &str = "hand-written on text";
pub const LALRPOP: &str = "LALRPOP on text";
pub const LALRPOP_LOGOS: &str = "LALRPOP on logos";
pub const LALRPOP_ASCENT: &str = "LALRPOP ascent on logos";
pub const LOGOS: &str = "logos";
pub const LOGOS_MORPH: &str = "logos with morph";
pub const POMELO_LOGOS: &str = "pomelo on logos";
pub const RUSTY_LR_GLR: &str = "RustyLR GLR on logos";
pub const TREE_SITTER: &str = "tree-sitter";
pub const WINNOW: &str = "winnow";

pub const PARSE: &str = "parse";
pub const RECOVER: &str = "recover";
pub const REPAIR: &str = "repair";
pub const CHECK: &str = "check";
pub const TREE: &str = "tree";
