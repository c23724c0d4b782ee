//! A broken grammar as `rightmost check` sees it, and trying the fixes that it offers.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::common::rightmost;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Notation {
    Yacc,
    Rust,
}

impl Notation {
    pub(crate) const BOTH: [Self; 2] = [Self::Yacc, Self::Rust];
}

pub(crate) struct Checked {
    pub(crate) name: String,
    pub(crate) notation: Notation,
    text: String,
    report: Value,
}

impl Checked {
    /// Checks a yacc grammar, after importing it if the notation is Rust. There is no result if it
    /// has no conflict then: a `grammar!` cannot say that an alternative has no level.
    pub(crate) fn new(name: &str, yacc: &str, notation: Notation) -> Option<Self> {
        let text = match notation {
            Notation::Yacc => yacc.to_owned(),
            Notation::Rust => {
                let imported = rightmost(&["import", "--notation", "yacc", "-"], yacc).stdout;
                let lines = imported.split_inclusive('\n');
                lines.filter(|line| !line.contains("#![expect_conflicts")).collect()
            }
        };
        let report = check(&text, notation, &[]);
        let checked = Self { name: format!("{name} ({notation:?})"), notation, text, report };
        (!checked.causes().is_empty()).then_some(checked)
    }

    pub(crate) fn causes(&self) -> &[Value] {
        list(&self.report["conflicts"])
    }

    /// The wording of each fix of a cause that comes with edits. It asserts that after those edits
    /// the file is read without the cause's conflicts, and with fewer in all.
    pub(crate) fn working_fixes<'a>(&self, cause: &'a Value) -> Vec<&'a str> {
        let (own, before) = (conflicts(std::slice::from_ref(cause)), conflicts(self.causes()));
        let mut working = Vec::new();
        for fix in list(&cause["suggestions"]).iter().filter(|fix| !list(&fix["edits"]).is_empty())
        {
            let mut text = self.text.clone();
            for edit in list(&fix["edits"]).iter().rev() {
                let [start, end] = ["start", "end"].map(|key| edit[key].as_u64().unwrap() as usize);
                text.replace_range(start..end, edit["text"].as_str().unwrap());
            }
            let wording = fix["text"].as_str().unwrap();
            let report = check(&text, self.notation, &["--no-explain"]);
            assert!(report["states"].is_number(), "{}: {wording}", self.name);
            let after = conflicts(list(&report["conflicts"]));
            assert!(after.is_disjoint(&own), "{}: the conflict stays after {wording}", self.name);
            let is_whole = self.causes().len() == 1;
            assert!(!is_whole || after.is_empty(), "{}: {wording} leaves {after:?}", self.name);
            assert!(after.len() < before.len(), "{}: {wording} leaves {after:?}", self.name);
            working.push(wording);
        }
        working
    }
}

/// Whether a yacc grammar has conflicts, and no error that keeps them from being reported.
pub(crate) fn has_conflicts(yacc: &str) -> bool {
    let report = check(yacc, Notation::Yacc, &["--no-explain"]);
    let is_conflict = |it: &Value| it["message"].as_str().unwrap().contains(" conflict on ");
    list(&report["diagnostics"]).iter().any(is_conflict)
}

/// Whether a fix, by its wording, asks for a `#[shift]` or a `#[reduce]`.
pub(crate) fn is_attribute(fix: &str) -> bool {
    ["#[shift", "#[reduce", "/* rightmost:"].iter().any(|form| fix.contains(form))
}

fn check(text: &str, notation: Notation, flags: &[&str]) -> Value {
    let notation = if notation == Notation::Yacc { "yacc" } else { "rust" };
    let arguments = [&["check", "--format", "json", "--notation", notation, "-"], flags].concat();
    rightmost(&arguments, text).json()
}

/// The conflicts of some causes, each as its two items and its token.
fn conflicts(causes: &[Value]) -> BTreeSet<String> {
    let mut conflicts = BTreeSet::new();
    for choice in causes.iter().flat_map(|cause| list(&cause["choices"])) {
        let mut items: Vec<_> = list(&choice["items"]).iter().map(Value::to_string).collect();
        items.sort();
        conflicts.extend(list(&choice["tokens"]).iter().map(|token| format!("{items:?} {token}")));
    }
    conflicts
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}
