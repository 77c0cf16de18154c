//! The classical families of permutation groups. Every `p` is a prime.

use std::collections::HashMap;

use super::*;

pub fn trivial(degree: u32) -> Sample {
    Sample::new(format!("1 on {degree} points"), degree, Vec::new(), Factored::default())
}

pub fn cyclic(n: u32) -> Sample {
    Sample::new(format!("C{n}"), n, vec![cycle(n, &identity(n))], Factored::of(n.into()))
}

/// The symmetries of an n-gon.
pub fn dihedral(n: u32) -> Sample {
    assert!(n >= 3);
    let generators = vec![cycle(n, &identity(n)), (0..n).rev().collect()];
    Sample::new(format!("D({n})"), n, generators, Factored::of(2 * u64::from(n)))
}

pub fn symmetric(n: u32) -> Sample {
    let generators = if n < 2 { Vec::new() } else { vec![cycle(n, &identity(n)), cycle(n, &[0, 1])] };
    Sample::new(format!("S{n}"), n, generators, Factored::factorial(n))
}

pub fn alternating(n: u32) -> Sample {
    if n < 3 {
        return trivial(n);
    }
    let odd_length: Vec<u32> = (1 - n % 2..n).collect();
    let generators = vec![cycle(n, &odd_length), cycle(n, &[0, 1, 2])];
    Sample::new(format!("A{n}"), n, generators, Factored::factorial(n) / 2)
}

/// The maps x → ax + b modulo p, with a in the subgroup of the given order, which divides p - 1.
pub fn affine_line(p: u32, multipliers: u32) -> Sample {
    assert_eq!((p - 1) % multipliers, 0);
    let scale = power(&scaling(p), ((p - 1) / multipliers).into());
    let order = Factored::product([p.into(), multipliers.into()]);
    Sample::new(format!("{p}:{multipliers}"), p, vec![cycle(p, &identity(p)), scale], order)
}

/// AGL(d,p) on the p^d vectors. The digits of a point in base p are its coordinates.
pub fn affine(d: u32, p: u32) -> Sample {
    let degree = p.pow(d);
    let scale = scaling(p);
    let on_first = |new: &dyn Fn(u32) -> u32| (0..degree).map(|v| v - v % p + new(v) % p).collect();
    let generators = vec![
        (0..degree).map(|v| v / p + v % p * (degree / p)).collect(),
        on_first(&|v| v + v / p),
        on_first(&|v| scale[(v % p) as usize]),
        on_first(&|v| v + 1),
    ];
    let order = general_linear_order(d, p) * Factored::of(degree.into());
    Sample::new(format!("AGL({d},{p})"), degree, generators, order)
}

/// PSL(d,2) on the 2^d - 1 vectors other than zero.
pub fn psl_d_2(d: u32) -> Sample {
    let without_zero = |linear: &Images| linear[1..].iter().map(|image| image - 1).collect();
    let generators = affine(d, 2).generators[..2].iter().map(without_zero).collect();
    Sample::new(format!("PSL({d},2)"), (1 << d) - 1, generators, general_linear_order(d, 2))
}

/// PSL(2,p) on the projective line, for odd p. The point p is infinity.
pub fn psl_2(p: u32) -> Sample {
    let mut negative_inverse = cycle(p + 1, &[0, p]);
    for x in 1..p {
        negative_inverse[x as usize] = p - power_mod(x, p - 2, p);
    }
    let order = Factored::product([p - 1, p, p + 1].map(u64::from)) / 2;
    Sample::new(format!("PSL(2,{p})"), p + 1, vec![cycle(p + 1, &identity(p)), negative_inverse], order)
}

/// PGL(2,p) on the projective line, for odd p.
pub fn pgl_2(p: u32) -> Sample {
    let Sample { mut generators, order, .. } = psl_2(p);
    generators.push(extended(&scaling(p), p + 1));
    Sample::new(format!("PGL(2,{p})"), p + 1, generators, order * Factored::of(2))
}

pub fn m11() -> Sample {
    let generators = vec![cycle(11, &identity(11)), from_cycles(11, &[[2, 6, 10, 7], [3, 9, 4, 5]])];
    Sample::new("M11", 11, generators, Factored::product(8..=11))
}

/// M12, from the reversal and Monge's shuffle of 12 cards.
pub fn m12() -> Sample {
    let monge = (0..12).map(|card| if card < 6 { 2 * card + 1 } else { 22 - 2 * card }).collect();
    Sample::new("M12", 12, vec![(0..12).rev().collect(), monge], Factored::product(8..=12))
}

/// M24, as PSL(2,23) with Conway's map: x → x³/9 on the squares, and x → 9x³ on the rest.
pub fn m24() -> Sample {
    let conway = |x| power_mod(x, 3, 23) * if power_mod(x, 11, 23) == 1 { 18 } else { 9 } % 23;
    let mut generators = psl_2(23).generators;
    generators.push((0..23).map(conway).chain([23]).collect());
    Sample::new("M24", 24, generators, Factored::product([24, 23, 22, 21, 20, 48]))
}

/// A Sylow p-subgroup of the symmetric group on n points.
pub fn sylow(p: u32, n: u32) -> Sample {
    let (mut group, mut tree, mut digits) = (trivial(0), trivial(1), n);
    while digits > 0 {
        for _ in 0..digits % p {
            group = direct_product(&group, &tree);
        }
        digits /= p;
        if digits > 0 {
            tree = wreath(&tree, &cyclic(p));
        }
    }
    Sample { name: format!("Sylow {p}-subgroup of S{n}"), ..group }
}

/// The action on unordered pairs, which is faithful from degree 3 on.
pub fn on_pairs(group: &Sample) -> Sample {
    assert!(group.degree >= 3);
    let pairs: Vec<Vec<u32>> = (0..group.degree).flat_map(|b| (0..b).map(move |a| vec![a, b])).collect();
    faithful_action(group, "on pairs", &pairs, set_image)
}

/// The action on the group's own members.
pub fn regular(group: &Sample) -> Sample {
    faithful_action(group, "on itself", &group.members(), product)
}

fn faithful_action(
    group: &Sample,
    description: &str,
    objects: &[Vec<u32>],
    act: fn(&[u32], &[u32]) -> Vec<u32>,
) -> Sample {
    let number: HashMap<&Vec<u32>, u32> = objects.iter().zip(0..).collect();
    let induced = |generator: &Images| objects.iter().map(|object| number[&act(object, generator)]).collect();
    let generators = group.generators.iter().map(induced).collect();
    Sample::new(
        format!("({}) {description}", group.name),
        objects.len() as u32,
        generators,
        group.order.clone(),
    )
}

fn general_linear_order(d: u32, p: u32) -> Factored {
    Factored::product((0..d).map(|i| u64::from(p.pow(d) - p.pow(i))))
}

/// Multiplication by a primitive root modulo p.
fn scaling(p: u32) -> Images {
    let primes = Factored::of((p - 1).into()).factors();
    let is_root = |&root: &u32| primes.iter().all(|(q, _)| power_mod(root, (p - 1) / q, p) != 1);
    let root = u64::from((1..p).find(is_root).unwrap());
    (0..p.into()).map(|x: u64| (x * root % u64::from(p)) as u32).collect()
}

fn power_mod(base: u32, exponent: u32, modulus: u32) -> u32 {
    let times = |a: u32, b: u32| (u64::from(a) * u64::from(b) % u64::from(modulus)) as u32;
    (0..32)
        .rev()
        .fold(1, |value, bit| times(times(value, value), if exponent >> bit & 1 == 1 { base } else { 1 }))
}
