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
    /// the file is read, the cause's conflicts are gone, and only those of other causes are left.
    pub(crate) fn working_fixes<'a>(&self, cause: &'a Value) -> Vec<&'a str> {
        let own = conflicts([cause], Detail::Items);
        let others = conflicts(self.causes().iter().filter(|&it| it != cause), Detail::Rules);
        let mut working = Vec::new();
        for fix in list(&cause["suggestions"]) {
            let (wording, edits) = (fix["text"].as_str().unwrap(), list(&fix["edits"]));
            if edits.is_empty() {
                continue;
            }
            let report = check(&edited(&self.text, edits), self.notation, &["--no-explain"]);
            let context = format!("{}: after the fix\n{wording}\n", self.name);
            assert!(report["states"].is_number(), "{context}the file cannot be read");
            let left = list(&report["conflicts"]);
            assert!(
                conflicts(left, Detail::Items).is_disjoint(&own),
                "{context}the conflict stays"
            );
            let new = &conflicts(left, Detail::Rules) - &others;
            assert!(new.is_empty(), "{context}these conflicts are new: {new:?}");
            working.push(wording);
        }
        working
    }
}

fn edited(text: &str, edits: &[Value]) -> String {
    let mut text = text.to_owned();
    for edit in edits.iter().rev() {
        let [start, end] = ["start", "end"].map(|key| edit[key].as_u64().unwrap() as usize);
        text.replace_range(start..end, edit["text"].as_str().unwrap());
    }
    text
}

/// Whether a yacc grammar has conflicts, and no error that keeps them from being reported.
pub(crate) fn has_conflicts(yacc: &str) -> bool {
    let report = check(yacc, Notation::Yacc, &["--no-explain"]);
    let is_conflict = |it: &Value| it["message"].as_str().unwrap().contains(" conflict on ");
    list(&report["diagnostics"]).iter().any(is_conflict)
}

/// Whether a fix, by its wording, asks for a `#[shift]`, a `#[reduce]` or a `#[fork]`.
pub(crate) fn is_attribute(fix: &str) -> bool {
    ["#[shift", "#[reduce", "#[fork", "/* rightmost:"].iter().any(|form| fix.contains(form))
}

fn check(text: &str, notation: Notation, flags: &[&str]) -> Value {
    let notation = if notation == Notation::Yacc { "yacc" } else { "rust" };
    let arguments = [&["check", "--format", "json", "--notation", notation, "-"], flags].concat();
    rightmost(&arguments, text).json()
}

/// What tells conflicts apart, beside their token.
#[derive(Clone, Copy)]
enum Detail {
    Items,
    /// Only the rules of the items, since inlining respells and multiplies the items around it.
    Rules,
}

/// The conflicts of some causes, each as its two sides and its token.
fn conflicts<'a>(
    causes: impl IntoIterator<Item = &'a Value>,
    detail: Detail,
) -> BTreeSet<(Vec<String>, String)> {
    let side = |item: &Value| match (item.as_str().unwrap(), detail) {
        (item, Detail::Items) => item.to_owned(),
        (item, Detail::Rules) => item.split_once(" -> ").unwrap().0.to_owned(),
    };
    let mut conflicts = BTreeSet::new();
    for choice in causes.into_iter().flat_map(|cause| list(&cause["choices"])) {
        let mut sides: Vec<_> = list(&choice["items"]).iter().map(side).collect();
        sides.sort();
        let tokens = list(&choice["tokens"]).iter().map(|it| it.as_str().unwrap().to_owned());
        conflicts.extend(tokens.map(|token| (sides.clone(), token)));
    }
    conflicts
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}
