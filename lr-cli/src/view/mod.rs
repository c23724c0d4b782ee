//! What a command has to show, as data. Each format is one renderer of a [`View`] or a [`Graph`].
//!
//! Keys are for JSON and titles for people. Renderers do all the escaping, so a symbol may hold
//! anything.

mod graph;
pub(crate) mod html;
mod json;
mod markdown;
mod text;
mod value;

use std::io::{self, Write};

pub(crate) use graph::{Edge, Flow, Graph, Vertex};
pub(crate) use value::{Mark, Value};

/// A format that any view can be shown in.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    Markdown,
}

/// A format for what can also be drawn.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum DrawnFormat {
    Text,
    Json,
    Markdown,
    Dot,
    Mermaid,
}

impl DrawnFormat {
    /// Writes whichever of the two this format shows.
    pub(crate) fn write<'a>(
        self,
        view: impl FnOnce() -> View<'a>,
        graph: impl FnOnce() -> Graph,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        match self {
            Self::Text => view().write(Format::Text, out),
            Self::Json => view().write(Format::Json, out),
            Self::Markdown => view().write(Format::Markdown, out),
            Self::Dot => graph().write_dot(out),
            Self::Mermaid => graph().write_mermaid(out),
        }
    }
}

/// A document.
#[derive(Default)]
pub(crate) struct View<'a>(Vec<Block<'a>>);

impl<'a> View<'a> {
    /// Adds a block at the end.
    #[must_use]
    pub(crate) fn with(mut self, block: impl Into<Block<'a>>) -> Self {
        self.0.push(block.into());
        self
    }

    /// Adds a block if there is one.
    #[must_use]
    pub(crate) fn with_any(mut self, block: Option<impl Into<Block<'a>>>) -> Self {
        self.0.extend(block.map(Into::into));
        self
    }

    pub(crate) fn write(&self, format: Format, out: &mut dyn Write) -> io::Result<()> {
        match format {
            Format::Text => text::write(self, out),
            Format::Json => json::write(self, out),
            Format::Markdown => markdown::write(self, out),
        }
    }

    /// The blocks that people see.
    fn visible(&self) -> impl Iterator<Item = &Block<'a>> {
        self.0.iter().filter(|block| match block {
            Block::Data(..) => false,
            Block::Table(table) => !table.rows.is_empty(),
            _ => true,
        })
    }
}

/// A part of a [`View`].
pub(crate) enum Block<'a> {
    /// A paragraph for people only.
    Note(String),
    /// A field for JSON only.
    Data(&'static str, serde_json::Value),
    /// Lines to be kept as they are, for people only.
    Verbatim(String),
    Facts(Vec<Fact<'a>>),
    Table(Table<'a>),
    Matrix(Matrix<'a>),
    /// A tree's nodes in preorder.
    Tree(Vec<Branch>),
    /// Titled views, which are made one at a time since together they can be huge.
    Sections {
        key: &'static str,
        count: usize,
        make: Box<dyn Fn(usize) -> (String, View<'a>) + 'a>,
    },
}

/// A value with a name. In JSON the remarks are gathered under `remarks`.
pub(crate) struct Fact<'a> {
    pub(crate) key: &'static str,
    pub(crate) label: String,
    pub(crate) value: Value<'a>,
    pub(crate) remark: Option<String>,
}

/// Rows with the same few fields. People do not see one that is empty.
pub(crate) struct Table<'a> {
    key: &'static str,
    title: String,
    columns: Vec<Column>,
    rows: Vec<Vec<Value<'a>>>,
}

impl<'a> Table<'a> {
    pub(crate) fn new<const N: usize>(
        key: &'static str,
        title: impl Into<String>,
        columns: [Column; N],
        rows: impl IntoIterator<Item = [Value<'a>; N]>,
    ) -> Self {
        let rows = rows.into_iter().map(Vec::from).collect();
        Self { key, title: title.into(), columns: columns.into(), rows }
    }

    /// Of one value for each column, those of the columns that people see.
    fn visible<T>(&self, row: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
        row.into_iter().zip(&self.columns).filter_map(|(it, column)| column.align.and(Some(it)))
    }
}

impl<'a> From<Table<'a>> for Block<'a> {
    fn from(table: Table<'a>) -> Self {
        Self::Table(table)
    }
}

/// A field of a [`Table`].
#[derive(Clone, Copy)]
pub(crate) struct Column {
    key: &'static str,
    heading: &'static str,
    /// `None` if it is for JSON only.
    align: Option<Align>,
}

#[derive(Clone, Copy, PartialEq)]
enum Align {
    Left,
    Right,
}

impl Column {
    /// The same column, but for JSON only unless it is wanted.
    #[must_use]
    pub(crate) fn shown_if(self, is_wanted: bool) -> Self {
        Self { align: self.align.filter(|_| is_wanted), ..self }
    }

    pub(crate) const fn left(key: &'static str, heading: &'static str) -> Self {
        Self { key, heading, align: Some(Align::Left) }
    }

    pub(crate) const fn right(key: &'static str, heading: &'static str) -> Self {
        Self { key, heading, align: Some(Align::Right) }
    }

    pub(crate) const fn hidden(key: &'static str) -> Self {
        Self { key, heading: "", align: None }
    }
}

/// A sparse table with symbols for its columns, which come in groups such as ACTION and GOTO.
pub(crate) struct Matrix<'a> {
    pub(crate) title: String,
    /// The heading of the rows' labels.
    pub(crate) corner: &'static str,
    pub(crate) groups: Vec<Group<'a>>,
    /// Each has a label, and its cells with their columns, ascending and counted across groups.
    pub(crate) rows: Vec<(Value<'a>, Vec<(usize, Value<'a>)>)>,
}

/// Neighbouring columns of a [`Matrix`].
pub(crate) struct Group<'a> {
    pub(crate) key: &'static str,
    pub(crate) heading: &'static str,
    pub(crate) columns: Vec<&'a str>,
}

impl<'a> Matrix<'a> {
    /// With more columns than this, no eye can follow a row, and people get a list for each.
    const MAX_COLUMNS: usize = 60;

    fn columns(&self) -> Vec<&'a str> {
        self.groups.iter().flat_map(|group| group.columns.iter().copied()).collect()
    }

    pub(crate) fn is_wide(&self) -> bool {
        self.columns().len() > Self::MAX_COLUMNS
    }

    /// The rows as people see them, the headings first: a full grid, or else a line for each cell.
    fn lines(&self) -> Box<dyn Iterator<Item = Vec<Value<'a>>> + '_> {
        let (columns, corner) = (self.columns(), Value::prose(self.corner));
        if self.is_wide() {
            let heading = vec![corner, Value::prose("on"), Value::prose("entry")];
            let cells =
                self.rows.iter().flat_map(|(label, cells)| cells.iter().map(move |it| (label, it)));
            let lines = cells.map(move |(label, (column, cell))| {
                vec![label.clone(), Value::code(columns[*column]), cell.clone()]
            });
            return Box::new(std::iter::once(heading).chain(lines));
        }
        let heading =
            std::iter::once(corner).chain(columns.iter().map(|&it| Value::code(it))).collect();
        let lines = self.rows.iter().map(move |(label, cells)| {
            let mut line = vec![Value::Absent; 1 + columns.len()];
            line[0] = label.clone();
            cells.iter().for_each(|(column, cell)| line[1 + column] = cell.clone());
            line
        });
        Box::new(std::iter::once(heading).chain(lines))
    }
}

impl<'a> From<Matrix<'a>> for Block<'a> {
    fn from(matrix: Matrix<'a>) -> Self {
        Self::Matrix(matrix)
    }
}

/// A node of a [`Block::Tree`].
pub(crate) struct Branch {
    pub(crate) symbol: String,
    /// The text of a token, where that is not its name.
    pub(crate) text: Option<Excerpt>,
    /// Indices into the list of nodes.
    pub(crate) children: Vec<usize>,
}

impl Branch {
    pub(crate) fn label(&self) -> String {
        self.text
            .as_ref()
            .map_or(self.symbol.clone(), |it| format!("{} {}", self.symbol, it.quoted))
    }
}

/// A piece of an input.
pub(crate) struct Excerpt {
    /// As it could be given on the command line.
    pub(crate) plain: String,
    pub(crate) quoted: String,
}
