//! Putting the page together from its template, style, script and content.

use lr_core::check::counted;

use crate::view::html::escape;

const TEMPLATE: &str = include_str!("page/index.html");
const STYLE: &str = include_str!("page/style.css");
/// Each comes after those that it imports.
const MODULES: [&str; 16] = [
    include_str!("page/grammar.js"),
    include_str!("page/dom.js"),
    include_str!("page/tree.js"),
    include_str!("page/graph.js"),
    include_str!("page/readings.js"),
    include_str!("page/prefer.js"),
    include_str!("page/meetings.js"),
    include_str!("page/parser.js"),
    include_str!("page/input.js"),
    include_str!("page/escapes.js"),
    include_str!("page/lexer.js"),
    include_str!("page/rules.js"),
    include_str!("page/conflicts.js"),
    include_str!("page/states.js"),
    include_str!("page/stepper.js"),
    include_str!("page/main.js"),
];

/// The content of a page.
pub(super) struct Page {
    pub(super) title: String,
    /// Numbers, each with the singular of what it counts.
    pub(super) figures: Vec<(usize, String)>,
    /// HTML.
    pub(super) methods: String,
    /// Plain text.
    pub(super) errors: Vec<String>,
    /// Plain text.
    pub(super) warnings: Vec<String>,
    /// SVG.
    pub(super) automaton: Option<String>,
    /// Titles with HTML.
    pub(super) classic: Vec<(&'static str, String)>,
    /// JSON.
    pub(super) data: String,
}

impl Page {
    /// Fills each `{{slot}}` of the template in one pass, so that no content is taken for a slot.
    pub(super) fn render(&self) -> String {
        let mut pieces = TEMPLATE.split("{{");
        let mut page = pieces.next().unwrap_or_default().to_owned();
        for (slot, rest) in pieces.filter_map(|piece| piece.split_once("}}")) {
            page += &self.slot(slot);
            page += rest;
        }
        page
    }

    fn slot(&self, name: &str) -> String {
        match name {
            "title" => escape(&self.title),
            "style" => STYLE.to_owned(),
            "figures" => self.figures.iter().map(figure).collect(),
            "methods" => self.methods.clone(),
            "errors" => messages(&self.errors),
            "warnings" if self.warnings.is_empty() => String::new(),
            "warnings" => format!(
                "<details class=warnings><summary>{}</summary>{}</details>",
                counted(self.warnings.len(), "warning"),
                messages(&self.warnings)
            ),
            "automaton" => self.automaton.iter().map(|svg| automaton(svg)).collect(),
            "classic" => self.classic.iter().map(|(title, html)| section(title, html)).collect(),
            // In JSON a `<` can only be in a string, where this spelling cannot end the element.
            "data" => self.data.replace('<', "\\u003c"),
            "script" => MODULES.map(without_links).concat(),
            _ => unreachable!("the template has no slot `{name}`"),
        }
    }
}

fn figure((number, noun): &(usize, String)) -> String {
    let stands_out = matches!(noun.as_str(), "conflict" | "fork") && *number > 0;
    let class = if stands_out { format!(" class={noun}") } else { String::new() };
    format!("<li{class}><b>{}", counted(*number, noun).replacen(' ', "</b> ", 1))
}

fn messages(texts: &[String]) -> String {
    texts.iter().map(|text| format!("<pre>{}</pre>", escape(text))).collect()
}

fn automaton(svg: &str) -> String {
    let note = "Point at a state to see its transitions. Those that lead back are dashed.";
    section("Automaton", &format!("<p class=note>{note}</p><div class='card scroll'>{svg}</div>"))
}

fn section(title: &str, html: &str) -> String {
    let id: String = title.chars().filter(char::is_ascii_alphanumeric).collect();
    format!("<section id={}><h2>{title}</h2>{html}</section>", id.to_lowercase())
}

/// A module as part of one script, where it needs no `import` and no `export`.
fn without_links(module: &str) -> String {
    let imports = module.rsplit_once("\nimport ").and_then(|(_, last)| last.split_once(';'));
    imports.map_or(module, |(_, body)| body).replace("\nexport ", "\n")
}
