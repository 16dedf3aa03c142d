//! An LR parser generator in a macro: inline grammars, conflicts as compile errors, typed parsers.
