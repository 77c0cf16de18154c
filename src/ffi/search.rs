//! Questions that need backtrack search.
