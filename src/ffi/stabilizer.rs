//! Pointwise stabilizers and transporters.
