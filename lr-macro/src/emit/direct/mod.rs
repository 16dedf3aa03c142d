//! The direct back-end: the automaton as one function, in which the place in the code is the state.

mod locals;

use lr_core::{ProductionId, RuleId, StateId, Symbol, TerminalId};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use self::locals::{adapt, local};
use super::blocks::{self, Jumps, dispatch_key};
use super::literals::number;
use super::reduction::{Place, Reduction};
use super::{Context, Machine, stack_field, tokens};
use crate::plan::flow::{Exit, Flow, Held, Node, Step, entering, held_within};
use crate::plan::spans::Spans;
use crate::plan::storage::StackId;
use crate::plan::structure::{DISPATCHER, NodeId, Structure};

/// The body of `Semantics::run`.
pub(super) fn run(context: &Context, machine: &Machine) -> TokenStream {
    let table = machine.expansion.table();
    let mut flow = Flow::new(machine.expansion, &context.storage);
    if context.model.extern_tokens.is_some() || context.model.is_contextual() || !machine.is_plain {
        // Foreign tokens cannot be read again, so an error needs the whole stack. So does a lexer that asks the parser.
        flow.is_stored.fill(true);
    }
    let successors: Vec<_> = flow.nodes.iter().map(|node| node.successors.clone()).collect();
    let structure =
        Structure::cheapest(&successors, &flow.nodes.iter().map(|node| node.held.len()).collect::<Vec<_>>());
    let writer = Writer { context, machine, flow: &flow, spans: Spans::new(context.model, machine.expansion) };
    let body = blocks::write(
        &structure,
        |node, jumps| writer.node(&flow.nodes[node.0], jumps),
        |node| adapt(&[], &flow.nodes[node.0].held),
    );
    let held_in_states = table.states().map(|state| writer.held_within(state));
    let all_held: Vec<Held> = flow.nodes.iter().map(|node| node.held.clone()).chain(held_in_states).collect();
    let locals = locals::declare(&all_held, context);
    let entries = flow.nodes[DISPATCHER.0].successors.iter().filter_map(|&node| {
        let Step::Enter(state) = flow.nodes[node.0].step else { return None };
        let (state, key) = (writer.state_number(state), dispatch_key(&structure, node));
        Some(quote!(#state => #key,))
    });
    quote! {
        let __source = __input.source();
        let mut __next: __lr::u32 = match __start.0 { #(#entries)* _ => return __lr::Err(__lr::Stop::Refused) };
        let mut __depth = __frames.begin(__start);
        let mut __terminal = __input.advance(__frames, __depth);
        let mut __top: __lr::u32 = 0;
        #locals
        #body
    }
}

struct Writer<'a> {
    context: &'a Context<'a>,
    machine: &'a Machine<'a>,
    flow: &'a Flow,
    spans: Spans,
}

impl Writer<'_> {
    fn node(&self, node: &Node, jumps: &mut Jumps) -> TokenStream {
        match node.step {
            Step::Dispatch => TokenStream::new(),
            Step::Enter(state) => self.enter(state, node, jumps),
            Step::Test { ref arms, otherwise } => self.test(arms, otherwise, &node.held, jumps),
            Step::Choose(ref choices) => self.choose(choices, &node.held, jumps),
            Step::TestLineBreak { without, with } => {
                let (without, with) = (self.exit(without, &node.held, jumps), self.exit(with, &node.held, jumps));
                quote!(match __input.follows_line_break() { true => { #with } false => { #without } })
            }
            Step::Reduce { production, next } => self.reduce(production, next, &node.held, jumps),
            Step::Goto(rule) => self.goto(rule, &node.held, jumps),
        }
    }

    fn enter(&self, state: StateId, node: &Node, jumps: &mut Jumps) -> TokenStream {
        let (held, next) = (self.held_within(state), node.successors[0]);
        let (is_stored, number) = (self.flow.is_stored[state.index()], self.state_number(state));
        let Some(Symbol::Terminal(terminal)) = self.machine.expansion.table().accessing_symbol(state) else {
            let store = is_stored.then(|| quote!(__frames.set_state(__depth, __lr::State(#number));));
            let height = self.may_be_covered(state).then(|| quote!(__frames.replace_height(__depth, __top);));
            let jump = self.jump(&held, next, jumps);
            return quote!(#store #height #jump);
        };
        let value = tokens::value(self.context, terminal).map(|value| {
            let keep = match self.context.storage.stack(Symbol::Terminal(terminal)) {
                Some(_) => {
                    let local = local(&held, held.len() - 1);
                    quote!(#local)
                }
                None => quote!(_),
            };
            quote!(let __span = __input.span(); #keep = #value;)
        });
        let push = if self.spans.is_read(Symbol::Terminal(terminal)) {
            quote!(__frames.push(__depth, __lr::State(#number), __input.span())?;)
        } else if is_stored {
            quote!(__frames.push_state(__depth, __lr::State(#number))?;)
        } else {
            quote!(__frames.count(__depth)?;)
        };
        // Values that are going to their stacks go before the call of the lexer, which would spill them.
        let (handover, jump) = (adapt(&held, self.wanted(next, jumps)), jumps.to(next));
        quote!(#value __depth += 1; #push #handover __terminal = __input.advance(__frames, __depth); #jump)
    }

    /// Whether the state's symbol has a height, and another symbol may come above it.
    fn may_be_covered(&self, state: StateId) -> bool {
        let table = self.machine.expansion.table();
        matches!(table.accessing_symbol(state), Some(Symbol::Rule(rule)) if self.context.is_measured[rule.index()])
            && !(table.shifts(state).is_empty() && table.gotos(state).is_empty())
    }

    fn test(&self, arms: &[(Exit, Vec<TerminalId>)], otherwise: Exit, held: &Held, jumps: &mut Jumps) -> TokenStream {
        let otherwise = self.exit(otherwise, held, jumps);
        let arms = arms.iter().map(|(target, terminals)| {
            let (keys, code) =
                (terminals.iter().map(|terminal| number(terminal.index())), self.exit(*target, held, jumps));
            quote!(#(#keys)|* => { #code })
        });
        quote!(match __terminal.0 { #(#arms)* _ => { #otherwise } })
    }

    fn choose(&self, choices: &[Exit], held: &Held, jumps: &mut Jumps) -> TokenStream {
        let arms = choices.iter().enumerate().map(|(index, &choice)| {
            let (key, code) = (number(index), self.exit(choice, held, jumps));
            if index + 1 == choices.len() { quote!(_ => { #code }) } else { quote!(#key => { #code }) }
        });
        quote!(match __input.choose(__frames, __depth)?.0 { #(#arms)* })
    }

    fn exit(&self, exit: Exit, held: &Held, jumps: &mut Jumps) -> TokenStream {
        match exit {
            Exit::To(node) => self.jump(held, node, jumps),
            Exit::Accept => {
                let handover = adapt(held, &[]);
                quote!(#handover return __lr::Ok(());)
            }
            Exit::Refuse => quote!(return __lr::refuse();),
        }
    }

    fn reduce(&self, production: ProductionId, next: NodeId, held: &Held, jumps: &mut Jumps) -> TokenStream {
        let (storage, grammar) = (&self.context.storage, self.machine.expansion.grammar());
        let locals: Vec<_> = (0..held.len()).map(|at| local(held, at)).collect();
        let reduction =
            Reduction::new(self.context, self.machine.expansion, production, Place::Direct { held: &locals });
        let is_movable = storage.movable_stack(Symbol::Rule(grammar.original_rule_of(production))).is_some();
        let stays = reduction.passes_first_operand && !is_movable;
        let mut code = TokenStream::new();

        for operand in reduction.operands.iter().skip(usize::from(stays)).rev() {
            let (name, stack) = (&operand.local, stack_field(operand.stack));
            match (operand.is_held, operand.is_taken) {
                (false, _) => code.extend(quote!(let #name = self.#stack.pop();)),
                (true, false) => code.extend(quote!(let __unused = #name;)),
                (true, true) => {}
            }
        }
        code.extend(reduction.statements);
        let mut held = Held::new();
        match reduction.result.filter(|_| !stays) {
            Some((stack, value)) if is_movable => {
                held.push(stack);
                let local = local(&held, 0);
                if local != value.to_string() {
                    code.extend(quote!(#local = #value;));
                }
            }
            Some((stack, value)) => {
                let stack = stack_field(stack);
                code.extend(quote!(self.#stack.push(#value);));
            }
            None => {}
        }
        let (frames, jump) = (self.pop_frames(production), self.jump(&held, next, jumps));
        let effect = grammar.has_effect(production).then(|| {
            let production = number(production.index());
            quote!(__input.reduced(__lr::ProductionId(#production), __frames, __depth);)
        });
        // The block drops the operands that nothing used.
        quote!(#effect { #code } #frames #jump)
    }

    /// Leaves one frame in place of the production's. Entering the next state fills in its number.
    fn pop_frames(&self, production: ProductionId) -> TokenStream {
        let grammar = self.machine.expansion.grammar();
        let length = grammar.symbols(production).len();
        let fewer = number(length.saturating_sub(1));
        match (length, self.spans.is_read(Symbol::Rule(grammar.original_rule_of(production)))) {
            (0, true) => quote!(__depth += 1; __frames.push_empty(__depth, __lr::State(0), __input.span())?;),
            (0, false) => quote!(__depth += 1; __frames.count(__depth)?;),
            (1, _) => TokenStream::new(),
            (_, true) => quote!(__frames.join(__depth - #fewer, __depth); __depth -= #fewer;),
            (_, false) => quote!(__depth -= #fewer;),
        }
    }

    fn goto(&self, rule: RuleId, held: &Held, jumps: &mut Jumps) -> TokenStream {
        let mut targets: Vec<_> = self.flow.gotos[rule.index()].iter().collect();
        targets.sort_by_key(|(_, sources)| sources.len());
        let arms = targets.iter().enumerate().map(|(index, (target, sources))| {
            let (keys, jump) =
                (sources.iter().map(|&state| self.state_number(state)), self.jump(held, entering(**target), jumps));
            if index + 1 == targets.len() { quote!(_ => { #jump }) } else { quote!(#(#keys)|* => { #jump }) }
        });
        quote!(match __frames.state(__depth - 1).0 { #(#arms)* })
    }

    fn jump(&self, held: &[StackId], to: NodeId, jumps: &mut Jumps) -> TokenStream {
        let (handover, jump) = (adapt(held, self.wanted(to, jumps)), jumps.to(to));
        quote!(#handover #jump)
    }

    /// What must be held along the edge to a node.
    fn wanted(&self, to: NodeId, jumps: &Jumps) -> &[StackId] {
        if jumps.is_dispatched(to) { &[] } else { &self.flow.nodes[to.0].held }
    }

    fn held_within(&self, state: StateId) -> Held {
        let on_arrival = &self.flow.nodes[entering(state).0].held;
        held_within(self.machine.expansion.table(), &self.context.storage, state, on_arrival)
    }

    fn state_number(&self, state: StateId) -> Literal {
        number(self.machine.numbering.state(state) as usize)
    }
}
