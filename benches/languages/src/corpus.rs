//! Reads the files that `scripts/get-corpus` has fetched.

use std::fs;
use std::path::Path;

use crate::Fallible;

pub struct File {
    pub name: String,
    pub text: String,
}

/// The files below a folder that have one of the extensions and are UTF-8, sorted.
pub fn read(root: &Path, extensions: &[&str]) -> Fallible<Vec<File>> {
    let (mut files, mut folders) = (Vec::new(), vec![root.to_owned()]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(&folder).map_err(|cause| format!("cannot read {}: {cause}", folder.display()))? {
            let path = entry?.path();
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|extension| extensions.iter().any(|wanted| extension == *wanted)) {
                let text = String::from_utf8(fs::read(&path)?);
                files.extend(text.map(|text| File { name: path.display().to_string(), text }));
            }
        }
    }
    files.sort_by(|one, other| one.name.cmp(&other.name));
    if files.is_empty() { Err(format!("{} has no .{} file", root.display(), extensions[0]).into()) } else { Ok(files) }
}
