//! Sylow subgroups, series, classes and double cosets.
