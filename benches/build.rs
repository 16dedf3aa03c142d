//! Copies each example's grammar once for each back-end, so that what is measured is what users read.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

const INVOCATION: &str = "grammar! {\n";

fn main() -> Result<(), Box<dyn Error>> {
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    for language in ["json", "lua"] {
        let path = format!("../examples/{language}/grammar.rs");
        println!("cargo::rerun-if-changed={path}");
        let source = fs::read_to_string(&path).map_err(|cause| format!("cannot read {path}: {cause}"))?;
        // `include!` takes no inner doc comments.
        let items: String = source.lines().filter(|line| !line.starts_with("//!")).flat_map(|l| [l, "\n"]).collect();
        let (imports, grammar) = items.split_once(INVOCATION).ok_or_else(|| format!("{path} has no `grammar!`"))?;
        for backend in ["direct", "table"] {
            let copy = format!("{imports}{INVOCATION}    #![backend({backend})]\n{grammar}");
            fs::write(out_dir.join(format!("{language}_{backend}.rs")), copy)?;
        }
    }
    Ok(())
}
