//! Reading and writing notations.
