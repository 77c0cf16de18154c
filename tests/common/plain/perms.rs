//! Arithmetic on image arrays. Products run left to right, and points are 0-based.

pub type Images = Vec<u32>;

pub fn identity(degree: u32) -> Images {
    (0..degree).collect()
}

pub fn is_identity(perm: &[u32]) -> bool {
    (0..).zip(perm).all(|(point, &image)| point == image)
}

/// `first`, then `second`.
pub fn product(first: &[u32], second: &[u32]) -> Images {
    assert_eq!(first.len(), second.len());
    first.iter().map(|&point| second[point as usize]).collect()
}

pub fn inverse(perm: &[u32]) -> Images {
    let mut preimages = vec![0; perm.len()];
    for (point, &image) in (0..).zip(perm) {
        preimages[image as usize] = point;
    }
    preimages
}

pub fn power(perm: &[u32], exponent: u64) -> Images {
    let mut images = identity(perm.len() as u32);
    for cycle in cycles(perm) {
        let step = (exponent % cycle.len() as u64) as usize;
        for (place, &point) in cycle.iter().enumerate() {
            images[point as usize] = cycle[(place + step) % cycle.len()];
        }
    }
    images
}

/// `by⁻¹ perm by`: `perm` with every point renamed through `by`.
pub fn conjugate(perm: &[u32], by: &[u32]) -> Images {
    product(&product(&inverse(by), perm), by)
}

/// The same permutation on `degree` points.
pub fn extended(perm: &[u32], degree: u32) -> Images {
    shifted(perm, 0, degree)
}

/// `perm` acting on the points from `offset` on, out of `degree`.
pub fn shifted(perm: &[u32], offset: u32, degree: u32) -> Images {
    let end = offset + perm.len() as u32;
    assert!(end <= degree);
    (0..offset).chain(perm.iter().map(|image| image + offset)).chain(end..degree).collect()
}

/// The cycles of length 2 or more, each from its least point.
pub fn cycles(perm: &[u32]) -> Vec<Vec<u32>> {
    let mut seen = vec![false; perm.len()];
    let mut found = Vec::new();
    for start in 0..perm.len() as u32 {
        let (mut cycle, mut point) = (Vec::new(), start);
        while !std::mem::replace(&mut seen[point as usize], true) {
            cycle.push(point);
            point = perm[point as usize];
        }
        if cycle.len() > 1 {
            found.push(cycle);
        }
    }
    found
}

pub fn is_odd(perm: &[u32]) -> bool {
    cycles(perm).iter().filter(|cycle| cycle.len() % 2 == 0).count() % 2 == 1
}

/// The permutation with this one cycle.
pub fn cycle(degree: u32, points: &[u32]) -> Images {
    from_cycles(degree, &[points])
}

/// The permutation with these disjoint cycles.
pub fn from_cycles(degree: u32, cycles: &[impl AsRef<[u32]>]) -> Images {
    let mut images = identity(degree);
    for cycle in cycles.iter().map(AsRef::as_ref) {
        for (place, &point) in cycle.iter().enumerate() {
            images[point as usize] = cycle[(place + 1) % cycle.len()];
        }
    }
    images
}

/// Reads 1-based disjoint cycles, such as `(1,2,3)(4,5)`.
pub fn parse_cycles(degree: u32, text: &str) -> Images {
    let read_cycle = |cycle: &str| -> Vec<u32> {
        let numbers = cycle.split(|c: char| !c.is_ascii_digit()).filter(|number| !number.is_empty());
        numbers.map(|number| number.parse::<u32>().unwrap() - 1).collect()
    };
    from_cycles(degree, &text.split(')').map(read_cycle).collect::<Vec<_>>())
}

/// Writes 1-based cycles, as GAP does.
pub fn cycle_text(perm: &[u32]) -> String {
    let write_cycle = |cycle: &Vec<u32>| {
        let numbers: Vec<String> = cycle.iter().map(|point| (point + 1).to_string()).collect();
        format!("({})", numbers.join(","))
    };
    if is_identity(perm) { "()".into() } else { cycles(perm).iter().map(write_cycle).collect() }
}

/// The moved points, and their images.
pub fn support(perm: &[u32]) -> (Vec<u32>, Vec<u32>) {
    (0..).zip(perm.iter().copied()).filter(|(point, image)| point != image).unzip()
}

/// The image of a set, sorted.
pub fn set_image(set: &[u32], perm: &[u32]) -> Vec<u32> {
    let mut image: Vec<u32> = set.iter().map(|&point| perm[point as usize]).collect();
    image.sort_unstable();
    image
}
