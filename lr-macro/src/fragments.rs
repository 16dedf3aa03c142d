//! Makes each fragment of `macro_rules!`, such as `$e`, mean in the generated code what it means in a plain function.
//!
//! A fragment reaches the macro as an invisible group. rustc honours such a group only while it knows which kind of
//! fragment the group is, and forgets that when a procedural macro iterates over the stream that holds it
//! (rust-lang/rust#67062). So `2 * $e` with `a + b` would mean `2 * a + b`. But the stream itself stays as it was.
//!
//! So the output goes through a `macro_rules!` of its own, which cuts each fragment out of its original stream and puts
//! it back in its place. Brackets that the macro has passed on whole need no such help. All other tokens are arguments
//! of that macro too, because in its body they would gain a layer of hygiene that the fragments lack.

use std::collections::{BTreeMap, BTreeSet};

use lr_syntax::{is_indivisible, punct_of};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};

/// The front end refuses deeper brackets, so no output holds a fragment from further down.
const MAX_DEPTH: usize = lr_syntax::MAX_BRACKETS;

/// The items in `output`, with the fragments that they have from `input`.
pub fn restore(input: &TokenStream, output: TokenStream) -> TokenStream {
    let mut originals = Originals::default();
    if !originals.collect(input, 0) {
        return output;
    }
    let mut template = Template { originals: &originals, runs: Vec::new(), fragments: Vec::new() };
    let Some(body) = template.body(output.clone()) else { return output };
    let Template { runs, fragments, .. } = template;

    let parents = BTreeSet::from_iter(fragments.iter().map(|(place, _)| place.parent));
    let matchers = parents.iter().map(|&parent| matcher(parent, &originals.parents[parent]));
    let streams = parents.iter().map(|&parent| &originals.parents[parent]);
    let run_names: Vec<Ident> = (0..runs.len()).map(run_name).collect();
    let (names, substitutes): (Vec<Ident>, Vec<TokenStream>) =
        fragments.iter().map(|(place, fragment)| (place.name(), parenthesised(fragment))).unzip();
    // If another procedural macro has had the tokens first, the groups count as their contents and the first rule fails.
    quote! {
        macro_rules! __lr_restore_fragments {
            ([#([#matchers])*] $__substitutes:tt $__runs:tt) => { __lr_restore_fragments! { [#([$#names])*] $__runs } };
            ($__streams:tt $__substitutes:tt $__runs:tt) => { __lr_restore_fragments! { $__substitutes $__runs } };
            ([#([$($#names:tt)*])*] [#([$($#run_names:tt)*])*]) => { #body };
        }
        __lr_restore_fragments! { [#([#streams])*] [#([#substitutes])*] [#([#runs])*] }
    }
}

/// Where a token tree stands in the input.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Place {
    /// An index into [`Originals::parents`].
    parent: usize,
    position: usize,
}

impl Place {
    fn name(self) -> Ident {
        format_ident!("__tree_{}_{}", self.parent, self.position)
    }
}

/// The input's fragments, and the groups around them, by their [`identity`].
#[derive(Default)]
struct Originals {
    /// The streams that directly hold a fragment.
    parents: Vec<TokenStream>,
    fragments: BTreeMap<String, Place>,
    enclosing: BTreeSet<String>,
}

impl Originals {
    /// Returns whether the stream has a fragment at any depth.
    fn collect(&mut self, stream: &TokenStream, depth: usize) -> bool {
        let (mut parent, mut has_fragment) = (None, false);
        for (position, tree) in stream.clone().into_iter().enumerate() {
            let TokenTree::Group(group) = tree else { continue };
            let encloses = depth < MAX_DEPTH && self.collect(&group.stream(), depth + 1);
            if group.delimiter() == Delimiter::None {
                let parent = *parent.get_or_insert_with(|| {
                    self.parents.push(stream.clone());
                    self.parents.len() - 1
                });
                self.fragments.insert(identity(&group), Place { parent, position });
            } else if encloses {
                self.enclosing.insert(identity(&group));
            }
            has_fragment |= encloses;
        }
        has_fragment || parent.is_some()
    }
}

/// Equal for groups with the same tokens, places and hygiene. Stable Rust has no other way to compare spans.
fn identity(group: &Group) -> String {
    format!("{group:?}")
}

/// The parts of the restoring macro.
struct Template<'a> {
    originals: &'a Originals,
    /// The stretches of the output between fragments and the brackets around them.
    runs: Vec<TokenStream>,
    fragments: Vec<(Place, Group)>,
}

impl Template<'_> {
    /// The stream in terms of metavariables, or `None` if it can stay as it is.
    fn body(&mut self, stream: TokenStream) -> Option<TokenStream> {
        let trees: Vec<TokenTree> = stream.into_iter().collect();
        let (mut body, mut run_start) = (TokenStream::new(), 0);
        for (at, tree) in trees.iter().enumerate() {
            if let TokenTree::Group(group) = tree
                && let Some(replacement) = self.replacement(group, &trees[..at], &trees[at + 1..])
            {
                body.extend([self.run(&trees[run_start..at]), replacement]);
                run_start = at + 1;
            }
        }
        (run_start > 0).then(|| TokenStream::from_iter([body, self.run(&trees[run_start..])]))
    }

    fn replacement(&mut self, group: &Group, before: &[TokenTree], after: &[TokenTree]) -> Option<TokenStream> {
        if group.delimiter() != Delimiter::None {
            let counts = (self.runs.len(), self.fragments.len());
            let mut rebuilt = Group::new(group.delimiter(), self.body(group.stream())?);
            if self.originals.enclosing.contains(&identity(group)) {
                self.runs.truncate(counts.0);
                self.fragments.truncate(counts.1);
                return None;
            }
            rebuilt.set_span(group.span());
            return Some(rebuilt.into_token_stream());
        }
        if is_better_as_tokens(group, before, after) {
            return None;
        }
        let Some(&place) = self.originals.fragments.get(&identity(group)) else {
            // The macro has changed its contents, for example to name a lifetime.
            return Some(self.run(&Vec::from_iter(parenthesised(group))));
        };
        if self.fragments.iter().all(|(known, _)| *known != place) {
            self.fragments.push((place, group.clone()));
        }
        let name = place.name();
        Some(quote!($($#name)*))
    }

    fn run(&mut self, trees: &[TokenTree]) -> TokenStream {
        let name = run_name(self.runs.len());
        self.runs.push(trees.iter().cloned().collect());
        quote!($($#name)*)
    }
}

fn run_name(index: usize) -> Ident {
    format_ident!("__run_{index}")
}

/// Matches the stream, with a name for each tree. Marks stand for themselves, as rustc counts `=>` or `'a` as one tree.
fn matcher(parent: usize, stream: &TokenStream) -> TokenStream {
    let mut previous = None;
    let parts = stream.clone().into_iter().enumerate().map(|(position, tree)| {
        let is_lifetime = std::mem::replace(&mut previous, punct_of(&tree)) == Some('\'');
        let name = Place { parent, position }.name();
        if is_lifetime || previous.is_some_and(|mark| mark != '$') { tree.into() } else { quote!($#name:tt) }
    });
    parts.collect::<TokenStream>()
}

/// Whether the contents cannot be misread without their group, and Rust would take them in more places that way. So a
/// grammar may write `$ty::new()` or `$path { field }`, and may use the `$expr` `Token::Word("a")` as a pattern.
fn is_better_as_tokens(fragment: &Group, before: &[TokenTree], after: &[TokenTree]) -> bool {
    // Without the group, `x as u8 < 1` would start generic arguments.
    if matches!(before.last(), Some(TokenTree::Ident(word)) if word == "as") {
        return false;
    }
    let is_in = |tree: &TokenTree, delimiter| matches!(tree, TokenTree::Group(group) if group.delimiter() == delimiter);
    let is_plain_path = |trees: &[TokenTree]| {
        let has_arguments = trees.iter().any(|tree| punct_of(tree) == Some('<'));
        !has_arguments
            && matches!(trees.last(), Some(TokenTree::Ident(_)))
            && is_indivisible(trees.iter().cloned().collect())
    };
    match (&Vec::from_iter(fragment.stream())[..], after) {
        ([] | [TokenTree::Literal(_)], _) => true,
        (_, [first, second, ..]) if [first, second].map(punct_of) == [Some(':'); 2] => true,
        ([TokenTree::Ident(_), ..], [next, ..]) if is_in(next, Delimiter::Brace) => is_indivisible(fragment.stream()),
        ([callee @ .., last], _) if is_in(last, Delimiter::Parenthesis) => is_plain_path(callee),
        (contents, _) => is_plain_path(contents),
    }
}

/// The next best to a fragment whose kind is lost. Expressions, patterns and types may all stand in parentheses, and
/// paths, lifetimes and blocks need none.
fn parenthesised(fragment: &Group) -> TokenStream {
    let contents = fragment.stream();
    if is_indivisible(contents.clone()) {
        return fragment.to_token_stream();
    }
    // Located in the macro's own expansion, they are never linted as needless.
    quote_spanned!(fragment.span().resolved_at(Span::mixed_site())=> (#contents))
}
