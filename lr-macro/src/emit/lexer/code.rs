//! The DFA as code over bytes.
//!
//! The code goes back only to the end of a `skip`, and has the runtime decode a character beyond ASCII or ask the parser
//! about a soft token. Where more is needed it gives the token up to the runtime's tables, which read it again from its start.
//! A pattern that looks ahead costs nothing more, since the byte that ends a token is tested anyway.

use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};

use lr_core::internal::encoding::LOW_CODE_POINTS;
use lr_core::lexer::{ClassId, Dfa, DfaStateId, END_OF_INPUT, PatternId};
use lr_syntax::model::{Backend, MAIN_START, Model};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::byte_sets::{BYTE_TABLE_LENGTH, ByteSet, ByteTables};
use super::byte_view::{ByteView, FIRST_STATE, Move, node_of};
use crate::emit::blocks::{self, Jumps};
use crate::emit::literals::number;
use crate::plan::structure::{DISPATCHER, NodeId, Structure};

/// The start of a token. It is not the DFA's start state, which a pattern may come back to.
const TOKEN: NodeId = NodeId(1);

/// A state that differs from another in more bytes than this saves too little code by deferring to it.
const MAX_DIFFERENCES: usize = 16;

/// Every next character, and the end of the input.
const ANYTHING: Range<u32> = 0..END_OF_INPUT + 1;

/// The code of one node.
#[derive(Default)]
struct Decision {
    /// Bytes that lead back here.
    repeats: ByteSet,
    arms: Vec<(ByteSet, Move)>,
    /// Also at the end of the input.
    otherwise: Option<Move>,
    /// Whether a `skip` ends here that a later state may go back to.
    marks_skip: bool,
}

/// The body of `__lex`. Its `__mode` is the DFA's start for a mode, or else the default.
pub fn lex(model: &Model, dfa: &Dfa) -> TokenStream {
    let decisions = decisions(model, dfa);
    let mut successors: Vec<Vec<NodeId>> = decisions.iter().map(Decision::successors).collect();
    let modes = mode_starts(model, dfa);
    successors[DISPATCHER.0] = [TOKEN].into_iter().chain(modes.iter().copied().map(node_of)).collect();
    let mut tables = ByteTables::default();
    let write_node = |node: NodeId, jumps: &mut Jumps| {
        let code = decisions[node.0].write(&mut tables, jumps);
        if node == TOKEN { quote!(__start = __at; #code) } else { code }
    };
    let structure = Structure::new(&successors);
    let body = blocks::write(&structure, write_node, |_| TokenStream::new());
    let (tables, main) = (tables.declarations(), blocks::dispatch_key(&structure, TOKEN));
    let entries = modes.iter().map(|&start| {
        let (start, key) = (number(start.index()), blocks::dispatch_key(&structure, node_of(start)));
        quote!(#start => #key,)
    });
    quote! {
        #tables
        let __bytes = __cursor.quick_bytes();
        let mut __start = __at;
        let mut __skipped = __at;
        let mut __next: __lr::u32 = match __mode { #(#entries)* _ => #main };
        '__give_up: { #body }
        __cursor.give_up(__Lexer, __start, __at)
    }
}

/// The DFA's distinct starts for the modes.
fn mode_starts(model: &Model, dfa: &Dfa) -> BTreeSet<DfaStateId> {
    let starts = model.lexemes.iter().filter_map(|lexeme| Some(dfa.start(lexeme.mode?.start())));
    starts.filter(|&start| start != DfaStateId::DEAD).collect()
}

/// Statements that do the simplest work without the cost of calling `__lex`. They move `__at` past one blank, and return
/// a token of one byte that is no other's start.
pub fn shortcuts(model: &Model, dfa: &Dfa, backend: Backend) -> TokenStream {
    let (table, single) = single_bytes(model, dfa).unzip();
    let is_blank = quote!(__lr::peek(__cursor.quick_bytes(), __at) == 32);
    match backend {
        _ if model.options.stack.is_some() => quote!(#table #single),
        _ if !skips_blanks_singly(model, dfa) => {
            let lone_blank = lone_blank(model, dfa);
            quote!(#table #lone_blank #single)
        }
        // Direct code has a copy of this branch at each shift, and so it is well predicted.
        Backend::Direct => quote! {
            #table
            #single
            if #is_blank {
                let __at = __at + 1;
                #single
                return __lex(__cursor, __at, __lr::Default::default());
            }
        },
        Backend::Table => quote!(#table let __at = __at + (#is_blank) as __lr::usize; #single),
    }
}

/// Whether a blank starts a `skip` whose rest, if it has any, is such a `skip` too.
fn skips_blanks_singly(model: &Model, dfa: &Dfa) -> bool {
    let blank = dfa.next(dfa.start(MAIN_START), dfa.class_of(b' '.into()));
    ending(model, dfa, blank, ANYTHING) == Move::Skipped
        && (0..dfa.class_count()).map(ClassId::new).all(|class| {
            let next = dfa.next(blank, class);
            next == DfaStateId::DEAD || (next == blank && dfa.next(dfa.start(MAIN_START), class) == blank)
        })
}

/// Statements that move `__at` past a blank, if the byte after it makes it a whole `skip`.
fn lone_blank(model: &Model, dfa: &Dfa) -> Option<TokenStream> {
    let blank = dfa.next(dfa.start(MAIN_START), dfa.class_of(b' '.into()));
    let ends_skip = |byte: u32| {
        dfa.next(blank, dfa.class_of(byte)) == DfaStateId::DEAD
            && ending(model, dfa, blank, byte..byte + 1) == Move::Skipped
    };
    let mut table: Vec<u8> = (0..LOW_CODE_POINTS).map(|byte| ends_skip(byte).into()).collect();
    table.contains(&1).then(|| {
        table.resize(BYTE_TABLE_LENGTH, 0);
        let table = Literal::byte_string(&table);
        quote! {
            static __ENDS_BLANK: __lr::ByteTable = *#table;
            let __at = __lr::skip_lone_blank(__cursor.quick_bytes(), __at, &__ENDS_BLANK);
        }
    })
}

/// The declaration of a table, and statements that use it.
fn single_bytes(model: &Model, dfa: &Dfa) -> Option<(TokenStream, TokenStream)> {
    let is_last = |state| (0..dfa.class_count()).all(|class| dfa.next(state, ClassId::new(class)) == DfaStateId::DEAD);
    let terminal = |byte: u32| {
        let state = dfa.next(dfa.start(MAIN_START), dfa.class_of(byte));
        match ending(model, dfa, state, ANYTHING) {
            Move::Found(terminal) if is_last(state) => u8::try_from(terminal).unwrap_or(0),
            _ => 0,
        }
    };
    let mut table: Vec<u8> = (0..LOW_CODE_POINTS).map(terminal).collect();
    table.iter().find(|&&terminal| terminal != 0)?;
    table.resize(BYTE_TABLE_LENGTH, 0);
    let table = Literal::byte_string(&table);
    let lookup = quote! {
        let __terminal = __SINGLES[__lr::peek(__cursor.quick_bytes(), __at)];
        if __terminal != 0 {
            return __cursor.found(__at, __at + 1, __terminal as __lr::u32);
        }
    };
    Some((quote!(static __SINGLES: __lr::ByteTable = *#table;), lookup))
}

/// By `NodeId`.
fn decisions(model: &Model, dfa: &Dfa) -> Vec<Decision> {
    let mut bytes = ByteView::new(dfa, &model.options);
    let states = || (0..dfa.state_count()).map(DfaStateId::new);
    let past_skip = states_past_skip(model, dfa);
    let at_end = |state: DfaStateId| match past_skip[state.index()] {
        true => Move::Back,
        false => ending(model, dfa, state, END_OF_INPUT..END_OF_INPUT + 1),
    };
    let endings: Vec<Move> = states().map(at_end).collect();
    // Whether the scanner of a pattern that may not count beats the longer matches is up to the runtime.
    let has_uncertain_scanner = |state: DfaStateId| {
        dfa.matches(state).any(|(pattern, ahead)| {
            let lexeme = &model.lexemes[pattern.index()];
            lexeme.scanner.is_some() && (model.is_soft(lexeme) || ahead.is_some() || dfa.is_anchored(pattern))
        })
    };
    let row = |state| {
        if has_uncertain_scanner(state) {
            vec![Move::GiveUp; bytes.runs.len()]
        } else if dfa.matches(state).any(|(_, ahead)| ahead.is_some()) {
            bytes.row(state, |next| ending(model, dfa, state, next))
        } else {
            bytes.row(state, |_| endings[state.index()])
        }
    };
    let rows: Vec<Vec<Move>> = states().map(row).collect();
    let first_row = bytes.row(dfa.start(MAIN_START), |_| Move::GiveUp);
    let token = Decision::new(TOKEN, (&bytes.runs, &first_row), Move::GiveUp, None);
    let of_state = |state: DfaStateId| {
        let (node, row, ending) = (node_of(state), &rows[state.index()], endings[state.index()]);
        // The prefix of a keyword acts as the state for names does, but for a byte or two.
        let is_alike = |other: &NodeId| {
            let other_row = &rows[other.0 - FIRST_STATE.0];
            endings[other.0 - FIRST_STATE.0] == ending
                && other_row.contains(&Move::Take(*other))
                && bytes.differences(row, other_row) <= MAX_DIFFERENCES
        };
        let fallback = bytes.commonest_target(row).filter(|_| !row.contains(&Move::Take(node))).filter(is_alike);
        let fallback = fallback.map(|other| (other, &rows[other.0 - FIRST_STATE.0][..]));
        let marks_skip = ending == Move::Skipped && targets(dfa, state).any(|next| past_skip[next.index()]);
        Decision { marks_skip, ..Decision::new(node, (&bytes.runs, row), ending, fallback) }
    };
    [Decision::default(), token].into_iter().chain(states().map(of_state)).collect()
}

fn targets(dfa: &Dfa, state: DfaStateId) -> impl Iterator<Item = DfaStateId> {
    (0..dfa.class_count()).map(move |class| dfa.next(state, ClassId::new(class))).filter(|&to| to != DfaStateId::DEAD)
}

/// By state: whether nothing matches in it, and on every way there the last match was surely a `skip`.
fn states_past_skip(model: &Model, dfa: &Dfa) -> Vec<bool> {
    let states = || (0..dfa.state_count()).map(DfaStateId::new);
    let mut is_past_skip: Vec<bool> = states().map(|state| dfa.matches(state).next().is_none()).collect();
    let is_skip = |state| {
        ending(model, dfa, state, ANYTHING) == Move::Skipped
            && dfa
                .matches(state)
                .all(|(pattern, ahead)| ahead.is_none() && model.lexemes[pattern.index()].scanner.is_none())
    };
    let mut pending: Vec<_> = states().filter(|&state| !is_past_skip[state.index()] && !is_skip(state)).collect();
    for start in mode_starts(model, dfa).into_iter().chain([DfaStateId::DEAD, dfa.start(MAIN_START)]) {
        is_past_skip[start.index()] = false;
        pending.push(start);
    }
    while let Some(state) = pending.pop() {
        pending.extend(targets(dfa, state).filter(|next| std::mem::take(&mut is_past_skip[next.index()])));
    }
    is_past_skip
}

/// What becomes of a token that can go no further than `state`, before any of the characters `next`.
fn ending(model: &Model, dfa: &Dfa, state: DfaStateId, next: Range<u32>) -> Move {
    let Some(pattern) = dfa.winner_before(state, next) else { return Move::GiveUp };
    let lexeme = &model.lexemes[pattern.index()];
    let is_plain = |(pattern, ahead): (PatternId, Option<usize>)| {
        ahead.is_none() && !dfa.is_anchored(pattern) && model.lexemes[pattern.index()].scanner.is_none()
    };
    match (lexeme.terminal, &lexeme.scanner) {
        _ if model.is_soft(lexeme) && dfa.matches(state).all(is_plain) => Move::Ask(state),
        _ if model.is_soft(lexeme) || lexeme.scanner_context.is_some() => Move::GiveUp,
        (Some(terminal), None) => Move::Found(terminal.index()),
        (Some(_), Some(_)) => Move::Scan(pattern.index()),
        (None, None) if lexeme.mode.is_none() => Move::Skipped,
        (None, _) => Move::GiveUp,
    }
}

impl Decision {
    fn new(
        node: NodeId,
        (runs, row): (&[RangeInclusive<u8>], &[Move]),
        ending: Move,
        fallback: Option<(NodeId, &[Move])>,
    ) -> Self {
        let otherwise = fallback.map_or(ending, |(other, _)| Move::Defer(other));
        let mut decision = Self { otherwise: Some(otherwise), ..Self::default() };
        for (index, (run, &step)) in runs.iter().zip(row).enumerate() {
            if step == fallback.map_or(ending, |(_, other_row)| other_row[index]) {
                continue;
            }
            if step == Move::Take(node) {
                decision.repeats.push(run);
                continue;
            }
            let arm = decision.arms.iter().position(|&(_, known)| known == step).unwrap_or_else(|| {
                decision.arms.push((ByteSet::default(), step));
                decision.arms.len() - 1
            });
            decision.arms[arm].0.push(run);
        }
        decision
    }

    fn successors(&self) -> Vec<NodeId> {
        let steps = self.arms.iter().map(|&(_, step)| step).chain(self.otherwise);
        let target = |step| match step {
            Move::Take(node) | Move::Defer(node) => Some(node),
            Move::TakeWide { to, .. } => Some(node_of(to)),
            Move::Skipped | Move::Back => Some(TOKEN),
            Move::Found(_) | Move::Ask(_) | Move::Scan(_) | Move::GiveUp => None,
        };
        steps.filter_map(target).collect()
    }

    fn write(&self, tables: &mut ByteTables, jumps: &mut Jumps) -> TokenStream {
        let mut write_move = |step: Move| match step {
            Move::Take(node) => {
                let jump = jumps.to(node);
                quote!(__at += 1; #jump)
            }
            Move::TakeWide { to, as_from } => {
                let (states, jump) = ([as_from, to].map(|state| number(state.index())), jumps.to(node_of(to)));
                quote! {
                    let __lr::Some(__end) = __cursor.after_wide(__Lexer, __at, [#(#states),*]) else { break '__give_up };
                    __at = __end;
                    #jump
                }
            }
            Move::Defer(node) => jumps.to(node),
            Move::Ask(state) => {
                let state = number(state.index());
                quote!(return __cursor.undecided(__start, __at, #state);)
            }
            Move::Found(terminal) => {
                let terminal = number(terminal);
                quote!(return __cursor.found(__start, __at, #terminal);)
            }
            Move::Skipped => jumps.to(TOKEN),
            Move::Scan(lexeme) => {
                let lexeme = number(lexeme);
                quote!(return __cursor.scanned(__Lexer, __start, __at, #lexeme);)
            }
            Move::Back => {
                let jump = jumps.to(TOKEN);
                quote!(if !__cursor.may_go_back(__skipped, __at) { break '__give_up; } __at = __skipped; #jump)
            }
            Move::GiveUp => quote!(break '__give_up;),
        };
        let skip = (!self.repeats.is_empty()).then(|| tables.skip(&self.repeats));
        let arms: Vec<_> = self.arms.iter().map(|(set, step)| (set.clone(), write_move(*step))).collect();
        let switch = tables.switch(arms, &write_move(self.otherwise.unwrap_or(Move::GiveUp)));
        let mark = self.marks_skip.then(|| quote!(__skipped = __at;));
        quote!(#skip #mark #switch)
    }
}
