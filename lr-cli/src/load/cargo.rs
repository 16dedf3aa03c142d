//! What `cargo metadata` knows of a file's package: its features, and the crates that it depends on.

use std::collections::BTreeSet;
use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use super::configuration::Configuration;

/// A library that a package depends on.
pub struct Dependency {
    /// Cargo's id of its package.
    pub package: String,
    pub root: PathBuf,
    pub features: BTreeSet<String>,
}

/// The package of a file.
pub struct Package {
    manifest: PathBuf,
    /// Known once the features are complete.
    name: String,
    /// With the dependencies, once one is asked for.
    graph: Option<Value>,
}

impl Package {
    /// `file` is canonical.
    pub fn of(file: &Path) -> Option<Self> {
        let manifest = file.ancestors().skip(1).map(|folder| folder.join("Cargo.toml")).find(|path| path.is_file())?;
        Some(Self { manifest, name: String::new(), graph: None })
    }

    fn metadata(&self, arguments: &[&str]) -> Result<Value, String> {
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
        cargo.args(["metadata", "--offline", "--format-version=1", "--manifest-path"]).arg(&self.manifest);
        let output = cargo.args(arguments).output().map_err(|cause| format!("cannot run `cargo metadata`: {cause}"))?;
        serde_json::from_slice(&output.stdout)
            .map_err(|_| format!("`cargo metadata` failed: {}", String::from_utf8_lossy(&output.stderr).trim()))
    }

    fn own<'a>(&self, metadata: &'a Value) -> &'a Value {
        find(&metadata["packages"], |it| it["manifest_path"].as_str().map(Path::new) == Some(&self.manifest))
    }

    /// Adds the default features, and those that others turn on.
    pub fn complete(&mut self, configuration: &mut Configuration) -> Result<(), String> {
        let metadata = match self.metadata(&["--no-deps"]) {
            Ok(metadata) => metadata,
            Err(_) if !configuration.has_default_features => return Ok(()),
            Err(cause) => {
                return Err(format!("{cause}\nto do without it, pass `--no-default-features` and list all features"));
            }
        };
        self.name = self.own(&metadata)["name"].as_str().unwrap_or_default().to_owned();
        let table = &self.own(&metadata)["features"];
        let mut pending = Vec::from_iter(std::mem::take(&mut configuration.features));
        pending
            .extend((configuration.has_default_features && table["default"].is_array()).then(|| "default".to_owned()));
        while let Some(feature) = pending.pop() {
            if configuration.features.insert(feature.clone()) {
                // `dependency/feature` also turns on an optional dependency's own feature.
                let implied = strings(&table[&feature]).filter_map(|it| it.split('/').next().map(str::to_owned));
                pending.extend(implied.filter(|it| table[it].is_array()));
            }
        }
        Ok(())
    }

    /// The library with this name in the code of the package `user`, which is the file's own if it is `None`.
    pub fn dependency(
        &mut self,
        user: Option<&str>,
        name: &str,
        configuration: &Configuration,
    ) -> Result<Option<Dependency>, String> {
        let graph = match self.graph.take() {
            Some(graph) => graph,
            None => {
                // A bare name would also turn on the namesakes in other members of the workspace.
                let features = configuration.features.iter().map(|feature| format!("{}/{feature}", self.name));
                let features = format!("--features={}", Vec::from_iter(features).join(","));
                let defaults = (!configuration.has_default_features).then_some("--no-default-features");
                self.metadata(&Vec::from_iter(defaults.into_iter().chain([features.as_str()])))?
            }
        };
        let user = user.or(self.own(&graph)["id"].as_str()).unwrap_or_default();
        let node = |id: &str| find(&graph["resolve"]["nodes"], |it| it["id"] == id);
        let library = |id: &str| {
            let is_library = |target: &Value| strings(&target["kind"]).any(|kind| kind.ends_with("lib"));
            find(&find(&graph["packages"], |it| it["id"] == id)["targets"], is_library)
        };
        // A binary names the library of its own package as it does any other.
        let own = (library(user)["name"] == name).then_some(user);
        let found = find(&node(user)["deps"], |it| it["name"] == name)["pkg"].as_str().or(own).and_then(|id| {
            let features = strings(&node(id)["features"]).map(str::to_owned).collect();
            Some(Dependency { package: id.to_owned(), root: library(id)["src_path"].as_str()?.into(), features })
        });
        self.graph = Some(graph);
        Ok(found)
    }
}

/// `Null` if there is none.
fn find(list: &Value, fits: impl Fn(&Value) -> bool) -> &Value {
    list.as_array().into_iter().flatten().find(|it| fits(it)).unwrap_or(&Value::Null)
}

fn strings(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().into_iter().flatten().filter_map(Value::as_str)
}
