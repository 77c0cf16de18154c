//! Arithmetic on single permutations.
