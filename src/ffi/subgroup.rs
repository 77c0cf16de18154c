//! Subgroups, and actions with their kernels.
