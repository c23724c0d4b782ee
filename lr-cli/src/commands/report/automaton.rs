//! Drawing a small automaton as SVG.
//!
//! States stand in columns by their distance from the start, so a transition leads one column on,
//! or else back. All transitions into a state have the same symbol. So it is written once, at the
//! state's door, and all that lead back to the state can share one *lane* through the columns.

use std::collections::VecDeque;

use unicode_width::UnicodeWidthStr;

use crate::view::html::escape;
use crate::view::{Edge, Graph, Mark};

/// The width of a character in the page's font for the drawing.
const CHARACTER: f64 = 7.25;
const LINE: f64 = 16.0;
const PADDING: f64 = 8.0;
/// The height of a lane, and of the space above a state that its own lane runs in.
const LANE: f64 = 12.0;
/// The room for curves between two columns.
const BEND: f64 = 64.0;

/// Draws a graph whose ids are its vertices' positions.
pub(super) fn draw(graph: &Graph) -> String {
    let layout = Layout::new(graph);
    let edges: String = graph.edges.iter().map(|edge| layout.edge(edge)).collect();
    let states: String = (0..graph.vertices.len()).map(|id| layout.state(id)).collect();
    let width = layout.columns.last().map_or(0.0, |column| column.right) + BEND;
    let bottoms = (0..graph.vertices.len()).map(|id| layout.tops[id] + layout.height(id));
    let lanes = layout.lanes.iter().flatten().copied();
    let top = lanes.clone().chain(layout.tops.iter().copied()).fold(f64::MAX, f64::min) - LANE;
    let height = lanes.chain(bottoms).fold(f64::MIN, f64::max) + LANE - top;
    format!(
        "<svg class=automaton role=img aria-label='The automaton' viewBox='0 {top:.0} {width:.0} {height:.0}' \
         style='max-width:{width:.0}px;min-width:{:.0}px'>{edges}{states}</svg>",
        width * 0.7
    )
}

struct Layout<'a> {
    graph: &'a Graph,
    columns: Vec<Column>,
    /// By state: the symbol on the way in, its column, and where its box begins.
    doors: Vec<&'a str>,
    depths: Vec<usize>,
    tops: Vec<f64>,
    /// By state: the height of its lane in its own column and in those after it.
    lanes: Vec<Vec<f64>>,
}

struct Column {
    /// Where the curves end and the symbols begin.
    door: f64,
    left: f64,
    right: f64,
}

/// What takes room in a column.
#[derive(Clone, Copy)]
enum Slot {
    State(usize),
    Lane(usize),
}

impl<'a> Layout<'a> {
    fn new(graph: &'a Graph) -> Self {
        let count = graph.vertices.len();
        let mut doors = vec![""; count];
        graph
            .edges
            .iter()
            .for_each(|edge| doors[edge.to] = edge.label.as_deref().unwrap_or_default());
        let (tops, lanes) = (vec![0.0; count], vec![Vec::new(); count]);
        let mut layout =
            Self { graph, columns: Vec::new(), doors, depths: depths(graph), tops, lanes };
        for depth in 0..=layout.depths.iter().copied().max().unwrap_or(0) {
            layout.add_column(depth);
        }
        layout
    }

    fn add_column(&mut self, depth: usize) {
        let ids = || 0..self.graph.vertices.len();
        let states: Vec<_> = ids().filter(|&id| self.depths[id] == depth).collect();
        let sources =
            |id| self.graph.edges.iter().filter(move |edge| edge.to == id).map(|it| it.from);
        let has_lane = |id| sources(id).any(|source| self.depths[source] >= depth);

        // Each slot with its height, and the middle that would make its edges straight.
        let mut slots: Vec<(Slot, f64, f64)> = Vec::new();
        for &id in &states {
            let parents = sources(id).filter(|&source| self.depths[source] < depth);
            let middles: Vec<_> = parents.map(|parent| self.middle(parent)).collect();
            let middle = middles.iter().sum::<f64>() / middles.len().max(1) as f64;
            slots.push((Slot::State(id), self.height(id) + 2.0 * LANE, middle));
        }
        for id in ids().filter(|&id| self.depths[id] < depth && has_lane(id)) {
            slots.extend(self.lanes[id].last().map(|&height| (Slot::Lane(id), LANE, height)));
        }
        slots.sort_by(|a, b| a.2.total_cmp(&b.2));
        let with_lanes: Vec<_> = states.iter().copied().filter(|&id| has_lane(id)).collect();

        for (&(slot, ..), top) in slots.iter().zip(stack(&slots)) {
            match slot {
                Slot::State(id) => self.tops[id] = top + 1.5 * LANE,
                Slot::Lane(id) => self.lanes[id].push(top + LANE / 2.0),
            }
        }
        with_lanes.into_iter().for_each(|id| self.lanes[id].push(self.tops[id] - LANE * 0.75));

        let widest = |texts: &mut dyn Iterator<Item = &str>| texts.map(width).fold(0.0, f64::max);
        let door = self.columns.last().map_or(0.0, |column| column.right + BEND);
        let left = door + widest(&mut states.iter().map(|&id| self.doors[id])) + PADDING;
        let mut lines =
            states.iter().flat_map(|&id| &self.graph.vertices[id].lines).map(String::as_str);
        self.columns.push(Column { door, left, right: left + widest(&mut lines) });
    }

    fn height(&self, id: usize) -> f64 {
        self.graph.vertices[id].lines.len() as f64 * LINE + 1.5 * PADDING
    }

    fn middle(&self, id: usize) -> f64 {
        self.tops[id] + self.height(id) / 2.0
    }

    fn edge(&self, &Edge { from, to, .. }: &Edge) -> String {
        let (source, target) = (self.depths[from], self.depths[to]);
        let (x, y, goal) = (self.columns[source].right, self.middle(from), self.middle(to));
        let Column { door, left, .. } = self.columns[target];
        // From one height to another, leaving towards `first` and arriving from `second`.
        let curve = |y: f64, first: f64, second: f64, end_x: f64, end_y: f64| {
            format!("C{first:.0} {y:.0} {second:.0} {end_y:.0} {end_x:.0} {end_y:.0}")
        };

        let mut path = format!("M{x:.0} {y:.0}");
        if source < target {
            path += &curve(y, x + BEND / 2.0, x + BEND / 2.0, door, goal);
        } else {
            let lane = &self.lanes[to][..=source - target];
            path += &curve(y, x + BEND / 2.0, x + BEND / 2.0, x, lane[source - target]);
            for (offset, pair) in lane.windows(2).enumerate().rev() {
                let (start, end) =
                    (self.columns[target + offset + 1].door, self.columns[target + offset].right);
                let half = start - BEND / 2.0;
                path += &format!("H{start:.0}{}", curve(pair[1], half, half, end, pair[0]));
            }
            let turn = door - BEND / 3.0;
            path += &format!("H{door:.0}{}", curve(lane[0], turn, turn, door, goal));
        }
        let class = if source < target { "edge" } else { "'edge back'" };
        format!("<path class={class} data-from={from} d='{path}H{left:.0}'/>")
    }

    fn state(&self, id: usize) -> String {
        let (vertex, top, middle) = (&self.graph.vertices[id], self.tops[id], self.middle(id));
        let Column { door, left, right } = self.columns[self.depths[id]];
        let class = match vertex.mark {
            Some(Mark::Conflict) => " class=conflict",
            Some(Mark::Fork) => " class=fork",
            _ => "",
        };
        let mut svg = format!(
            "<a href=#state-{id} data-state={id}{class}>\
             <rect x='{left:.0}' y='{top:.0}' width='{:.0}' height='{:.0}' rx='6'/>",
            right - left,
            self.height(id)
        );
        for (index, line) in vertex.lines.iter().enumerate() {
            let (x, y) = (left + PADDING, top + (index + 1) as f64 * LINE + 2.0);
            svg += &format!(
                "<text x={x:.0} y={y:.0}>{}</text>",
                escape(&line.replacen(" -> ", " → ", 1))
            );
        }
        if !self.doors[id].is_empty() {
            svg += &format!(
                "<path class=head d='M{left:.0} {middle:.0}l-7 -4v8z'/>\
                 <text class=door x={:.0} y={:.0}>{}</text>",
                door + PADDING,
                middle - 5.0,
                escape(self.doors[id])
            );
        }
        svg + "</a>"
    }
}

fn width(text: &str) -> f64 {
    text.width() as f64 * CHARACTER + 2.0 * PADDING
}

/// Each vertex's distance from the nearest that no edge leads to.
fn depths(graph: &Graph) -> Vec<usize> {
    let mut depths = vec![0; graph.vertices.len()];
    let is_start = |&id: &usize| graph.edges.iter().all(|edge| edge.to != id);
    let mut queue: VecDeque<_> = (0..depths.len()).filter(is_start).collect();
    while let Some(id) = queue.pop_front() {
        for edge in graph.edges.iter().filter(|edge| edge.from == id) {
            if depths[edge.to] == 0 {
                depths[edge.to] = depths[id] + 1;
                queue.push_back(edge.to);
            }
        }
    }
    depths
}

/// The tops of slots that stay in order and do not overlap, as near their wishes as that allows.
/// Neighbours that would overlap move as one block, to the mean of their wishes.
fn stack(slots: &[(Slot, f64, f64)]) -> Vec<f64> {
    // With the heights above it taken off each wish, no overlap means that the results ascend.
    let (mut offsets, mut offset) = (Vec::new(), 0.0);
    let mut blocks: Vec<(f64, usize)> = Vec::new();
    for &(_, height, middle) in slots {
        let (mut sum, mut count) = (middle - height / 2.0 - offset, 1);
        while let Some(above) = blocks.pop_if(|above| above.0 / above.1 as f64 > sum / count as f64)
        {
            (sum, count) = (sum + above.0, count + above.1);
        }
        blocks.push((sum, count));
        offsets.push(offset);
        offset += height;
    }
    let bases =
        blocks.iter().flat_map(|&(sum, count)| std::iter::repeat_n(sum / count as f64, count));
    bases.zip(offsets).map(|(base, offset)| base + offset).collect()
}
