//! Which program has loaded the macro.

use std::env;
use std::sync::LazyLock;

/// Whether it is rust-analyzer's expander, whose output is analysed and never compiled.
///
/// Only the program's own file is asked. A real build may inherit any variable from an editor, and be given any `--cfg`.
pub fn is_editor() -> bool {
    static IS_EDITOR: LazyLock<bool> = LazyLock::new(|| {
        let program = env::current_exe().unwrap_or_default();
        program.file_name().is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"))
    });
    *IS_EDITOR
}
