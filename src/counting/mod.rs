//! Counting and listing orbits on sets and colourings.

mod numbering;

pub(crate) use numbering::SetNumbering;
