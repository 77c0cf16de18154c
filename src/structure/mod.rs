//! The structure of a group: centre, normalizers, Sylow subgroups, series, classes and double cosets.
