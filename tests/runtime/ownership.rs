//! However a parse ends, each value is dropped exactly once.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use rightmost::grammar;

/// By value, in the order made: how often it was dropped.
#[derive(Default)]
struct Ledger(RefCell<Vec<usize>>);

/// Has no `Clone`, `Default` or `Debug`.
struct Tracked<'a>(&'a Ledger, usize);

impl Ledger {
    fn track(&self) -> Tracked<'_> {
        let mut drops = self.0.borrow_mut();
        drops.push(0);
        Tracked(self, drops.len() - 1)
    }
}

impl Drop for Tracked<'_> {
    fn drop(&mut self) {
        self.0.0.borrow_mut()[self.1] += 1;
    }
}

grammar! {
    struct Nest<'a> { ledger: &'a Ledger }
    type Value = Tracked<'a>;

    token Leaf: Tracked<'a> = "x" => self.ledger.track();

    Tree -> Leaf
          | "(" Tree+ ")" => self.ledger.track()
          | "[" Tree Tree "]" => $3
          | Leaf "fail" => Err("failed")?
          | Leaf "panic" => std::panic::resume_unwind(Box::new(()));
}

#[test]
fn however_it_ends() {
    // The text, whether it parses unless it panics, and how many values it makes.
    for (text, outcome, values) in [
        ("(x [x x] (x))", Some(true), 6),
        ("(x [x (x) x", Some(false), 4),
        ("(x [x x] %", Some(false), 3),
        ("(x [x x fail])", Some(false), 3),
        ("(x (x (x (x (x (x", Some(false), 4),
        ("(x [x x panic])", None, 3),
    ] {
        let ledger = Ledger::default();
        let parse = || Nest { ledger: &ledger }.parser().max_depth(8).parse(text).is_ok();
        assert_eq!(catch_unwind(AssertUnwindSafe(parse)).ok(), outcome, "{text}");
        assert_eq!(*ledger.0.borrow(), vec![1; values], "{text}");
    }
}
