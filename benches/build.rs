//! Copies each grammar once for each back-end. Ours come from the examples, so what is measured is what users read.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

const INVOCATION: &str = "grammar! {\n";
const EXAMPLES: [(&str, &str); 3] = [("json", "json/grammar.rs"), ("lua", "lua/grammar.rs"), ("expression", "calc.rs")];

type Fallible<T> = Result<T, Box<dyn Error>>;

fn main() -> Fallible<()> {
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    for (language, file) in EXAMPLES {
        copy_example(language, &format!("../examples/{file}"), &out_dir)?;
    }
    #[cfg(feature = "peers")]
    for language in ["json", "lua"] {
        run_lalrpop(language, &out_dir)?;
    }
    Ok(())
}

/// Takes the invocation and the imports before it. Those of a whole program serve its `main`, but for the macro's.
fn copy_example(language: &str, path: &str, out_dir: &Path) -> Fallible<()> {
    let source = read(path)?;
    let missing = || format!("{path} has no `grammar!`");
    let (before, rest) = source.split_once(INVOCATION).ok_or_else(missing)?;
    let (grammar, after) = rest.split_once("\n}\n").ok_or_else(missing)?;
    // All contestants read `&str`, and none pays to check that again.
    let grammar = grammar.replace("    #![bytes]\n", "");
    let imports: String = if after.contains("fn main(") {
        "use lr_macro::grammar;\n".to_owned()
    } else {
        // `include!` takes no inner doc comments.
        before.split_inclusive('\n').filter(|line| !line.starts_with("//!")).collect()
    };
    for backend in ["direct", "table"] {
        let copy = format!("{imports}{INVOCATION}    #![backend({backend})]\n{grammar}\n}}\n");
        fs::write(out_dir.join(format!("{language}_{backend}.rs")), copy)?;
    }
    Ok(())
}

#[cfg(feature = "peers")]
fn run_lalrpop(language: &str, out_dir: &Path) -> Fallible<()> {
    let source = read(&format!("src/{language}/peers/grammar.lalrpop"))?;
    for backend in ["table_driven", "recursive_ascent"] {
        let copy = out_dir.join(format!("{language}_{backend}.lalrpop"));
        fs::write(&copy, source.replacen("\ngrammar<", &format!("\n#[{backend}] grammar<"), 1))?;
        lalrpop::Configuration::new().set_out_dir(out_dir).emit_rerun_directives(false).process_file(copy)?;
    }
    Ok(())
}

fn read(path: &str) -> Fallible<String> {
    println!("cargo::rerun-if-changed={path}");
    Ok(fs::read_to_string(path).map_err(|cause| format!("cannot read {path}: {cause}"))?)
}
