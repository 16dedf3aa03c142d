//! Finds the input: a corpus where there is one, and generated text otherwise.
//!
//! A corpus that is named but cannot be used is an error, never a reason to measure something else.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::parser::Language;
use crate::{Fallible, generate};

const DEFAULT_JSON_CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/corpus/json/bench");
const GENERATED_BYTES: usize = 2_000_000;
/// It has no `^`, whose arithmetic would hide the parser's time.
const EXPRESSION: &str = "2 * (3 + 4.5) - 10 / -4";
const EXPRESSION_REPEATS: usize = 1_000_000;

/// Files that are timed together, as one column of the table.
pub struct Workload {
    pub name: String,
    /// Where the files came from, for the reader.
    pub origin: String,
    pub language: Language,
    pub files: Vec<File>,
    /// How often each file is parsed for one time. Only the last result is dropped off the clock.
    pub repeats: usize,
}

pub struct File {
    pub name: String,
    pub text: String,
}

impl Workload {
    pub fn of_text(name: &str, language: Language, text: String) -> Self {
        let files = vec![File { name: name.to_owned(), text }];
        Self { name: name.to_owned(), origin: "generated input".to_owned(), language, files, repeats: 1 }
    }

    pub fn bytes(&self) -> usize {
        self.files.iter().map(|file| file.text.len()).sum::<usize>() * self.repeats
    }
}

/// Takes the workload's name.
type Load = dyn Fn(&str) -> Fallible<Workload>;

/// A workload that has not been read or generated yet, so that a profile shows nothing of those that are left out.
struct Offer {
    name: String,
    load: Box<Load>,
}

impl Offer {
    fn new(name: &str, load: impl Fn(&str) -> Fallible<Workload> + 'static) -> Self {
        Self { name: name.to_owned(), load: Box::new(load) }
    }

    fn generated(name: &str, language: Language, variable: &'static str, generate: fn(usize) -> String) -> Self {
        Self::new(name, move |name| {
            let origin = format!("generated input, because {variable} is not set");
            Ok(Workload { origin, ..Workload::of_text(name, language, generate(GENERATED_BYTES)) })
        })
    }
}

/// The named workloads, or without names all: one for each JSON file, one for all of Lua, and the expression.
pub fn load(names: &[&str]) -> Fallible<Vec<Workload>> {
    let mut offers = json_offers()?;
    offers.extend([lua_offer(), Offer::new("expression", |name| Ok(expression(name)))]);
    let known: Vec<&str> = offers.iter().map(|offer| offer.name.as_str()).collect();
    if let Some(name) = names.iter().find(|name| !known.contains(name)) {
        return Err(format!("no workload is called `{name}`; there are: {}", known.join(", ")).into());
    }
    let chosen = offers.iter().filter(|offer| names.is_empty() || names.contains(&offer.name.as_str()));
    chosen.map(|offer| (offer.load)(&offer.name)).collect()
}

fn json_offers() -> Fallible<Vec<Offer>> {
    let default = || Some(PathBuf::from(DEFAULT_JSON_CORPUS)).filter(|folder| folder.is_dir());
    let Some(folder) = env::var_os("LR_JSON_CORPUS").map(PathBuf::from).or_else(default) else {
        return Ok(vec![Offer::generated("generated-json", Language::Json, "LR_JSON_CORPUS", generate::json)]);
    };
    let offer = |path: PathBuf| {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Offer::new(&name, move |name| {
            let (origin, files) = (path.display().to_string(), vec![read(&path)?]);
            Ok(Workload { name: name.to_owned(), origin, language: Language::Json, files, repeats: 1 })
        })
    };
    Ok(find(&folder, &["json"])?.into_iter().map(offer).collect())
}

fn lua_offer() -> Offer {
    let Some(folder) = env::var_os("LR_LUA_CORPUS").map(PathBuf::from) else {
        return Offer::generated("generated-lua", Language::Lua, "LR_LUA_CORPUS", generate::lua);
    };
    Offer::new("lua", move |name| {
        let files = find(&folder, &["lua", "nse"])?.iter().map(|path| read(path)).collect::<Fallible<Vec<_>>>()?;
        let origin = format!("{} files in {}", files.len(), folder.display());
        Ok(Workload { name: name.to_owned(), origin, language: Language::Lua, files, repeats: 1 })
    })
}

fn expression(name: &str) -> Workload {
    let origin = format!("`{EXPRESSION}`, {EXPRESSION_REPEATS} times");
    Workload { origin, repeats: EXPRESSION_REPEATS, ..Workload::of_text(name, Language::Expression, EXPRESSION.into()) }
}

/// The files below `root` that have one of the extensions, sorted.
fn find(root: &Path, extensions: &[&str]) -> Fallible<Vec<PathBuf>> {
    let (mut found, mut folders) = (Vec::new(), vec![root.to_owned()]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(&folder).map_err(|cause| format!("cannot read {}: {cause}", folder.display()))? {
            let entry = entry?;
            let path = entry.path();
            if entry.file_type()?.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|extension| extensions.iter().any(|wanted| extension == *wanted)) {
                found.push(path);
            }
        }
    }
    if found.is_empty() {
        return Err(format!("{} has no .{} file", root.display(), extensions.join(" or .")).into());
    }
    found.sort();
    Ok(found)
}

fn read(path: &Path) -> Fallible<File> {
    let name = path.display().to_string();
    let text = fs::read_to_string(path).map_err(|cause| format!("cannot read {name}: {cause}"))?;
    Ok(File { name, text })
}
