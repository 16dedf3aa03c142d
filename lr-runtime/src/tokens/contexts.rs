//! The lexer's context: the real one, and those that effects would give if the parser went on in some way.
//!
//! A guard must see the effects of reductions that are not made yet, and may never be. Those effects run on a copy. The copy
//! is then kept in step by running the real effects on it too, so that a parse needs a new one only after a wrong guess.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

#[cfg(feature = "alloc")]
use crate::Span;
use crate::ids::{ContextVersion, ProductionId};
use crate::semantics::TokenRules;
use crate::stack::Symbols;
use crate::tables::Tables;

/// Readings that stay open side by side have a copy each, up to this many. Further ones take turns.
#[cfg(feature = "alloc")]
const MAX_COPIES: usize = 8;

/// An effect that has been tried. It is the last of those that make a version.
#[cfg(feature = "alloc")]
struct Effect {
    before: ContextVersion,
    production: ProductionId,
    /// Where the spans of its symbols start in `Contexts::spans`.
    spans: usize,
    /// The last effect that was tried after this one, and the one before that which had the same `before`.
    last_child: Option<ContextVersion>,
    sibling: Option<ContextVersion>,
}

pub struct Contexts<'src, R: TokenRules<'src>> {
    real: R::Context,
    #[cfg(feature = "alloc")]
    trials: Option<alloc::boxed::Box<Trials<R::Context>>>,
    #[cfg(not(feature = "alloc"))]
    copy: Option<R::Context>,
}

/// A tree of effects that grows from the real context, and copies at some of its nodes.
#[cfg(feature = "alloc")]
struct Trials<C> {
    /// By `ContextVersion`. The first is a root, which stands for no effect.
    effects: Vec<Effect>,
    spans: Vec<Span>,
    /// The node that the real context has come to.
    real: ContextVersion,
    /// The one that was used last is last.
    copies: Vec<(ContextVersion, C)>,
    path: Vec<ContextVersion>,
}

impl<'src, R: TokenRules<'src>> Contexts<'src, R> {
    #[inline(always)]
    pub fn new(real: R::Context) -> Self {
        Self {
            real,
            #[cfg(feature = "alloc")]
            trials: None,
            #[cfg(not(feature = "alloc"))]
            copy: None,
        }
    }
}

#[cfg(feature = "alloc")]
impl<'src, R: TokenRules<'src>> Contexts<'src, R> {
    pub(super) fn duplicate(&self) -> Self {
        Self::new(R::copy_context(&self.real))
    }

    /// Runs an effect of a reduction that the parser makes.
    pub(super) fn run(
        &mut self,
        production: ProductionId,
        symbols: Symbols<'_>,
        (tables, source): (&Tables, &'src R::Source),
    ) {
        R::effect(production, &mut self.real, symbols, source);
        let Some(trials) = &mut self.trials else { return };
        let (before, after) = (trials.real, trials.find(trials.real, production, symbols, tables));
        trials.real = after.unwrap_or(before);
        let in_step = trials.copies.iter().position(|copy| Some(copy.0) == after).or_else(|| {
            let index = trials.copies.iter().position(|copy| copy.0 == before)?;
            R::effect(production, &mut trials.copies[index].1, symbols, source);
            Some(index)
        });
        // Otherwise the parser is on the way that was tried, and may yet come to a copy.
        if in_step.is_some() || after.is_none() {
            let copy = in_step.map(|index| trials.copies.swap_remove(index).1);
            trials.restart(copy);
        }
    }

    /// The version after one more effect. Equal effects give the same version.
    pub(super) fn after(
        &mut self,
        before: ContextVersion,
        production: ProductionId,
        symbols: Symbols<'_>,
        (tables, _): (&Tables, &'src R::Source),
    ) -> ContextVersion {
        let trials = self.trials.get_or_insert_with(|| Trials::new().into());
        let before = if before == ContextVersion::REAL { trials.real } else { before };
        trials.find(before, production, symbols, tables).unwrap_or_else(|| {
            let version = ContextVersion(trials.effects.len() as u32);
            let sibling = trials.effects[before.0 as usize].last_child.replace(version);
            trials.effects.push(Effect { before, production, spans: trials.spans.len(), last_child: None, sibling });
            trials.spans.extend((0..=tables.length(production)).map(symbols.0));
            version
        })
    }

    pub(super) fn get(&mut self, version: ContextVersion, source: &'src R::Source) -> &R::Context {
        let Some(trials) = self.trials.as_mut().filter(|_| version != ContextVersion::REAL) else { return &self.real };
        let mut at = version;
        let mut context = loop {
            if let Some(index) = trials.copies.iter().position(|copy| copy.0 == at) {
                break trials.copies.remove(index).1;
            }
            if at == trials.real {
                break R::copy_context(&self.real);
            }
            trials.path.push(at);
            at = trials.effects[at.0 as usize].before;
        };
        while let Some(next) = trials.path.pop() {
            let Effect { production, spans, .. } = trials.effects[next.0 as usize];
            R::effect(production, &mut context, Symbols(&|number| trials.spans[spans + number]), source);
        }
        if trials.copies.len() == MAX_COPIES {
            trials.copies.remove(0);
        }
        trials.copies.push((version, context));
        &trials.copies[trials.copies.len() - 1].1
    }
}

#[cfg(feature = "alloc")]
impl<C> Trials<C> {
    fn new() -> Self {
        let real = ContextVersion::REAL;
        let mut trials = Self { effects: Vec::new(), spans: Vec::new(), real, copies: Vec::new(), path: Vec::new() };
        trials.restart(None);
        trials
    }

    /// Forgets all trials. `copy` equals the real context.
    fn restart(&mut self, copy: Option<C>) {
        self.real = ContextVersion::REAL;
        self.effects.clear();
        self.effects.push(Effect {
            before: self.real,
            production: ProductionId(0),
            spans: 0,
            last_child: None,
            sibling: None,
        });
        self.spans.clear();
        self.copies.clear();
        self.copies.extend(copy.map(|copy| (self.real, copy)));
    }

    fn find(
        &self,
        before: ContextVersion,
        production: ProductionId,
        symbols: Symbols<'_>,
        tables: &Tables,
    ) -> Option<ContextVersion> {
        let effect = |version: ContextVersion| &self.effects[version.0 as usize];
        // Only the end of the symbol before a production matters.
        let is_same = |known: &Effect| {
            known.production == production
                && self.spans[known.spans].end == (symbols.0)(0).end
                && (1..=tables.length(production)).all(|number| self.spans[known.spans + number] == (symbols.0)(number))
        };
        core::iter::successors(effect(before).last_child, |&child| effect(child).sibling)
            .find(|&child| is_same(effect(child)))
    }
}

/// Without an allocator only one way is tried at a time, and a context is cheap to copy.
#[cfg(not(feature = "alloc"))]
impl<'src, R: TokenRules<'src>> Contexts<'src, R> {
    pub(super) fn run(
        &mut self,
        production: ProductionId,
        symbols: Symbols<'_>,
        (_, source): (&Tables, &'src R::Source),
    ) {
        R::effect(production, &mut self.real, symbols, source);
    }

    pub(super) fn after(
        &mut self,
        before: ContextVersion,
        production: ProductionId,
        symbols: Symbols<'_>,
        (_, source): (&Tables, &'src R::Source),
    ) -> ContextVersion {
        let copy = self.copy.take().filter(|_| before != ContextVersion::REAL);
        R::effect(production, self.copy.insert(copy.unwrap_or_else(|| R::copy_context(&self.real))), symbols, source);
        ContextVersion(1)
    }

    pub(super) fn get(&mut self, version: ContextVersion, _: &'src R::Source) -> &R::Context {
        self.copy.as_ref().filter(|_| version != ContextVersion::REAL).unwrap_or(&self.real)
    }
}
