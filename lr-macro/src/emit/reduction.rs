//! The work on values for one production, in a form that both back-ends can place.
//!
//! The code reads `__frames`, `__depth` (that of the production's last symbol), `__source` and `__terminal`.

use std::collections::BTreeMap;

use lr_core::internal::{Expansion, Origin, Part};
use lr_core::{ProductionId, Symbol};
use lr_syntax::model::{FieldSource, Model, NodeType, Production, Recipe, ValueType, Variant};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use super::literals::{number, numbered};
use super::types::converted;
use super::{Context, actions, arena, stack_field, variants};
use crate::plan::heights::levels_within;
use crate::plan::storage::StackId;

/// A value that a reduction takes.
pub(super) struct Operand {
    pub local: Ident,
    pub stack: StackId,
    /// Whether it is in its local already.
    pub is_held: bool,
    /// Whether the statements or the result take it.
    pub is_taken: bool,
}

pub(super) struct Reduction {
    /// Left to right. The caller binds the locals of those that are not held.
    pub operands: Vec<Operand>,
    pub statements: TokenStream,
    /// The value that the caller must keep.
    pub result: Option<(StackId, TokenStream)>,
    /// Whether the result is just the first operand, on the same stack, so that it may as well stay there.
    pub passes_first_operand: bool,
}

/// An expression without side effects, and its type.
struct Value<'a> {
    code: TokenStream,
    ty: &'a ValueType,
    /// The position of the symbol whose value this is, unchanged.
    position: Option<usize>,
    /// Of the generated nodes that it may hold.
    heights: Vec<Height>,
}

/// Where the code will stand.
#[derive(Clone, Copy)]
pub(super) enum Place<'a> {
    /// In `Semantics::reduce`, which the runtime's loops call.
    Loop,
    /// In direct code, which keeps the height of the top symbol in the local `__top`, and not in its frame. `held` has the
    /// locals of the last movable operands. Using them as they are spares a copy that LLVM would keep.
    Direct { held: &'a [Ident] },
}

/// The height of a value that may hold generated nodes.
#[derive(Clone, PartialEq)]
enum Height {
    /// That of the production's symbol at this position.
    Operand(usize),
    /// That of a node that the reduction has built, in this local.
    Built(Ident),
}

impl Reduction {
    pub(super) fn new(context: &Context, expansion: &Expansion, production: ProductionId, place: Place<'_>) -> Self {
        let grammar = expansion.grammar();
        let symbols = grammar.symbols(production);
        let stack = context.storage.stack(Symbol::Rule(grammar.original_rule_of(production)));
        let movable = (0..symbols.len()).rev().filter(|&at| context.storage.movable_stack(symbols[at]).is_some());
        let (has_top, held) = match place {
            Place::Loop => (false, BTreeMap::new()),
            Place::Direct { held } => (true, movable.zip(held.iter().rev().cloned()).collect()),
        };
        let mut writer = Writer {
            context,
            length: symbols.len(),
            held,
            taken: Vec::new(),
            reads_heights: false,
            has_top,
            position: 0,
            temporaries: 0,
            statements: TokenStream::new(),
        };
        let origin = expansion.origin(production);
        let is_append = context.model.productions[origin.production.index()].recipe == Recipe::Append;
        // Recovery counts on a failed action to leave none of the operands behind.
        let may_fail = may_fail(context.model, origin);
        let grows_in_place = stack.filter(|_| is_append && !may_fail && matches!(origin.parts[0], Part::Symbol));
        let value = writer.evaluate(origin, stack.is_some(), grows_in_place);
        if let Some(value) = &value
            && context.is_measured[grammar.original_rule_of(production).index()]
        {
            writer.set_height(&value.heights);
        }
        let value = value.filter(|_| grows_in_place.is_none());

        let kept = symbols.iter().enumerate().skip(usize::from(grows_in_place.is_some()));
        let stored: Vec<_> = kept.filter_map(|(at, &symbol)| Some((at, context.storage.stack(symbol)?))).collect();
        let passes_first_operand = stored.first().is_some_and(|&(at, first_stack)| {
            Some(first_stack) == stack && !may_fail && value.as_ref().is_some_and(|value| value.position == Some(at))
        });
        Self {
            operands: stored.into_iter().map(|(at, stack)| writer.operand(at, stack)).collect::<Vec<_>>(),
            statements: writer.finish(),
            result: stack.zip(value.map(|value| value.code)),
            passes_first_operand,
        }
    }
}

fn may_fail(model: &Model, origin: &Origin) -> bool {
    let recipe = &model.productions[origin.production.index()].recipe;
    matches!(recipe, Recipe::Action(action) if model.can_fail(*action))
        || origin.parts.iter().any(|part| matches!(part, Part::Inlined(inner) if may_fail(model, inner)))
}

fn maximum(numbers: Vec<TokenStream>) -> TokenStream {
    numbers.into_iter().reduce(|left, right| quote!(__lr::max(#left, #right))).unwrap_or_else(|| quote!(0))
}

fn value_at<'v, 'a>(values: &'v [(usize, Value<'a>)], position: usize) -> Option<&'v Value<'a>> {
    values.iter().find(|(at, _)| *at == position).map(|(_, value)| value)
}

/// Walks the written productions that make up one expanded production.
struct Writer<'a> {
    context: &'a Context<'a>,
    length: usize,
    /// By position.
    held: BTreeMap<usize, Ident>,
    /// The positions of the operands that the code uses.
    taken: Vec<usize>,
    reads_heights: bool,
    has_top: bool,
    /// Of the next symbol in the expanded production.
    position: usize,
    temporaries: usize,
    statements: TokenStream,
}

impl<'a> Writer<'a> {
    fn finish(self) -> TokenStream {
        let (length, statements) = (number(self.length), self.statements);
        let heights = self.reads_heights.then(|| quote!(let __heights = __frames.heights::<#length>(__depth);));
        quote!(#heights #statements)
    }

    fn operand(&self, position: usize, stack: StackId) -> Operand {
        let held = self.held.get(&position);
        let local = held.cloned().unwrap_or_else(|| numbered("operand", position));
        Operand { local, stack, is_held: held.is_some(), is_taken: self.taken.contains(&position) }
    }

    /// Returns the value if it is wanted. It has no code if it went into the list on top of the stack `in_place`.
    fn evaluate(&mut self, origin: &Origin, is_wanted: bool, in_place: Option<StackId>) -> Option<Value<'a>> {
        let model = self.context.model;
        let production = &model.productions[origin.production.index()];
        let mut boundaries = vec![self.position];
        let mut values = Vec::new();
        for (at, part) in origin.parts.iter().enumerate() {
            let is_needed = model.needs(production, at, is_wanted);
            let value = match part {
                Part::Inlined(inner) => self.evaluate(inner, is_needed, None),
                Part::Symbol => {
                    self.position += 1;
                    is_needed.then(|| self.symbol(production.symbols[at]))
                }
            };
            if let Some(value) = value {
                values.push((at, value));
            }
            boundaries.push(self.position);
        }
        let ty = &model.rules[production.rule.index()].ty;
        let mut codes: Vec<TokenStream> = values.iter().map(|(_, value)| value.code.clone()).collect();
        let mut heights = Vec::new();
        values.iter().for_each(|(_, value)| heights.extend_from_slice(&value.heights));
        let spare = arena::spare_lists(self.context, ty);
        let code = match (&production.recipe, in_place) {
            (&Recipe::Action(action), _) => {
                let span_of = |at: Option<usize>| match at {
                    Some(at) => self.span(boundaries[at], boundaries[at + 1]),
                    None => self.span(boundaries[0], self.position),
                };
                let call = actions::call(self.context, action, &codes, &span_of);
                self.temporary(call).into_token_stream()
            }
            _ if !is_wanted => return None,
            (Recipe::Node { ty: node, variant, sources }, _) => {
                let node = &model.node_types[node.index()];
                let below = self.height_of_fields(&node.variants[*variant], sources, &values);
                heights = vec![Height::Built(self.temporary(quote!(__frames.height_above(#below)?)))];
                let span = self.span(boundaries[0], self.position);
                self.node(node, &node.variants[*variant], sources, &values, &span)
            }
            (Recipe::Pick(_), _) if values.len() == 1 => {
                return values.pop().map(|(_, value)| self.coerce(value, ty, production));
            }
            (Recipe::Pick(_), _) if matches!(ty, ValueType::Unit) => quote!(()),
            (Recipe::Pick(_), _) => self.typed_temporary(ty, quote!((#(#codes),*)), production.value_span),
            (Recipe::Some, _) => quote!(__lr::Some(#(#codes)*)),
            (Recipe::None, _) => quote!(__lr::None),
            (Recipe::NextStart, _) => {
                let above = number(self.length - self.position);
                let next = if self.has_top { quote!(__input.span()) } else { quote!(__next_span) };
                self.temporary(quote!(__frames.next_start(__depth, #above, __terminal, #next))).into_token_stream()
            }
            (Recipe::EmptyList | Recipe::NewList, _) if spare.is_some() => {
                let list = self.temporary(quote!(self.#spare.take()));
                codes.iter().fold(quote!(#list), |list, first| quote!(__lr::append(#list, #first)))
            }
            (Recipe::EmptyList, _) => quote!(__lr::Vec::new()),
            (Recipe::NewList, _) => {
                let more =
                    self.context.continuations[production.rule.index()].iter().map(|terminal| number(terminal.index()));
                quote!(__lr::new_list(#(#codes)*, match __terminal.0 { #(#more => true,)* _ => false }))
            }
            (Recipe::Append, Some(stack)) => {
                let (stack, element) = (stack_field(stack), codes.pop());
                self.statements.extend(quote!(self.#stack.top().push(#element);));
                TokenStream::new()
            }
            (Recipe::Append, None) => quote!(__lr::append(#(#codes),*)),
        };
        if !self.context.is_measured[production.rule.index()] {
            heights.clear();
        }
        is_wanted.then_some(Value { code, ty, position: None, heights })
    }

    /// An expression that builds a variant from the values at their positions.
    fn node(
        &self,
        ty: &NodeType,
        variant: &Variant,
        sources: &[FieldSource],
        values: &[(usize, Value<'a>)],
        span: &TokenStream,
    ) -> TokenStream {
        let fields = sources.iter().zip(&variant.fields).filter_map(|(source, field)| {
            let value = value_at(values, source.position)?;
            let (code, path) = (&value.code, source.path.iter().copied().map(number));
            let plain = source
                .path
                .iter()
                .fold(value.ty, |ty, &at| if let ValueType::Tuple(parts) = ty { &parts[at] } else { ty });
            let code = converted(quote!(#code #(.#path)*), plain, &field.ty);
            Some(match self.context.model.options.arena {
                Some(_) => arena::stored(self.context, code, plain, &field.ty),
                None => variants::boxed(code, plain, &field.ty),
            })
        });
        let (path, shape) = (
            variants::path(ty, variant),
            variants::shape(ty, variant, fields.collect::<Vec<_>>(), span, &TokenStream::new()),
        );
        quote!(#path #shape)
    }

    /// Records the height of the production's value, in the frame that it is about to take.
    fn set_height(&mut self, heights: &[Height]) {
        let already_there = if self.has_top { self.length.checked_sub(1) } else { Some(0) };
        if already_there.is_some_and(|position| heights == [Height::Operand(position)]) {
            return;
        }
        let (length, height) = (number(self.length), self.highest(heights));
        let set = if self.length == 0 { quote!(set_height) } else { quote!(replace_height) };
        self.statements.extend(if self.has_top {
            quote!(__top = #height;)
        } else {
            quote!(let __height = #height; __frames.#set(__depth + 1 - #length, __height);)
        });
    }

    fn height_of_fields(
        &mut self,
        variant: &Variant,
        sources: &[FieldSource],
        values: &[(usize, Value<'_>)],
    ) -> TokenStream {
        let heights = sources.iter().zip(&variant.fields).filter_map(|(source, field)| {
            let value = value_at(values, source.position).filter(|value| !value.heights.is_empty())?;
            let (height, levels) = (self.highest(&value.heights), levels_within(&field.ty) as u32);
            Some(if levels == 0 { height } else { quote!(__lr::raised(#height, #levels)) })
        });
        maximum(heights.collect::<Vec<_>>())
    }

    fn highest(&mut self, heights: &[Height]) -> TokenStream {
        let read = |height: &Height| match *height {
            Height::Operand(position) if self.has_top && position + 1 == self.length => quote!(__top),
            Height::Operand(position) => {
                self.reads_heights = true;
                let position = number(position);
                quote!(__heights[#position])
            }
            Height::Built(ref local) => quote!(#local),
        };
        maximum(heights.iter().map(read).collect::<Vec<_>>())
    }

    /// The value of the symbol that has just been passed.
    fn symbol(&mut self, symbol: Symbol) -> Value<'a> {
        let model = self.context.model;
        let ty = model.type_of(symbol);
        let stack = self.context.storage.stack(symbol);
        let position = stack.map(|_| self.position - 1);
        self.taken.extend(position);
        let code = match (stack, symbol, ty) {
            (Some(stack), ..) => self.operand(self.position - 1, stack).local.into_token_stream(),
            (None, Symbol::Terminal(literal), ValueType::Spelling) => {
                model.terminals[literal.index()].name.to_token_stream()
            }
            (None, ..) => quote!(()),
        };
        let is_measured = matches!(symbol, Symbol::Rule(rule) if self.context.is_measured[rule.index()]);
        let heights = if is_measured { vec![Height::Operand(self.position - 1)] } else { Vec::new() };
        Value { code, ty, position, heights }
    }

    /// Where the types are spelt differently, rustc compares them, and reports a mismatch at the symbol.
    fn coerce(&mut self, value: Value<'a>, ty: &'a ValueType, production: &Production) -> Value<'a> {
        if value.ty.spelling() == ty.spelling() {
            return value;
        }
        Value {
            code: self.typed_temporary(ty, converted(value.code, value.ty, ty), production.value_span),
            ty,
            position: None,
            heights: value.heights,
        }
    }

    fn temporary(&mut self, code: TokenStream) -> Ident {
        let local = numbered("value", self.temporaries);
        self.temporaries += 1;
        self.statements.extend(quote!(let #local = #code;));
        local
    }

    /// If the code has another type, rustc reports that at `blamed`.
    fn typed_temporary(&mut self, ty: &ValueType, code: TokenStream, blamed: Span) -> TokenStream {
        let (mut local, ty) = (self.temporary(code), self.context.types.value(ty));
        local.set_span(Span::call_site().located_at(blamed));
        self.statements.extend(quote!(let #local: #ty = #local;));
        local.into_token_stream()
    }

    /// The span of the symbols `start..end` of the expanded production.
    fn span(&self, start: usize, end: usize) -> TokenStream {
        let (above, count) = (number(self.length - end), number(end - start));
        quote!(__frames.span(__depth - #above, #count))
    }
}
