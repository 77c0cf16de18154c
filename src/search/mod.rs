//! Backtrack search over a stabilizer chain.
