//! Does for a parser what rustc does for the macro: decides its conditions, and follows its `use` lines to the parts.

use std::collections::{BTreeMap, BTreeSet};
use std::iter::successors;
use std::path::{Path, PathBuf};

use lr_syntax::Unit;
use proc_macro2::{Span, TokenStream};

use super::cargo::Package;
use super::configuration::Configuration;
use super::modules::{Modules, Name, ScopeId, segments};
use super::rust::Invocation;
use crate::output::Diagnostic;
use crate::source::Source;

/// The most imports that lead to one name, each inside the other.
const MAX_IMPORTS: usize = 128;

/// Links the parsers of one file.
pub struct Linker<'a> {
    path: &'a Path,
    canonical: PathBuf,
    package: Option<Package>,
    /// Of the file's own crate.
    configuration: Configuration,
    /// Whether Cargo has been asked for its features.
    has_all_features: bool,
    modules: Modules,
    /// By their roots, the other crates: the id of the package, and what `cfg` sees.
    crates: BTreeMap<ScopeId, (String, Configuration)>,
    /// By [`Span::file`], the offset in the [`Source`] of each file that is attached to it.
    attached: BTreeMap<String, usize>,
    /// The names that are being looked up.
    pending: BTreeSet<(ScopeId, String)>,
}

/// What a path names.
#[derive(Clone)]
enum Found {
    Module(ScopeId),
    /// With the scope that declares it, and its name.
    Part(ScopeId, String),
}

impl<'a> Linker<'a> {
    pub fn new(path: &'a Path, configuration: Configuration) -> Self {
        let canonical = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        Self {
            path,
            package: Package::of(&canonical),
            canonical,
            configuration,
            has_all_features: false,
            modules: Modules::default(),
            crates: BTreeMap::new(),
            attached: BTreeMap::new(),
            pending: BTreeSet::new(),
        }
    }

    /// Completes the invocation's sources, and attaches their files.
    pub fn link(&mut self, invocation: &mut Invocation, source: &mut Source) -> Result<(), Diagnostic> {
        let whole = invocation.range.clone();
        let fail = |message: String| Diagnostic::error(message).at(whole.clone());
        let own = self.configure(invocation.sources.units[0].tokens.clone(), None).map_err(fail)?;
        let is_alone = lr_syntax::survey(&own).uses.is_empty();
        invocation.sources.units[0].tokens = own;
        if is_alone {
            return Ok(());
        }
        // By unit, its scope and name.
        let mut places = vec![(self.own_scope(invocation.word).map_err(fail)?, String::new())];
        let mut next = 0;
        while let Some(&(scope, _)) = places.get(next) {
            for path in lr_syntax::survey(&invocation.sources.units[next].tokens).uses {
                let path = Vec::from_iter(path);
                let range = invocation.extent(path[0].span(), path[path.len() - 1].span());
                let fail = |message: String| Diagnostic::error(message).at(range.clone());
                let Found::Part(home, name) = self.resolve(scope, &segments(&path)).map_err(fail)? else {
                    return Err(fail("this is a module, and no part of a grammar".to_owned()));
                };
                let place = (home, name);
                let index = places.iter().position(|known| *known == place).unwrap_or(places.len());
                if index == places.len() {
                    let tokens = self.part(&place, invocation, source).map_err(fail)?;
                    invocation.sources.units.push(Unit { tokens, uses: Vec::new() });
                    places.push(place);
                }
                invocation.sources.units[next].uses.push(index);
            }
            next += 1;
        }
        Ok(())
    }

    fn part(
        &mut self,
        (home, name): &(ScopeId, String),
        invocation: &mut Invocation,
        source: &mut Source,
    ) -> Result<TokenStream, String> {
        let Name::Part(file, tokens) = &self.modules.scope(*home).names[name] else {
            unreachable!("it was found as a part")
        };
        let (tokens, label) =
            (tokens.clone(), tokens.clone().into_iter().next().map(|it| it.span().file()).unwrap_or_default());
        if !self.attached.contains_key(&label) {
            self.attached.insert(label.clone(), source.attach(Source::read(&self.modules.files[file])?));
        }
        invocation.files.push((label.clone(), self.attached[&label]));
        self.configure(tokens, Some(self.root(*home)))
    }

    /// `root` is that of the grammar's crate.
    fn configure(&mut self, grammar: TokenStream, root: Option<ScopeId>) -> Result<TokenStream, String> {
        let mut has_conditions = false;
        lr_syntax::configure(grammar.clone(), &mut |_, _| std::mem::replace(&mut has_conditions, true));
        if has_conditions {
            self.complete_features()?;
        }
        let configuration = root.and_then(|root| self.crates.get(&root)).map_or(&self.configuration, |(_, its)| its);
        Ok(lr_syntax::configure(grammar, &mut |it, _| it.holds(&|name, value| configuration.is_set(name, value))))
    }

    fn complete_features(&mut self) -> Result<(), String> {
        let is_done = std::mem::replace(&mut self.has_all_features, true);
        self.package.as_mut().filter(|_| !is_done).map_or(Ok(()), |package| package.complete(&mut self.configuration))
    }

    /// Reads the nearest crate that has the file among its modules, or else the file as a crate of its own.
    fn own_scope(&mut self, word: Span) -> Result<ScopeId, String> {
        self.complete_features()?;
        let mut folders = Vec::from_iter(self.canonical.ancestors().skip(1));
        folders.truncate(folders.iter().position(|it| it.join("Cargo.toml").is_file()).map_or(usize::MAX, |at| at + 1));
        let current = std::env::current_dir().unwrap_or_default();
        let roots = folders.iter().flat_map(|folder| ["lib.rs", "main.rs"].map(|name| folder.join(name)));
        for root in roots.filter(|root| root.is_file()).chain([self.path.to_owned()]) {
            if self.modules.scope_of_call(&self.canonical, word).is_none() {
                // A root that cannot be read may have nothing to do with the file.
                let _ = self.modules.read_crate(root.strip_prefix(&current).unwrap_or(&root), &self.configuration);
            }
        }
        self.modules.scope_of_call(&self.canonical, word).ok_or_else(|| {
            "no module has this grammar, so its parts cannot be found\n\
             if a `#[cfg]` turns it off, pass `--features` or `--cfg`"
                .to_owned()
        })
    }

    /// The scope and all around it.
    fn outward(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        successors(Some(scope), |&inner| self.modules.scope(inner).parent)
    }

    fn root(&self, scope: ScopeId) -> ScopeId {
        self.outward(scope).last().unwrap_or(scope)
    }

    /// The module of a scope, or one so many levels above.
    fn module(&self, scope: ScopeId, levels: usize) -> Result<Found, String> {
        let found = self.outward(scope).filter(|&it| !self.modules.scope(it).is_block).nth(levels);
        found
            .map(Found::Module)
            .ok_or_else(|| "`super` leads nowhere: no `lib.rs` or `main.rs` was found that has this module".to_owned())
    }

    fn resolve(&mut self, scope: ScopeId, path: &[String]) -> Result<Found, String> {
        let (mut found, rest) = match path {
            [first, rest @ ..] if first == "crate" => (Found::Module(self.root(scope)), rest),
            [first, ..] if first == "self" || first == "super" => (self.module(scope, 0)?, path),
            [empty, name, rest @ ..] if empty.is_empty() => (self.other_crate(scope, name)?, rest),
            [first, rest @ ..] => (self.first_segment(scope, first)?, rest),
            [] => (self.module(scope, 0)?, path),
        };
        for name in rest {
            let Found::Module(module) = found else { return Err(format!("a part has no `{name}` inside it")) };
            found = match name.as_str() {
                "self" => found,
                "super" => self.module(module, 1)?,
                _ => self.look_up(module, name)?.ok_or_else(|| unknown(name))?,
            };
        }
        Ok(found)
    }

    fn first_segment(&mut self, scope: ScopeId, name: &str) -> Result<Found, String> {
        for outer in Vec::from_iter(self.outward(scope)) {
            if let Some(found) = self.look_up(outer, name)? {
                return Ok(found);
            }
            if !self.modules.scope(outer).is_block {
                break;
            }
        }
        self.other_crate(scope, name)
    }

    fn look_up(&mut self, scope: ScopeId, name: &str) -> Result<Option<Found>, String> {
        let key = (scope, name.to_owned());
        // Globs may lead in a circle.
        if self.pending.len() == MAX_IMPORTS || !self.pending.insert(key.clone()) {
            return Ok(None);
        }
        let found = match self.modules.scope(scope).names.get(name) {
            Some(Name::Module(module)) => Ok(Some(Found::Module(*module))),
            Some(Name::Part(..)) => Ok(Some(Found::Part(scope, name.to_owned()))),
            Some(Name::Unreadable(reason)) => Err(reason.clone()),
            Some(Name::Import(path)) => self.resolve(scope, &path.clone()).map(Some),
            None => Ok(self.through_globs(scope, name)),
        };
        self.pending.remove(&key);
        found
    }

    /// Visits each module once, however many globs lead to it.
    fn through_globs(&mut self, scope: ScopeId, name: &str) -> Option<Found> {
        let (mut seen, mut waiting) = (BTreeSet::from([scope]), vec![scope]);
        while let Some(importer) = waiting.pop() {
            let key = (importer, "*".to_owned());
            // The path of a glob is not looked for through the globs beside it.
            if !self.pending.insert(key.clone()) {
                continue;
            }
            let globs = self.modules.scope(importer).globs.clone();
            let targets = Vec::from_iter(globs.iter().filter_map(|glob| self.resolve(importer, glob).ok()));
            self.pending.remove(&key);
            for target in targets {
                let Found::Module(module) = target else { continue };
                if self.modules.scope(module).names.contains_key(name) {
                    return self.look_up(module, name).ok().flatten();
                }
                waiting.extend(seen.insert(module).then_some(module));
            }
        }
        None
    }

    fn other_crate(&mut self, scope: ScopeId, name: &str) -> Result<Found, String> {
        let user = self.crates.get(&self.root(scope)).map(|(package, _)| package.as_str());
        let package =
            self.package.as_mut().filter(|_| !matches!(name, "std" | "core" | "alloc")).ok_or_else(|| unknown(name))?;
        let dependency = package.dependency(user, name, &self.configuration)?.ok_or_else(|| unknown(name))?;
        if let Some((&root, _)) = self.crates.iter().find(|(_, (package, _))| *package == dependency.package) {
            return Ok(Found::Module(root));
        }
        let configuration = Configuration { features: dependency.features, ..self.configuration.clone() };
        let root = self.modules.read_crate(&dependency.root, &configuration)?;
        self.crates.insert(root, (dependency.package, configuration));
        Ok(Found::Module(root))
    }
}

fn unknown(name: &str) -> String {
    format!("cannot find `{name}` on the way to this part\n`lr` follows `mod` and `use` lines, and expands no macro")
}
