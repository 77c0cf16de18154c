//! The C ABI as a C programmer meets it: the header, the shared library, and programs linked to it.
//!
//! `C_TESTS=name,name` runs only those programs. `C_TESTS_UNDER=valgrind` or `sanitizers` runs them so.
#![cfg(unix)]

mod header;
mod programs;
mod workshop;
