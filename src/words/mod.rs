//! Members as words in the generators.
