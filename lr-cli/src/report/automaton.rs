//! The automaton as a picture. `layout` places the states and routes the edges; the drawing is done here, so that
//! states are links and the page's style applies.
//!
//! Only a shortest way into each state is laid out. All transitions together make a tangle even for a textbook's
//! expressions, and the library can panic on edges that skip a rank. The others are written in the state that they
//! leave, and get a straight arrow while the pointer is on either end.

use std::collections::{BTreeSet, VecDeque};

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::{Point, Position, get_connection_point_for_box};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use lr_core::{StateId, Symbol, Table};
use railroad::svg::encode_minimal;

use super::Subject;

/// Beyond these nobody could read the picture.
const MAX_STATES: usize = 50;
const MAX_TRANSITIONS: usize = 150;
/// Of the items in a state.
const MAX_LINES: usize = 6;
const MAX_COLUMNS: usize = 40;
/// Of a line that holds several transitions.
const ASIDE_COLUMNS: usize = 26;

/// Of the page's monospace font, in pixels.
const CHARACTER_WIDTH: f64 = 7.3;
const LINE_HEIGHT: f64 = 16.;
const PADDING: f64 = 8.;
/// Between states.
const GAP: f64 = 22.;

#[derive(Clone, Copy)]
struct Transition {
    source: StateId,
    symbol: Symbol,
    target: StateId,
}

/// What is written in a state.
struct Caption {
    items: Vec<String>,
    /// The transitions that are not laid out.
    asides: Vec<String>,
}

/// `None` if the automaton is too large.
pub fn svg(subject: &Subject) -> Option<String> {
    let (table, names) = (&*subject.built.table, &subject.names);
    if table.state_count() > MAX_STATES {
        return None;
    }
    let (arrows, asides) = transitions(table);
    if arrows.len() + asides.len() > MAX_TRANSITIONS {
        return None;
    }

    let captions: Vec<Caption> = table.states().map(|state| Caption::new(subject, state, &asides)).collect();
    let mut graph = VisualGraph::new(Orientation::LeftToRight);
    let nodes: Vec<_> = captions.iter().map(|caption| graph.add_node(caption.element())).collect();
    for transition @ Transition { source, symbol, target } in arrows {
        let mut arrow = Arrow::simple(&shortened(names.symbol(symbol)));
        // The library takes each character to be as wide as the font is high.
        arrow.look.font_size = CHARACTER_WIDTH.ceil() as usize;
        arrow.properties = Some(transition.attributes());
        graph.add_edge(arrow, nodes[source.index()], nodes[target.index()]);
    }
    let mut canvas = Canvas::default();
    // Its optimiser moves labels into the rows of states, where they are covered.
    let (is_debugging, skips_optimiser, skips_layout) = (false, true, false);
    graph.do_it(is_debugging, skips_optimiser, skips_layout, &mut canvas);
    for (state, (&node, caption)) in table.states().zip(nodes.iter().zip(&captions)) {
        let has_conflict = table.conflicts().iter().any(|conflict| conflict.state() == state);
        canvas.state(state, graph.pos(node).bbox(false), caption, has_conflict);
    }
    for transition in asides.into_iter().filter(|transition| transition.source != transition.target) {
        canvas.shortcut(transition, [transition.source, transition.target].map(|end| graph.pos(nodes[end.index()])));
    }
    Some(canvas.finish())
}

/// Those of a breadth-first forest from the start states, and the others.
fn transitions(table: &Table) -> (Vec<Transition>, Vec<Transition>) {
    let mut queue: VecDeque<StateId> =
        table.states().filter(|&state| table.accessing_symbol(state).is_none()).collect();
    let (mut entered, mut forest, mut others) = (BTreeSet::new(), Vec::new(), Vec::new());
    while let Some(source) = queue.pop_front() {
        let shifts = table
            .shifts(source)
            .iter()
            .copied()
            .chain(table.shifts_after_line_break(source))
            .map(|(terminal, target)| (Symbol::Terminal(terminal), target));
        let gotos = table.gotos(source).iter().map(|&(rule, target)| (Symbol::Rule(rule), target));
        for (symbol, target) in shifts.chain(gotos) {
            let is_first = entered.insert(target);
            queue.extend(is_first.then_some(target));
            if is_first { &mut forest } else { &mut others }.push(Transition { source, symbol, target });
        }
    }
    (forest, others)
}

impl Transition {
    fn attributes(self) -> String {
        format!("data-from=\"{}\" data-to=\"{}\"", self.source.index(), self.target.index())
    }
}

impl Caption {
    fn new(subject: &Subject, state: StateId, all_asides: &[Transition]) -> Self {
        let (grammar, names) = (&*subject.built.grammar, &subject.names);
        let set = subject.built.table.items(grammar, state);
        let mut items = vec![format!("State {}", state.index())];
        items.extend(set.starts().map(|start| names.start_item(start, false)));
        items.extend(set.accepts().map(|start| names.start_item(start, true)));
        items.extend(set.kernel().iter().map(|&item| names.item(grammar, item)));
        if items.len() > MAX_LINES {
            items.splice(MAX_LINES - 1.., ["…".to_owned()]);
        }
        let mut asides: Vec<String> = Vec::new();
        for transition in all_asides.iter().filter(|transition| transition.source == state) {
            let text = format!("{}⇢{}", shortened(names.symbol(transition.symbol)), transition.target.index());
            match asides.last_mut() {
                Some(line) if line.chars().count() + text.chars().count() < ASIDE_COLUMNS => {
                    *line += &format!("  {text}")
                }
                _ => asides.push(text),
            }
        }
        Self { items: items.iter().map(|item| shortened(item)).collect(), asides }
    }

    fn element(&self) -> Element {
        let columns = self.items.iter().chain(&self.asides).map(|line| line.chars().count()).max().unwrap_or(0);
        let rows = self.items.len() + self.asides.len();
        let size = Point::new(columns as f64 * CHARACTER_WIDTH + 2. * PADDING, rows as f64 * LINE_HEIGHT + PADDING);
        let element = Element::create(ShapeKind::new_box(""), StyleAttr::simple(), Orientation::TopToBottom, size);
        Element { pos: Position::new(Point::zero(), size, Point::zero(), Point::splat(GAP)), ..element }
    }
}

fn shortened(text: &str) -> String {
    text.char_indices().nth(MAX_COLUMNS).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

#[derive(Default)]
struct Canvas {
    edges: String,
    /// What lies over the edges.
    labels: String,
    /// The corners of all that is drawn.
    extent: Option<(Point, Point)>,
}

impl Canvas {
    fn include(&mut self, point: Point) {
        let (low, high) = self.extent.unwrap_or((point, point));
        let low = Point::new(low.x.min(point.x), low.y.min(point.y));
        self.extent = Some((low, Point::new(high.x.max(point.x), high.y.max(point.y))));
    }

    fn state(&mut self, state: StateId, (low, high): (Point, Point), caption: &Caption, has_conflict: bool) {
        self.include(low);
        self.include(high);
        let (number, class) = (state.index(), if has_conflict { "conflict" } else { "" });
        let (Point { x, y }, size) = (low, high.sub(low));
        self.labels += &format!(
            "<a href=\"#state/{number}\" data-state=\"{number}\" class=\"{class}\">\
             <rect x=\"{x:.0}\" y=\"{y:.0}\" width=\"{:.0}\" height=\"{:.0}\" rx=\"6\"/>",
            size.x, size.y
        );
        for (row, line) in caption.items.iter().chain(&caption.asides).enumerate() {
            let class = if row < caption.items.len() { "" } else { " class=\"aside\"" };
            let (x, y) = (x + PADDING, y + (row + 1) as f64 * LINE_HEIGHT);
            self.labels += &format!("<text{class} x=\"{x:.0}\" y=\"{y:.0}\">{}</text>", encode_minimal(line));
        }
        self.labels += "</a>";
    }

    fn shortcut(&mut self, transition: Transition, [source, target]: [Position; 2]) {
        let [from, to] = [(source, target), (target, source)]
            .map(|(own, other)| get_connection_point_for_box(own.center(), own.size(false), other.center(), 1.).0);
        self.labels += &format!(
            "<path class=\"shortcut\" {} d=\"M{:.0} {:.0}L{:.0} {:.0}\" marker-end=\"url(#arrow)\"/>",
            transition.attributes(),
            from.x,
            from.y,
            to.x,
            to.y
        );
    }

    fn finish(self) -> String {
        let (low, high) = self.extent.unwrap_or((Point::zero(), Point::zero()));
        let (low, size) = (low.sub(Point::splat(PADDING)), high.sub(low).add(Point::splat(2. * PADDING)));
        format!(
            "<svg class=\"automaton\" viewBox=\"{:.0} {:.0} {width:.0} {:.0}\" width=\"{width:.0}\">\
             <marker id=\"arrow\" viewBox=\"0 0 8 8\" refX=\"8\" refY=\"4\" markerWidth=\"9\" markerHeight=\"9\" \
             markerUnits=\"userSpaceOnUse\" orient=\"auto\"><path d=\"M0 0L8 4L0 8z\"/></marker>{}{}</svg>",
            low.x,
            low.y,
            size.y,
            self.edges,
            self.labels,
            width = size.x
        )
    }
}

/// States are drawn afterwards, from their places, and the graph has no other shapes.
impl RenderBackend for Canvas {
    fn draw_rect(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>, _: Option<ClipHandle>) {}

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }

    fn draw_text(&mut self, centre: Point, text: &str, _: &StyleAttr) {
        if !text.is_empty() {
            let half = Point::new(text.chars().count() as f64 * CHARACTER_WIDTH / 2., LINE_HEIGHT / 2.);
            self.include(centre.sub(half));
            self.include(centre.add(half));
            let (Point { x, y }, text) = (centre, encode_minimal(text));
            self.labels += &format!("<text class=\"label\" x=\"{x:.0}\" y=\"{y:.0}\">{text}</text>");
        }
    }

    /// The first pair is the start and its control point. Each further pair is a control point and its end.
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        _: (bool, bool),
        _: &StyleAttr,
        properties: Option<String>,
        _: &str,
    ) {
        let mut curve = String::new();
        for (place, &(one, other)) in path.iter().enumerate() {
            self.include(one);
            self.include(other);
            let (before, between) = [("M", "C"), (" ", " "), ("S", " ")][place.min(2)];
            curve += &format!("{before}{:.0} {:.0}{between}{:.0} {:.0}", one.x, one.y, other.x, other.y);
        }
        let properties = properties.unwrap_or_default();
        self.edges += &format!("<path {properties} d=\"{curve}\" marker-end=\"url(#arrow)\"/>");
    }
}
