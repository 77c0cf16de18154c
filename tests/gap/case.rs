//! One group on both sides, and random arguments for questions about it.

use permsift::{Certainty, Group, Method};

use crate::common::*;
use crate::oracle::Gap;

/// The group is `group` here, and `G` in GAP.
pub struct Case<'a> {
    pub gap: &'a mut Gap,
    pub rng: &'a mut Rng,
    pub sample: Sample,
    /// A group on the same points that holds this one.
    pub parent: Sample,
    pub group: Group,
    pub method: Method,
}

impl Case<'_> {
    pub fn member(&mut self) -> Images {
        self.sample.random_members(1, self.rng).remove(0)
    }

    /// A member of the group or of its parent, so that a search for it may or may not succeed.
    pub fn likely_member(&mut self) -> Images {
        let source = *self.rng.choose(&[&self.sample, &self.parent]);
        source.random_members(1, self.rng).remove(0)
    }

    /// Up to `most` distinct points.
    pub fn points(&mut self, most: u32) -> Vec<u32> {
        let count = self.rng.between(0, most.min(self.sample.degree));
        self.rng.points(self.sample.degree, count)
    }

    /// Checks that a handle, and also its generators alone, give the group of a GAP expression.
    #[track_caller]
    pub fn assert_same(&mut self, ours: &Group, expression: &str) {
        let degree = ours.degree();
        let (order, theirs): (String, Vec<Images>) = ask!(self.gap, "Describe({expression}, {degree})");
        let afresh = group_of(degree, &generators_of(ours), Method::Auto);
        for (group, view) in [(ours, "the handle"), (&afresh, "the generators")] {
            assert_eq!(group.order_decimal().unwrap(), order, "{view} for {expression}");
            assert!(theirs.iter().all(|perm| group.contains(perm).unwrap()), "{view} for {expression}");
        }
        let is_proved = ours.proof().unwrap().certainty() == Certainty::Proved;
        assert_eq!(is_proved, self.method != Method::Random, "the certainty of {expression}");
    }

    /// Checks that a member was found just when GAP's `exists` is true, and that it does its job.
    #[track_caller]
    pub fn assert_found(
        &mut self,
        found: Option<Images>,
        exists: &str,
        does_its_job: impl Fn(&[u32]) -> bool,
    ) {
        let expected: bool = ask!(self.gap, "{exists}");
        assert_eq!(found.is_some(), expected, "{exists}");
        if let Some(images) = found {
            let is_member: bool = ask!(self.gap, "Perm({images:?}) in G");
            assert!(is_member && does_its_job(&images), "{images:?} for {exists}");
        }
    }
}

impl Drop for Case<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("The failure was under {:?}, on this group:\n{}", self.method, self.sample.text());
        }
    }
}
