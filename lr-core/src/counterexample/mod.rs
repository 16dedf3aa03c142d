//! Examples that show why a conflict arises.
//!
//! The grammar may have any defect, and the table may come from any algorithm. An example that is called ambiguous is
//! so. Ambiguity is undecidable and the search is bounded by steps, so one that is not called ambiguous proves nothing.
//!
//! `lookahead_path` first looks for a stack on which both actions are right. Without one the conflict is an artefact of
//! the algorithm. With one, `unifying` looks for two readings of the same symbols, and failing that `nonunifying`
//! completes each reading by itself.

mod derivation;
mod indexed_grammar;
mod left_corners;
mod lookahead_path;
mod nonunifying;
mod oddness;
mod reading;
mod reverse_automaton;
mod unifying;
mod validity;

use std::collections::BTreeMap;
use std::rc::Rc;

pub use derivation::Derivation;

use crate::shortest::Shortest;
use crate::{Conflict, Grammar, Item, ProductionId, StateId, Symbol, Table, TerminalId};
use indexed_grammar::{IndexedGrammar, ItemId, SymbolId};
use left_corners::{FirstPaths, LeftCorners};
use reverse_automaton::ReverseAutomaton;
use unifying::UnifyingSearch;

/// The searches count work in units finer than the caller's steps. The weights in them make a unit about 0.3 µs
/// unoptimised, and a loop that takes less for each element divides its count.
const WORK_PER_STEP: usize = 3;
/// The most work that the search for one ambiguous example does: a tenth of a second.
const MAX_WORK: usize = 100_000 * WORK_PER_STEP;
/// Each failure for the same two actions divides that by four, down to this, which still finds short examples.
const MIN_WORK: usize = 5_000;
/// How long the search goes on once it has found an example that precedence forbids. It mostly finds only more such.
const PRECEDENCE_WORK: usize = 30_000;
/// How many earlier examples are tried on a conflict, and in how many states an example is tried against precedence.
/// It keeps the cost of a conflict constant.
const MAX_TRIES: usize = 8;

/// The action that competes with a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Rival {
    /// Shifting the terminal, or accepting at the end of input.
    Shift,
    /// Another reduction.
    Reduce(ProductionId),
}

/// Whether a parser can follow one reading of a counterexample.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Validity {
    /// The conflict's terminal comes after the dot, and precedence permits every step of the reading when spelt out.
    Valid,
    /// On no stack of this parser can the terminal follow the reduction. The reading lacks the terminal.
    Impossible,
    /// The reading is not valid, but another may be.
    Unconfirmed,
}

/// Two derivations, one for each of two actions in conflict. Each has one [`Derivation::Dot`].
///
/// The end of input is no leaf: where it follows the dot, nothing does. Accepting has no production, so its dot is the
/// last child of the root. Separate examples that would be over 150 nodes deep are cut down to the part around the dot.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counterexample {
    /// If true, both derive the same symbols from the same rule, and differ. After the dot comes the conflict's
    /// terminal, or nothing if the readings have met by then. If false, both are from a start rule, with the terminal
    /// after the dot.
    pub is_ambiguous: bool,
    /// Whether both have the same symbols before the dot, and the terminal after it. This fails where LR(0), SLR or
    /// LALR invented the conflict. A reduction may then lack the terminal.
    pub shares_prefix: bool,
    /// The reading in which the reduction is right.
    pub reduction: Derivation,
    /// The reading in which its rival is.
    pub rival: Derivation,
    /// That of the reduction's reading, and that of its rival's. Both are valid in an ambiguous example.
    pub validity: [Validity; 2],
}

/// What a search for an ambiguous example alone comes to.
pub(crate) enum Proof {
    Found(Counterexample),
    /// More steps would find nothing more.
    Exhausted,
    OutOfSteps,
}

/// What the searches share.
struct Context<'a> {
    indexed: IndexedGrammar<'a>,
    corners: LeftCorners,
    states: ReverseAutomaton<'a>,
    /// How rules are spelt out, if a terminal is to be avoided.
    spelling: Option<Shortest>,
    /// Whether precedence, a preference or a restriction has removed any action. If not, the parser can follow every derivation.
    has_settled_cells: bool,
    /// The work done so far.
    work: usize,
}

/// What has come of the searches for one pair of actions, in any state and on any terminal.
#[derive(Default)]
struct History {
    examples: Vec<Ambiguity>,
    failures: u32,
}

struct Ambiguity {
    readings: [Derivation; 2],
    before: Vec<Symbol>,
    after: Option<Symbol>,
}

/// Finds examples for the conflicts of one table. It learns from each, so later ones cost less.
pub struct Counterexamples<'a> {
    context: Context<'a>,
    /// A copy of the indexed grammar's, which a search can hold while it changes the context.
    next: Rc<[SymbolId]>,
    histories: BTreeMap<(ProductionId, Rival), History>,
}

impl<'a> Counterexamples<'a> {
    /// `table` must have been built from `grammar`. Takes time about linear in the two.
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        table.assert_built_from(grammar);
        let indexed = IndexedGrammar::new(grammar);
        let (corners, states, next) =
            (LeftCorners::new(&indexed), ReverseAutomaton::new(&indexed, table), indexed.next.as_slice().into());
        let context = Context {
            indexed,
            corners,
            states,
            spelling: None,
            has_settled_cells: table.has_settled_cells() || grammar.has_restrictions(),
            work: 0,
        };
        Self { context, next, histories: BTreeMap::new() }
    }

    /// Spells rules out without this terminal, where that can be done.
    pub fn avoiding(mut self, terminal: Option<TerminalId>) -> Self {
        let IndexedGrammar { grammar, oddness, .. } = &self.context.indexed;
        self.context.spelling =
            terminal.map(|avoided| Shortest::preferring(grammar, |own| own == avoided, |own| oddness[own.index()]));
        self
    }

    /// An example for two of the actions of a conflict.
    ///
    /// Takes what it uses from `steps`, of which a million are about a second unoptimised. One search stops at 100,000.
    /// With none left it still gives two separate examples, or an earlier ambiguous one that fits.
    ///
    /// # Panics
    ///
    /// May panic if the conflict is not the table's, or does not have these actions.
    pub fn find(
        &mut self,
        conflict: &Conflict,
        reduction: ProductionId,
        rival: Rival,
        steps: &mut usize,
    ) -> Counterexample {
        debug_assert!(conflict.reductions().contains(&reduction) && (conflict.has_shift() || rival != Rival::Shift));
        let start = self.context.work;
        let limit = start.saturating_add(steps.saturating_mul(WORK_PER_STEP));
        let mut example = self.find_within(conflict, reduction, rival, limit);
        *steps = steps.saturating_sub((self.context.work - start).div_ceil(WORK_PER_STEP));
        self.context.show_accepting(&mut example);
        example
    }

    /// Looks for an ambiguous example alone, for about `steps`. Returns also how many it took.
    pub(crate) fn prove(
        &mut self,
        conflict: &Conflict,
        production: ProductionId,
        rival: Rival,
        steps: usize,
    ) -> (Proof, usize) {
        let (context, state) = (&mut self.context, conflict.state());
        let (start, limit) = (context.work, context.work + steps * WORK_PER_STEP);
        let firsts = &*context.corners.firsts(&context.indexed, conflict.terminal(), &mut context.work);
        let (reduction, rivals) = (context.completed(production), context.rival_items(conflict, rival));
        let search = UnifyingSearch::new(context, &self.next, state, firsts, reduction, &rivals);
        let found = best_ambiguity(search, state, firsts, limit);
        let proof = match found.map(|found| found.example()) {
            Some(mut example) => {
                context.show_accepting(&mut example);
                Proof::Found(example)
            }
            None if context.work < limit => Proof::Exhausted,
            None => Proof::OutOfSteps,
        };
        (proof, (context.work - start).div_ceil(WORK_PER_STEP))
    }

    /// Replaces each [`Derivation::Rule`] by a shortest derivation of terminals.
    /// Rules stay that would take the terminals added past 300. Readings that had the same leaves still do.
    pub fn spell_out(&self, derivation: &Derivation) -> Derivation {
        self.context.spell_out(derivation)
    }

    fn find_within(
        &mut self,
        conflict: &Conflict,
        production: ProductionId,
        rival: Rival,
        limit: usize,
    ) -> Counterexample {
        let (context, state) = (&mut self.context, conflict.state());
        let firsts = &*context.corners.firsts(&context.indexed, conflict.terminal(), &mut context.work);
        let history = self.histories.entry((production, rival)).or_default();
        let terminal = Symbol::Terminal(conflict.terminal());
        // An example with nothing after its dot may serve any terminal, unless its rival is accepting.
        let is_open = rival != Rival::Shift || conflict.terminal() == TerminalId::END;
        let fits = |known: &&Ambiguity| known.after.map_or(is_open, |after| after == terminal);
        let earlier = history.examples.iter().rev().filter(fits);
        for known in earlier.take(MAX_TRIES) {
            if context.judge(known, state, firsts) == Some(true) {
                return known.example();
            }
        }

        let (reduction, rivals) = (context.completed(production), context.rival_items(conflict, rival));
        let open_items = [Some(reduction), (rival != Rival::Shift).then_some(rivals[0])];
        let lookahead_path = context.lookahead_path(&[state], open_items, firsts);
        if lookahead_path.is_ok() && context.work < limit {
            let allowed = (MAX_WORK >> (2 * history.failures.min(8))).max(MIN_WORK);
            let (limit, is_hurried) = (limit.min(context.work + allowed), limit < context.work + MIN_WORK);
            let search = UnifyingSearch::new(context, &self.next, state, firsts, reduction, &rivals);
            if let Some(found) = best_ambiguity(search, state, firsts, limit) {
                let example = found.example();
                history.examples.push(found);
                return example;
            }
            history.failures += u32::from(context.work >= limit && !is_hurried);
        }

        let readings = [(reduction, open_items[0]), (rivals[0], open_items[1])].map(|(item, open_items)| {
            let path = lookahead_path.clone().or_else(|_| context.lookahead_path(&[state], [open_items, None], firsts));
            let (path, firsts, failure) = match path {
                Ok(path) => (path, open_items.map(|_| firsts), None),
                Err(failure) => (context.shortest_path(state), None, Some(failure)),
            };
            let reading = context.reading_along(&path, item, firsts).around_dot(&context.indexed);
            let validity = failure.unwrap_or_else(|| context.validity(path[0], &reading));
            (reading, validity)
        });
        let [(reduction, first), (rival, second)] = readings;
        Counterexample {
            is_ambiguous: false,
            shares_prefix: lookahead_path.is_ok(),
            reduction,
            rival,
            validity: [first, second],
        }
    }
}

/// The first example that precedence permits.
fn best_ambiguity(
    mut search: UnifyingSearch,
    state: StateId,
    firsts: &FirstPaths,
    mut limit: usize,
) -> Option<Ambiguity> {
    while let Some([one, other]) = search.next_pair(limit) {
        let context = search.context();
        let (Some(one), Some(other)) = (one.whole(&context.indexed), other.whole(&context.indexed)) else { continue };
        let (before, after) = one.split_at_dot();
        let found = Ambiguity { readings: [one, other], before, after: after.first().copied() };
        match context.judge(&found, state, firsts) {
            Some(true) => return Some(found),
            Some(false) => limit = limit.min(context.work + PRECEDENCE_WORK),
            None => {}
        }
    }
    None
}

impl Ambiguity {
    fn example(&self) -> Counterexample {
        let [reduction, rival] = self.readings.clone();
        Counterexample { is_ambiguous: true, shares_prefix: true, reduction, rival, validity: [Validity::Valid; 2] }
    }
}

impl Context<'_> {
    fn spelling(&self) -> &Shortest {
        self.spelling.as_ref().unwrap_or(&self.indexed.shortest)
    }

    fn spell_out(&self, derivation: &Derivation) -> Derivation {
        derivation.spell_out(self.indexed.grammar, self.spelling())
    }

    /// Whether precedence permits a separate reading, which has its terminal and begins in `origin`.
    fn validity(&self, origin: StateId, reading: &Derivation) -> Validity {
        let permits = || validity::permits_sentence(&self.indexed, self.states.table, origin, &self.spell_out(reading));
        if !self.has_settled_cells || permits() { Validity::Valid } else { Validity::Unconfirmed }
    }

    fn completed(&self, production: ProductionId) -> ItemId {
        self.indexed.item(Item::completed(self.indexed.grammar, production))
    }

    /// There is at least one. The first has the least after its dot.
    fn rival_items(&self, conflict: &Conflict, rival: Rival) -> Vec<ItemId> {
        let (indexed, table) = (&self.indexed, self.states.table);
        let mut items: Vec<ItemId> = match rival {
            Rival::Reduce(production) => vec![self.completed(production)],
            Rival::Shift if conflict.terminal() == TerminalId::END => {
                let start = table.accessing_symbol(conflict.state()).map(|start| indexed.id(start));
                let items = indexed.start_items.iter().filter(|item| Some(indexed.next[item.index()]) == start);
                items.map(|item| ItemId(item.0 + 1)).collect()
            }
            Rival::Shift => conflict.shifts().iter().map(|&item| indexed.item(item)).collect(),
        };
        items.sort_by_key(|item| indexed.items[item.index()].rest.cost);
        items
    }

    /// `None` if an ambiguity cannot arise in this state before this terminal, or else whether precedence permits it.
    fn judge(&mut self, found: &Ambiguity, state: StateId, firsts: &FirstPaths) -> Option<bool> {
        let Derivation::Node { production, .. } = found.readings[0] else { return None };
        let (grammar, table) = (self.indexed.grammar, self.states.table);
        let root = grammar.rule_of(production);
        let mut origins = self.states.origins(state, &found.before, &mut self.work);
        self.work += 20 + origins.len();
        origins.retain(|&origin| table.gotos(origin).iter().any(|goto| grammar.original_rule(goto.0) == root));
        if found.after.is_none() {
            let path = self.lookahead_path(&origins, [self.indexed.first_item(production), None], firsts).ok()?;
            origins = vec![path[path.len() - 1]];
        }
        if origins.is_empty() || !self.has_settled_cells {
            return (!origins.is_empty()).then_some(true);
        }
        origins.sort_by_key(|origin| self.states.distances[origin.index()]);
        let followers = match found.after {
            Some(_) => self.indexed.analysis.follow(root).iter().collect(),
            None => vec![firsts.terminal],
        };
        let readings = found.readings.each_ref().map(|reading| self.spell_out(reading));
        Some(origins.iter().take(MAX_TRIES).any(|&origin| {
            self.work += 30;
            validity::permits_both(&self.indexed, table, origin, &readings, &followers)
        }))
    }

    /// Accepting is a bare start rule so far. Expands that once, in both readings, so that it has a node for its dot.
    fn show_accepting(&self, example: &mut Counterexample) {
        let Derivation::Rule(start) = example.rival else { return };
        let Some(production) = self.spelling().production(start) else { return };
        let mut children: Vec<_> =
            self.indexed.grammar.symbols(production).iter().copied().map(Derivation::leaf).collect();
        if let Some(leaf) = example.reduction.first_leaf().filter(|leaf| **leaf == Derivation::Rule(start)) {
            *leaf = Derivation::Node { production, children: children.clone() };
        }
        children.push(Derivation::Dot);
        example.rival = Derivation::Node { production, children };
    }
}
