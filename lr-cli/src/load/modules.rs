//! The modules of crates, as far as their `mod` lines, `use` lines and parts tell.
//!
//! Files are only split into tokens. What a macro would declare is not seen, and visibility is left to rustc.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lr_syntax::{punct_of, unraw};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use super::configuration::Configuration;
use super::rust_tokens::{self, call_of, part_name};
use crate::output::Diagnostic;
use crate::source::Source;

/// For modules, blocks and the braces of `use`. No written program comes near it.
const MAX_DEPTH: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ScopeId(usize);

/// A module, or a block inside one.
#[derive(Default)]
pub struct Scope {
    pub parent: Option<ScopeId>,
    pub is_block: bool,
    pub names: BTreeMap<String, Name>,
    /// The paths of `use path::*`.
    pub globs: Vec<Vec<String>>,
}

pub enum Name {
    Module(ScopeId),
    /// A module whose file could not be read, with the reason.
    Unreadable(String),
    /// A leading `::` is an empty segment.
    Import(Vec<String>),
    /// With its file, and what stands between the braces.
    Part(PathBuf, TokenStream),
}

#[derive(Default)]
pub struct Modules {
    scopes: Vec<Scope>,
    /// For each `grammar!`, by its canonical file and offset, the scope that it stands in.
    calls: BTreeMap<(PathBuf, usize), ScopeId>,
    /// By canonical path, the path by which each file was reached.
    pub files: BTreeMap<PathBuf, PathBuf>,
    /// The canonical paths of the files that are being read.
    open: Vec<PathBuf>,
}

/// Where tokens are read.
#[derive(Clone, Copy)]
struct Place<'a> {
    scope: ScopeId,
    /// Canonical.
    file: &'a Path,
    /// The folder that `#[path]` starts from, and that in which `mod name;` is looked for.
    folders: [&'a Path; 2],
    configuration: &'a Configuration,
    depth: usize,
}

impl Modules {
    pub fn scope(&self, id: ScopeId) -> &Scope {
        &self.scopes[id.0]
    }

    /// The scope of the `grammar!` at this word, if its file has been read.
    pub fn scope_of_call(&self, file: &Path, word: Span) -> Option<ScopeId> {
        self.calls.get(&(file.to_owned(), word.byte_range().start)).copied()
    }

    /// Reads a crate, and returns its root.
    pub fn read_crate(&mut self, root: &Path, configuration: &Configuration) -> Result<ScopeId, String> {
        self.read_file(root, None, None, configuration, 0)
    }

    fn add_scope(&mut self, parent: Option<ScopeId>, is_block: bool) -> ScopeId {
        self.scopes.push(Scope { parent, is_block, ..Scope::default() });
        ScopeId(self.scopes.len() - 1)
    }

    /// The modules of `name.rs` are in the folder `name`, which is then its `own_folder`.
    fn read_file(
        &mut self,
        path: &Path,
        own_folder: Option<&str>,
        parent: Option<ScopeId>,
        configuration: &Configuration,
        depth: usize,
    ) -> Result<ScopeId, String> {
        let source = Source::read(path)?;
        let file = path.canonicalize().map_err(|cause| format!("cannot read {}: {cause}", source.name()))?;
        if self.open.contains(&file) {
            return Err(format!("{} is a module of itself", source.name()));
        }
        let tokens = rust_tokens::tokens(&source).map_err(|Diagnostic { message, range, .. }| {
            format!("{}:{}: {message}", source.name(), source.line_at(range.unwrap_or_default().start).0)
        })?;
        let (scope, folder) = (self.add_scope(parent, false), path.parent().unwrap_or(Path::new("")));
        let folders = [folder, &folder.join(own_folder.unwrap_or_default())];
        self.open.push(file.clone());
        self.read_items(tokens, Place { scope, file: &file, folders, configuration, depth });
        self.open.pop();
        self.files.insert(file, path.to_owned());
        Ok(scope)
    }

    fn read_items(&mut self, tokens: TokenStream, place: Place<'_>) {
        if place.depth > MAX_DEPTH {
            return;
        }
        let trees = Vec::from_iter(tokens);
        let inner = Place { depth: place.depth + 1, ..place };
        let mut start = 0;
        for (at, tree) in trees.iter().enumerate() {
            let braces = if let TokenTree::Group(group) = tree { Some(group) } else { None };
            let call = braces.zip(call_of("grammar", &trees[start..at]));
            let braces = braces
                .filter(|it| it.delimiter() == Delimiter::Brace && (at == 0 || punct_of(&trees[at - 1]) != Some(':')));
            if call.is_none() && braces.is_none() && punct_of(tree) != Some(';') {
                continue;
            }
            let item = &trees[std::mem::replace(&mut start, at + 1)..at];
            let Some(Marks { path }) = marks(item, place.configuration) else { continue };
            let keyword = item.iter().position(|tree| matches!(tree, TokenTree::Ident(word) if word != "pub"));
            match (&item[keyword.unwrap_or(0)..], call, braces) {
                (_, Some((group, word)), _) => {
                    self.calls.entry((place.file.to_owned(), word.byte_range().start)).or_insert(place.scope);
                    if let Some(name) = part_name(&group.stream()) {
                        self.scopes[place.scope.0]
                            .names
                            .insert(name, Name::Part(place.file.to_owned(), group.stream()));
                    }
                }
                ([TokenTree::Ident(word), TokenTree::Ident(name)], ..) if word == "mod" => {
                    let module = self.read_module(&unraw(name), path, braces.map(|it| it.stream()), inner);
                    self.scopes[place.scope.0]
                        .names
                        .insert(unraw(name), module.map_or_else(Name::Unreadable, Name::Module));
                }
                ([TokenTree::Ident(word), tree @ ..], _, None) if word == "use" => {
                    self.read_use(tree, Vec::new(), inner)
                }
                (_, _, Some(block)) => {
                    let scope = self.add_scope(Some(place.scope), true);
                    self.read_items(block.stream(), Place { scope, ..inner });
                }
                _ => {}
            }
        }
    }

    fn read_module(
        &mut self,
        name: &str,
        path: Option<String>,
        body: Option<TokenStream>,
        place: Place<'_>,
    ) -> Result<ScopeId, String> {
        let Place { folders: [beside, below], configuration, depth, .. } = place;
        let (parent, stated) = (Some(place.scope), path.map(|path| beside.join(path)));
        if let Some(body) = body {
            let (scope, folder) = (self.add_scope(parent, false), stated.unwrap_or_else(|| below.join(name)));
            self.read_items(body, Place { scope, folders: [&folder; 2], ..place });
            return Ok(scope);
        }
        if let Some(stated) = stated {
            return self.read_file(&stated, None, parent, configuration, depth);
        }
        // A file that is taken for a root may be a module of some crate that was not found.
        let is_root = self.scope(place.scope).parent.is_none();
        let as_module = place.file.file_stem().filter(|_| is_root).map(|stem| below.join(stem));
        let folders = [below.to_owned()].into_iter().chain(as_module);
        let mut files =
            folders.flat_map(|it| [(it.join(format!("{name}.rs")), Some(name)), (it.join(name).join("mod.rs"), None)]);
        let (file, own_folder) =
            files.find(|(file, _)| file.is_file()).unwrap_or((below.join(format!("{name}.rs")), None));
        self.read_file(&file, own_folder, parent, configuration, depth)
    }

    fn read_use(&mut self, tree: &[TokenTree], mut path: Vec<String>, place: Place<'_>) {
        let scope = &mut self.scopes[place.scope.0];
        let (tree, renamed) = match tree {
            [rest @ .., TokenTree::Ident(word), TokenTree::Ident(name)] if word == "as" => (rest, Some(unraw(name))),
            _ => (tree, None),
        };
        path.extend(segments(tree));
        match tree.last() {
            Some(TokenTree::Group(list)) if place.depth <= MAX_DEPTH => {
                for branch in Vec::from_iter(list.stream()).split(|tree| punct_of(tree) == Some(',')) {
                    self.read_use(branch, path.clone(), Place { depth: place.depth + 1, ..place });
                }
            }
            Some(TokenTree::Punct(_)) => scope.globs.push(path),
            Some(TokenTree::Ident(_)) => {
                path.pop_if(|last| last == "self");
                // A function or a macro may have the name of a module.
                if let Some(name) = renamed.or(path.last().cloned()) {
                    scope.names.entry(name).or_insert(Name::Import(path));
                }
            }
            _ => {}
        }
    }
}

/// The names in a path. A leading `::` gives an empty one.
pub fn segments(path: &[TokenTree]) -> Vec<String> {
    let names = path.iter().filter_map(|tree| if let TokenTree::Ident(name) = tree { Some(unraw(name)) } else { None });
    (path.first().and_then(punct_of) == Some(':')).then(String::new).into_iter().chain(names).collect()
}

/// What an item's attributes say.
struct Marks {
    path: Option<String>,
}

/// `None` if `cfg` turns the item off.
fn marks(item: &[TokenTree], configuration: &Configuration) -> Option<Marks> {
    let written = item.iter().take_while(|tree| !matches!(tree, TokenTree::Ident(_))).cloned().collect();
    let decided =
        lr_syntax::configure(written, &mut |it, _| it.holds(&|name, value| configuration.is_set(name, value)));
    let mut path = None;
    for tree in decided {
        let TokenTree::Group(attribute) = tree else { continue };
        match &Vec::from_iter(attribute.stream())[..] {
            [TokenTree::Ident(name), TokenTree::Group(it)] if name == "cfg" && it.stream().to_string() == "false" => {
                return None;
            }
            [TokenTree::Ident(name), _, TokenTree::Literal(text)] if name == "path" => {
                path = Some(
                    text.to_string().trim_start_matches('r').trim_matches('#').trim_matches('"').replace(r"\\", r"\"),
                );
            }
            _ => {}
        }
    }
    Some(Marks { path })
}
