//! Random elements, ranks and coset representatives.
