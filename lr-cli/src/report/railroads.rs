//! Railroad diagrams of the written rules. Repeats, options and groups are drawn in place.

use lr_core::internal::Restriction;
use lr_core::{Grammar, RuleId, Symbol};
use railroad::svg::{HDir, Renderer};
use railroad::{
    Choice, Comment, Empty, Link, MultiChoice, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd, SimpleStart,
    Stack, Terminal,
};

use super::Subject;

/// In pixels. A longer sequence goes on in the next row.
const MAX_WIDTH: i64 = 900;
/// A choice with more alternatives than this is set in columns, if they are narrow.
const MAX_ROWS: usize = 12;
/// How many helpers one diagram draws in place. Further ones are boxes, since nested helpers can share their parts.
const MAX_HELPERS: usize = 200;
const MARGIN: i64 = 8;
/// The track that the library puts between the boxes of a row, and around a column.
const BOX_GAP: i64 = 10;
const COLUMN_GAP: i64 = 50;

type Track = Box<dyn Node>;

pub fn svg(subject: &Subject, rule: RuleId) -> String {
    let body = Drawing { subject, grammar: subject.loaded.written(), helpers_left: MAX_HELPERS }.rule(rule);
    let whole: Sequence<Track> = Sequence::new(vec![Box::new(SimpleStart), body, Box::new(SimpleEnd)]);
    let geometry = whole.compute_geometry();
    let (width, height) = (geometry.width + 2 * MARGIN, geometry.height + 2 * MARGIN);
    let mut svg = format!("<svg class=\"railroad\" width=\"{width}\" height=\"{height}\">");
    whole
        .render_with_geometry(&mut Renderer::new(&mut svg), MARGIN, MARGIN, HDir::LTR, &geometry)
        .expect("writing to a string cannot fail");
    svg.replace('\n', "") + "</svg>"
}

struct Drawing<'a> {
    subject: &'a Subject<'a>,
    grammar: &'a Grammar,
    helpers_left: usize,
}

impl Drawing<'_> {
    fn rule(&mut self, rule: RuleId) -> Track {
        let grammar = self.grammar;
        let alternatives: Vec<&[Symbol]> = grammar.productions_of(rule).iter().map(|&id| grammar.symbols(id)).collect();
        let productions = grammar.productions_of(rule);
        let is_restricted = productions.iter().any(|&id| !grammar.restrictions(id).is_empty());
        let restricted = |drawing: &mut Self, id| drawing.restricted(grammar.symbols(id), grammar.restrictions(id));
        match alternatives[..] {
            [_] if is_restricted => restricted(self, productions[0]),
            _ if is_restricted => choice(productions.iter().map(|&id| restricted(self, id)).collect()),
            [element, [first, separator @ .., _]] if self.subject.is_helper(rule) && *first == Symbol::Rule(rule) => {
                Box::new(Repeat::new(self.sequence(element), self.sequence(separator)))
            }
            [only] => self.sequence(only),
            [present, []] | [[], present] => Box::new(Optional::new(self.sequence(present))),
            _ => choice(alternatives.iter().map(|symbols| self.sequence(symbols)).collect()),
        }
    }

    fn sequence(&mut self, symbols: &[Symbol]) -> Track {
        self.restricted(symbols, &[])
    }

    /// A restriction is written on the track.
    fn restricted(&mut self, symbols: &[Symbol], restrictions: &[Restriction]) -> Track {
        let mut tracks: Vec<Track> = symbols.iter().map(|&symbol| self.symbol(symbol)).collect();
        for restriction in restrictions.iter().rev() {
            tracks.insert(restriction.position, Box::new(Comment::new(self.subject.names.restriction(restriction))));
        }
        let mut rows: Vec<Vec<Track>> = Vec::new();
        let mut width = 0;
        for track in tracks {
            let needed = track.compute_geometry().width + BOX_GAP;
            width += needed;
            match rows.last_mut() {
                Some(row) if width <= MAX_WIDTH => row.push(track),
                _ => {
                    rows.push(vec![track]);
                    width = needed;
                }
            }
        }
        match rows.len() {
            0 => Box::new(Empty),
            1 if rows[0].len() == 1 => rows.remove(0).remove(0),
            1 => Box::new(Sequence::new(rows.remove(0))),
            _ => Box::new(Stack::new(rows.into_iter().map(Sequence::new).collect())),
        }
    }

    fn symbol(&mut self, symbol: Symbol) -> Track {
        let name = self.subject.loaded.names.symbol(symbol).to_owned();
        match symbol {
            Symbol::Terminal(terminal) => {
                Box::new(Link::new(Terminal::new(name), format!("#token/{}", terminal.index())))
            }
            Symbol::Rule(rule) if self.subject.is_helper(rule) && self.helpers_left > 0 => {
                self.helpers_left -= 1;
                self.rule(rule)
            }
            Symbol::Rule(rule) => Box::new(Link::new(NonTerminal::new(name), format!("#rule/{}", rule.index()))),
        }
    }
}

fn choice(tracks: Vec<Track>) -> Track {
    let widest = tracks.iter().map(|track| track.compute_geometry().width).max().unwrap_or(0);
    let columns = tracks.len().div_ceil(MAX_ROWS).min((MAX_WIDTH / (widest + COLUMN_GAP)) as usize);
    if columns < 2 {
        return Box::new(Choice::new(tracks));
    }
    let rows = tracks.len().div_ceil(columns);
    let mut tracks = tracks.into_iter();
    let columns = (0..columns).map(|_| tracks.by_ref().take(rows).collect::<Vec<Track>>());
    Box::new(MultiChoice::new(columns.filter(|column| !column.is_empty()).collect()))
}
