//! Finds the input: a corpus where there is one, and generated text otherwise.
//!
//! A corpus that is named but cannot be used is an error, never a reason to measure something else.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::{Fallible, generate};

const DEFAULT_JSON_CORPUS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/corpus/json/bench");
const GENERATED_BYTES: usize = 2_000_000;

/// Files that are timed together, as one row of the table.
pub struct Workload {
    pub name: String,
    /// Where the files came from, for the reader.
    pub origin: String,
    pub language: Language,
    pub files: Vec<File>,
}

#[derive(Clone, Copy)]
pub enum Language {
    Json,
    Lua,
}

pub struct File {
    pub name: String,
    pub text: String,
}

impl Workload {
    pub fn bytes(&self) -> usize {
        self.files.iter().map(|file| file.text.len()).sum()
    }

    fn generated(name: &str, language: Language, variable: &str, text: String) -> Self {
        let origin = format!("generated input, because {variable} is not set");
        Self { name: name.to_owned(), origin, language, files: vec![File { name: name.to_owned(), text }] }
    }
}

/// One workload for each JSON file, then one for all of Lua.
pub fn load_all() -> Fallible<Vec<Workload>> {
    let mut workloads = json_workloads()?;
    workloads.push(lua_workload()?);
    Ok(workloads)
}

fn json_workloads() -> Fallible<Vec<Workload>> {
    let default = || Some(PathBuf::from(DEFAULT_JSON_CORPUS)).filter(|folder| folder.is_dir());
    let Some(folder) = env::var_os("LR_JSON_CORPUS").map(PathBuf::from).or_else(default) else {
        let text = generate::json(GENERATED_BYTES);
        return Ok(vec![Workload::generated("generated-json", Language::Json, "LR_JSON_CORPUS", text)]);
    };
    let load = |path: &PathBuf| {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let file = read(path)?;
        Ok(Workload { name, origin: file.name.clone(), language: Language::Json, files: vec![file] })
    };
    find(&folder, &["json"])?.iter().map(load).collect()
}

fn lua_workload() -> Fallible<Workload> {
    let Some(folder) = env::var_os("LR_LUA_CORPUS").map(PathBuf::from) else {
        let text = generate::lua(GENERATED_BYTES);
        return Ok(Workload::generated("generated-lua", Language::Lua, "LR_LUA_CORPUS", text));
    };
    let files = find(&folder, &["lua", "nse"])?.iter().map(|path| read(path)).collect::<Fallible<Vec<_>>>()?;
    let origin = format!("{} files in {}", files.len(), folder.display());
    Ok(Workload { name: "lua".to_owned(), origin, language: Language::Lua, files })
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
