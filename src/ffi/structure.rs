//! Orbits, blocks and bases.
