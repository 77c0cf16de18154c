//! To be filled.

#[derive(Default)]
pub(super) struct Cache;
