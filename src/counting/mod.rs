//! Counting and listing orbits on sets and colourings.
