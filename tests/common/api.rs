//! Samples as groups of the library.

use permsift::{Group, Method};

use super::plain::{Images, Sample};

pub const PROVING_METHODS: [Method; 3] = [Method::Auto, Method::KnuthRecursive, Method::KnuthIterative];

pub fn group_of(degree: u32, generators: &[Images], method: Method) -> Group {
    let mut group = Group::new(degree).unwrap();
    group.set_method(method).unwrap();
    for generator in generators {
        group.add_generator(generator).unwrap();
    }
    group
}

impl Sample {
    /// With default options.
    pub fn group(&self) -> Group {
        self.group_by(Method::Auto)
    }

    pub fn group_by(&self, method: Method) -> Group {
        group_of(self.degree, &self.generators, method)
    }
}

/// The permutation that `write` puts in a buffer of the group's degree.
pub fn written(group: &Group, write: impl FnOnce(&mut [u32]) -> permsift::Result<()>) -> Images {
    let mut images = vec![u32::MAX; group.degree() as usize];
    write(&mut images).unwrap();
    images
}

/// The permutation that `find` puts in a buffer of the group's degree, if it finds one.
pub fn found(group: &Group, find: impl FnOnce(&mut [u32]) -> permsift::Result<bool>) -> Option<Images> {
    let mut images = vec![u32::MAX; group.degree() as usize];
    find(&mut images).unwrap().then_some(images)
}

pub fn generators_of(group: &Group) -> Vec<Images> {
    (0..group.generator_count())
        .map(|index| written(group, |images| group.generator(index, images)))
        .collect()
}

pub fn sigma(group: &Group, k: u32, j: u32) -> Option<Images> {
    found(group, |images| group.sigma(k, j, images))
}
