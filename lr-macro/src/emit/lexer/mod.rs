//! The lexer: the DFA as tables for the runtime, and as code for the common tokens.

mod byte_sets;
mod byte_view;
mod code;

use lr_core::internal::encoding;
use lr_core::lexer::Dfa;
use lr_syntax::model::Backend;
use proc_macro2::TokenStream;
use quote::quote;

use super::debug_build::code_or_tables;
use super::literals::{fields, number};
use super::types::source_type;
use super::{Context, Machine};

/// Above this many states, which is some 500 keywords, a lexer in code costs rustc too much time. The tables then do all
/// the work, at less than half the speed.
const MAX_CODED_STATES: usize = 2_500;

/// The type `__Lexer`.
pub(super) fn lexicon(context: &Context, built: Option<(&Dfa, &Machine)>) -> TokenStream {
    let (model, roles) = (context.model, context.model.pattern_roles());
    let source = source_type(model);
    let tables = built.map_or(quote!(__lr::LexerTables::NONE), |(dfa, _)| {
        let fields = fields(&encoding::lexer_tables(dfa, &roles));
        quote!(__lr::LexerTables { #fields })
    });
    let conditions = built.filter(|_| model.is_contextual()).map(|(dfa, machine)| {
        let fields = fields(&encoding::condition_tables(dfa, &roles, machine.expansion.table(), &machine.numbering));
        quote! {
            const IS_CONTEXT_AWARE: __lr::bool = true;

            #[inline(always)]
            fn condition_tables(self) -> __lr::Option<&'static __lr::ConditionTables> {
                const __CONDITIONS: &__lr::ConditionTables = &__lr::ConditionTables { #fields };
                __lr::Some(__CONDITIONS)
            }
        }
    });
    let look_around = built.filter(|(dfa, _)| dfa.looks_around()).map(|(dfa, _)| {
        let fields = fields(&encoding::look_around_tables(dfa, &roles));
        quote! {
            #[inline(always)]
            fn look_around_tables(self) -> __lr::Option<&'static __lr::LookAroundTables> {
                const __AROUND: &__lr::LookAroundTables = &__lr::LookAroundTables { #fields };
                __lr::Some(__AROUND)
            }
        }
    });
    let scanners = model.lexemes.iter().enumerate().filter_map(|(index, lexeme)| {
        let (key, scanner) = (number(index), lexeme.scanner.as_ref()?);
        // One that takes a context is called through `TokenRules`.
        let scanner = if lexeme.scanner_context.is_some() { &quote!(|_, _| __lr::None) } else { scanner };
        Some(quote!(#key => __lr::Some::<__lr::Scanner<Self::Source>>(#scanner),))
    });
    // Asking for both a fixed stack and tables is asking for the smallest parser.
    let is_smallest = model.options.stack.is_some() && model.options.backend == Some(Backend::Table);
    let next = built.filter(|(dfa, _)| !is_smallest && dfa.state_count() <= MAX_CODED_STATES).map(|(dfa, machine)| {
        let (shortcuts, lex) = (code::shortcuts(model, dfa, machine.backend), code::lex(model, dfa));
        let mode = if model.modes.is_empty() { quote!(()) } else { quote!(__lr::u16) };
        let function = quote! {
            #[inline(never)]
            fn __lex(__cursor: &mut __lr::Cursor<'_, #source>, mut __at: __lr::usize, __mode: #mode) -> __lr::TerminalId {
                #lex
            }
        };
        let next = quote! {
            #[inline(always)]
            fn next(self, __cursor: &mut __lr::Cursor<'_, #source>) -> __lr::TerminalId {
                let __at = __cursor.span().end;
                #shortcuts
                __lex(__cursor, __at, __lr::Default::default())
            }
        };
        let next_in_mode = quote! {
            #[inline(always)]
            fn next_in_mode(self, __cursor: &mut __lr::Cursor<'_, #source>, __mode: __lr::LexState) -> __lr::TerminalId {
                let __at = __cursor.span().end;
                __lex(__cursor, __at, __mode.0)
            }
        };
        let [function, next, next_in_mode] = [function, next, next_in_mode].map(|item| code_or_tables(model, &item, None));
        let next_in_mode = (!model.modes.is_empty()).then_some(next_in_mode);
        (function, quote!(#next #next_in_mode))
    });
    let (function, next) = next.unzip();
    let (visibility, head) = (&model.header.visibility, context.impl_head(Some(quote!(__lr::TextSemantics<'src>))));
    quote! {
        #head {
            type Lexer = __Lexer;
            const LEXER: __Lexer = __Lexer;
        }

        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        #visibility struct __Lexer;

        impl __lr::Patterns for __Lexer {
            type Source = #source;
            #conditions
            #look_around

            #[inline(always)]
            fn parser_tables(self) -> &'static __lr::Tables {
                __TABLES
            }

            #[inline(always)]
            fn lexer_tables(self) -> &'static __lr::LexerTables {
                const __LEXER_TABLES: &__lr::LexerTables = &#tables;
                __LEXER_TABLES
            }

            #[inline]
            fn scanner(self, __lexeme: __lr::LexemeId) -> __lr::Option<__lr::Scanner<Self::Source>> {
                match __lexeme.0 { #(#scanners)* _ => __lr::None }
            }
        }

        #function

        impl __lr::Lexer for __Lexer { #next }
    }
}
