//! Products of groups, and subgroups of them that fall just short of the obvious upper bound.

use super::*;

pub fn direct_product(left: &Sample, right: &Sample) -> Sample {
    let degree = left.degree + right.degree;
    let on_left = left.generators.iter().map(|generator| extended(generator, degree));
    let on_right = right.generators.iter().map(|generator| shifted(generator, left.degree, degree));
    let (name, order) =
        (format!("({}) x ({})", left.name, right.name), left.order.clone() * right.order.clone());
    Sample::new(name, degree, on_left.chain(on_right).collect(), order)
}

/// The direct product of `copies` copies.
pub fn direct_power(group: &Sample, copies: u32) -> Sample {
    Sample { name: format!("({})^{copies}", group.name), ..wreath(group, &trivial(copies)) }
}

/// Two faithful actions of one group, side by side. Their generators must correspond, as those of
/// `relabelled`, `on_pairs` and `regular` do.
pub fn diagonal(left: &Sample, right: &Sample) -> Sample {
    assert_eq!((&left.order, left.generators.len()), (&right.order, right.generators.len()));
    let join =
        |(a, b): (&Images, &Images)| a.iter().copied().chain(b.iter().map(|x| x + left.degree)).collect();
    let generators = left.generators.iter().zip(&right.generators).map(join).collect();
    let name = format!("diagonal of ({}) and ({})", left.name, right.name);
    Sample::new(name, left.degree + right.degree, generators, left.order.clone())
}

/// The subdirect product of the pairs with equal signs.
pub fn subdirect_product(left: &Sample, right: &Sample) -> Sample {
    even_part(&direct_product(left, right))
}

/// `base` wr `top`, on consecutive blocks of `base.degree` points. The generators that act within
/// a block come first.
pub fn wreath(base: &Sample, top: &Sample) -> Sample {
    let degree = base.degree * top.degree;
    let mut generators = Vec::new();
    for orbit in orbits(top.degree, &top.generators) {
        generators
            .extend(base.generators.iter().map(|within| shifted(within, orbit[0] * base.degree, degree)));
    }
    generators.extend(top.generators.iter().map(|generator| moving_blocks(generator, base.degree)));
    let order = base.order.pow(top.degree) * top.order.clone();
    Sample::new(format!("({}) wr ({})", base.name, top.name), degree, generators, order)
}

/// `group` wr `group` wr ..., with `depth` terms.
pub fn iterated_wreath(group: &Sample, depth: u32) -> Sample {
    (1..depth).fold(group.clone(), |tower, _| wreath(&tower, group))
}

/// The direct product on pairs of points: the subgroup of the wreath product that does the same in
/// every block.
pub fn grid_product(base: &Sample, top: &Sample) -> Sample {
    let (width, degree) = (base.degree, base.degree * top.degree);
    let in_every_block = |g: &Images| (0..degree).map(|x| x - x % width + g[(x % width) as usize]).collect();
    let mut generators: Vec<Images> = base.generators.iter().map(in_every_block).collect();
    generators.extend(top.generators.iter().map(|generator| moving_blocks(generator, width)));
    let order = base.order.clone() * top.order.clone();
    Sample::new(format!("({}) by ({})", base.name, top.name), degree, generators, order)
}

/// The even permutations of a group.
pub fn even_part(group: &Sample) -> Sample {
    kernel(group, "sign", 2, |generator| is_odd(generator).into())
}

/// The members of `base` wr `top` whose signs within the blocks multiply to 1.
pub fn wreath_even_within(base: &Sample, top: &Sample) -> Sample {
    let sign_within = |generator: &[u32]| {
        let blocks: Images =
            generator.iter().step_by(base.degree as usize).map(|x| x / base.degree).collect();
        u32::from(is_odd(generator) != is_odd(&moving_blocks(&blocks, base.degree)))
    };
    kernel(&wreath(base, top), "sign within blocks", 2, sign_within)
}

/// The members of C_p wr `top` whose twists sum to zero, like a cube's corners.
pub fn wreath_zero_twist(p: u32, top: &Sample) -> Sample {
    let twist = |generator: &[u32]| generator.iter().step_by(p as usize).map(|x| x % p).sum::<u32>() % p;
    kernel(&wreath(&cyclic(p), top), "twist", p, twist)
}

/// The subgroup of C_p wr `top` whose twists form the least invariant linear code that holds `word`.
pub fn code_extension(p: u32, word: &[u32], top: &Sample) -> Sample {
    let twist = (0..p * top.degree).map(|x| x - x % p + (x + word[(x / p) as usize]) % p).collect();
    let mut generators = vec![twist];
    generators.extend(top.generators.iter().map(|generator| moving_blocks(generator, p)));
    let dimension = code_dimension(p, word, &top.generators);
    let order = Factored::of(p.into()).pow(dimension) * top.order.clone();
    Sample::new(format!("{p}^{dimension}:({})", top.name), p * top.degree, generators, order)
}

/// The kernel of a homomorphism to the integers modulo the prime `p`, by Schreier's lemma.
pub fn kernel(group: &Sample, map_name: &str, p: u32, map: impl Fn(&[u32]) -> u32) -> Sample {
    let Some(outside) = group.generators.iter().find(|generator| map(generator) != 0) else {
        return group.clone();
    };
    let mut cosets: Vec<Images> = (0..p).map(|exponent| power(outside, exponent.into())).collect();
    cosets.sort_by_key(|coset| map(coset));
    let mut generators = Vec::new();
    for coset in &cosets {
        for moved in group.generators.iter().map(|generator| product(coset, generator)) {
            let schreier = product(&moved, &inverse(&cosets[map(&moved) as usize]));
            if !is_identity(&schreier) && !generators.contains(&schreier) {
                generators.push(schreier);
            }
        }
    }
    let name = format!("kernel of {map_name} on ({})", group.name);
    Sample::new(name, group.degree, generators, group.order.clone() / p.into())
}

fn moving_blocks(blocks: &[u32], width: u32) -> Images {
    blocks.iter().flat_map(|block| block * width..(block + 1) * width).collect()
}

/// Gaussian elimination on the images of `word`.
fn code_dimension(p: u32, word: &[u32], generators: &[Images]) -> u32 {
    let mut basis: Vec<(usize, Vec<u32>)> = Vec::new();
    let mut pending = vec![word.to_vec()];
    while let Some(mut word) = pending.pop() {
        for (pivot, row) in &basis {
            while word[*pivot] != 0 {
                word.iter_mut().zip(row).for_each(|(digit, added)| *digit = (*digit + added) % p);
            }
        }
        if let Some(pivot) = word.iter().position(|&digit| digit != 0) {
            pending.extend(generators.iter().map(|generator| product(generator, &word)));
            basis.push((pivot, word));
        }
    }
    basis.len() as u32
}
