//! The lexer: the DFA as tables for the runtime, and as code for the common tokens.

mod aims;
mod byte_sets;
mod code;
mod context;

use lr_core::lexer::{ClassId, Dfa, DfaStateId};
use lr_syntax::model::{Backend, MAIN_START, Model};
use proc_macro2::TokenStream;
use quote::quote;

use super::literals::{number, number_fields};
use super::types::source_type;
use super::{Context, Machine};

/// The classes of the code points below this are in a plain array.
const LOW_CODE_POINTS: u32 = 128;

/// Above this many states, which is some 500 keywords, a lexer in code costs rustc too much time. The tables then do all
/// the work, at less than half the speed.
const MAX_CODED_STATES: usize = 2_500;

/// The type `__Lexicon` and the function `__lex`.
pub(super) fn lexicon(context: &Context, built: Option<(&Dfa, &Machine)>) -> TokenStream {
    let (model, dfa) = (context.model, built.map(|(dfa, _)| dfa));
    let source = source_type(model);
    let context_tables =
        built.filter(|_| model.is_contextual()).map(|(dfa, machine)| context::constant(model, dfa, machine));
    let automaton = dfa.map_or_else(|| quote!(__lr::Automaton::NONE), |dfa| automaton(model, dfa));
    let scanners = model.lexemes.iter().enumerate().filter_map(|(index, lexeme)| {
        let (key, scanner) = (number(index), lexeme.scanner.as_ref()?);
        Some(quote!(#key => #scanner,))
    });
    // Asking for both a fixed stack and tables is asking for the smallest parser.
    let dfa = dfa.filter(|_| model.options.stack.is_none() || model.options.backend != Some(Backend::Table));
    let lex = match dfa.filter(|dfa| dfa.state_count() <= MAX_CODED_STATES) {
        Some(dfa) => code::lex(model, dfa),
        None => quote!(__cursor.next_by_tables::<__Lexicon>(__at)),
    };
    let shortcuts = dfa.zip(built).map(|(dfa, (_, machine))| code::shortcuts(model, dfa, machine.backend));
    let (visibility, head) = (&model.header.visibility, context.impl_head(Some(quote!(__lr::TextSemantics<'src>))));
    quote! {
        #head { type Lexicon = __Lexicon; }

        #visibility struct __Lexicon;

        impl __lr::Lexicon for __Lexicon {
            type Source = #source;
            const AUTOMATON: &'static __lr::Automaton = &#automaton;
            #context_tables

            #[inline]
            fn scanner(__lexeme: __lr::LexemeId) -> __lr::Option<__lr::Scanner<Self::Source>> {
                let __scanner: __lr::Scanner<Self::Source> = match __lexeme.0 { #(#scanners)* _ => return __lr::None };
                #[allow(unreachable_code)]
                return __lr::Some(__scanner);
            }

            #[inline(always)]
            fn next(__cursor: &mut __lr::Cursor<'_, Self::Source>) -> __lr::TerminalId {
                let __at = __cursor.span().end;
                #shortcuts
                __lex(__cursor, __at)
            }
        }

        #[allow(unreachable_code)]
        #[inline(never)]
        fn __lex(
            __cursor: &mut __lr::Cursor<'_, <__Lexicon as __lr::Lexicon>::Source>,
            mut __at: __lr::usize,
        ) -> __lr::TerminalId {
            #lex
        }
    }
}

/// In the format of `lr_runtime`'s `Automaton`.
fn automaton(model: &Model, dfa: &Dfa) -> TokenStream {
    let states = || (0..dfa.state_count()).map(DfaStateId::new);
    let (start, invalid, class_count) =
        (number(dfa.start(MAIN_START).index()), number(model.terminals.len()), dfa.class_count());
    let low_classes: Vec<u32> =
        (0..LOW_CODE_POINTS).map(|code_point| dfa.class_of(code_point).index() as u32).collect();
    let range_starts: Vec<_> = high_ranges(dfa).iter().map(|&(start, _)| start).collect();
    let range_classes: Vec<_> = high_ranges(dfa).iter().map(|(_, class)| class.index() as u32).collect();
    let mut transitions = Vec::with_capacity(dfa.state_count() * class_count);
    for state in states() {
        transitions.extend((0..class_count).map(|class| dfa.next(state, ClassId::new(class)).index() as u32));
    }
    let accepts: Vec<u32> =
        states().map(|state| dfa.accepts(state).first().map_or(0, |id| id.index() as u32 + 1)).collect();
    let terminals: Vec<u32> =
        model.lexemes.iter().map(|lexeme| lexeme.terminal.map_or(0, |id| id.index() as u32)).collect();
    let aims = aims::aims(model, dfa, &transitions);
    let fields = number_fields(&[
        ("low_classes", &low_classes),
        ("range_starts", &range_starts),
        ("range_classes", &range_classes),
        ("transitions", &transitions),
        ("accepts", &accepts),
        ("aims", &aims),
        ("terminals", &terminals),
    ]);
    quote! {
        __lr::Automaton {
            start: __lr::LexState(#start),
            invalid: __lr::TerminalId(#invalid),
            class_count: #class_count,
            #fields
        }
    }
}

/// The ranges of classes that reach beyond ASCII.
fn high_ranges(dfa: &Dfa) -> &[(u32, ClassId)] {
    let ranges = dfa.class_ranges();
    &ranges[ranges.partition_point(|&(start, _)| start <= LOW_CODE_POINTS).saturating_sub(1)..]
}
