//! Least members of double cosets, and canonical forms of tensors.
