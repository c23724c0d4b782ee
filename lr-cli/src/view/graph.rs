//! Automata and trees in the languages of Graphviz and Mermaid.

use std::io::{self, Write};

use super::Mark;

/// A directed graph with text on its vertices.
pub(crate) struct Graph {
    pub(crate) flow: Flow,
    pub(crate) vertices: Vec<Vertex>,
    pub(crate) edges: Vec<Edge>,
}

/// How a graph is laid out.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Flow {
    /// Boxes from left to right, with arrows.
    Automaton,
    /// Labels from the top down, with children in order.
    Tree,
}

pub(crate) struct Vertex {
    pub(crate) id: usize,
    pub(crate) lines: Vec<String>,
    /// A conflict or a fork, if it has one.
    pub(crate) mark: Option<Mark>,
}

impl Vertex {
    /// The colour of its border, if that stands out.
    fn color(&self) -> Option<&'static str> {
        self.mark.map(|mark| if mark == Mark::Conflict { "red" } else { "purple" })
    }
}

/// An edge between the vertices with two ids.
pub(crate) struct Edge {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) label: Option<String>,
}

impl Graph {
    pub(super) fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        let (settings, line_end) = match self.flow {
            Flow::Automaton => ("rankdir=LR; node [shape=box, fontname=monospace];", "\\l"),
            Flow::Tree => ("ordering=out; node [shape=plaintext]; edge [arrowhead=none];", ""),
        };
        writeln!(out, "digraph {{\n  {settings}")?;
        for vertex @ Vertex { id, lines, .. } in &self.vertices {
            let label: String = lines.iter().map(|line| dot(line) + line_end).collect();
            let color =
                vertex.color().map_or(String::new(), |it| format!(", color={it}, penwidth=2"));
            writeln!(out, "  n{id} [label=\"{label}\"{color}];")?;
        }
        for Edge { from, to, label } in &self.edges {
            let label = label.as_deref().map(|label| format!(" [label=\"{}\"]", dot(label)));
            writeln!(out, "  n{from} -> n{to}{};", label.unwrap_or_default())?;
        }
        writeln!(out, "}}")
    }

    pub(super) fn write_mermaid(&self, out: &mut dyn Write) -> io::Result<()> {
        let (direction, link) = match self.flow {
            Flow::Automaton => ("LR", "-->"),
            Flow::Tree => ("TD", "---"),
        };
        writeln!(out, "flowchart {direction}")?;
        for vertex @ Vertex { id, lines, .. } in &self.vertices {
            let lines: Vec<_> = lines.iter().map(|line| mermaid(line)).collect();
            writeln!(out, "  n{id}[\"{}\"]", lines.join("<br>"))?;
            if let Some(color) = vertex.color() {
                writeln!(out, "  style n{id} stroke:{color},stroke-width:2px")?;
            }
        }
        for Edge { from, to, label } in &self.edges {
            let label = label.as_deref().map(|label| format!("|\"{}\"|", mermaid(label)));
            writeln!(out, "  n{from} {link}{} n{to}", label.unwrap_or_default())?;
        }
        Ok(())
    }
}

/// Graphviz reads HTML entities even in a plain string.
fn dot(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// Mermaid reads a label as HTML and as Markdown, in which even a lone `+` or `1.` begins a list.
fn mermaid(text: &str) -> String {
    let escape = |c: char| {
        let is_markup = c.is_ascii_punctuation() && !",'/?".contains(c);
        if is_markup { format!("#{};", u32::from(c)) } else { c.to_string() }
    };
    // Two dollars open a formula even when escaped, unless an invisible joiner parts them.
    text.replace("$$", "$\u{2060}$").chars().map(escape).collect()
}
