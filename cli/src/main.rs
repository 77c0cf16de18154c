//! The `permsift` command.

fn main() {}
