//! The automaton that splits text into tokens.
