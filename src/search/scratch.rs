//! Scratch that lives on the stack while it is small, so that a small question allocates nothing.

use std::ops::{Deref, DerefMut};

use crate::control::{Control, List};
use crate::error::Result;

pub(super) struct Scratch<T, const ON_STACK: usize> {
    small: [T; ON_STACK],
    large: Option<List<T>>,
    len: usize,
}

impl<T: Clone, const ON_STACK: usize> Scratch<T, ON_STACK> {
    #[inline(always)]
    pub fn new(len: usize, value: T, ctl: &Control) -> Result<Self> {
        let large = if len > ON_STACK { Some(ctl.filled(len, value.clone())?) } else { None };
        Ok(Self { small: std::array::from_fn(|_| value.clone()), large, len })
    }
}

impl<T, const ON_STACK: usize> Deref for Scratch<T, ON_STACK> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        self.large.as_deref().unwrap_or_else(|| &self.small[..self.len])
    }
}

impl<T, const ON_STACK: usize> DerefMut for Scratch<T, ON_STACK> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        match &mut self.large {
            Some(large) => large,
            None => &mut self.small[..self.len],
        }
    }
}
