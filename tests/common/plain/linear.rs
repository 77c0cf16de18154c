//! Groups between SL(d, q) and ΓL(d, q), on vectors, on affine points and on projective points.

use super::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Space {
    Vectors,
    Affine,
    Projective,
}

/// SL(d, q) for q = p^e, with what is added to it.
#[derive(Clone, Copy, Debug)]
pub struct Linear {
    pub d: u32,
    pub p: u32,
    pub e: u32,
    /// How many determinants occur. It divides q - 1.
    pub determinants: u32,
    /// Whether the automorphisms of the field are added.
    pub is_semilinear: bool,
}

impl Linear {
    pub fn special(d: u32, p: u32, e: u32) -> Self {
        Self { d, p, e, determinants: 1, is_semilinear: false }
    }

    pub fn general(d: u32, p: u32, e: u32) -> Self {
        Self { determinants: p.pow(e) - 1, ..Self::special(d, p, e) }
    }

    pub fn on(self, space: Space) -> Sample {
        let Self { d, p, e, determinants, is_semilinear } = self;
        let q = p.pow(e);
        let add = |a: u32, b: u32| {
            (0..e).map(|i| p.pow(i)).map(|unit| (a / unit + b / unit) % p * unit).sum::<u32>()
        };
        // Multiplication by x, modulo the first polynomial for which that has order q - 1.
        let powers_modulo = |residue: u32| -> Vec<u32> {
            let times_x = |&a: &u32| {
                Some((0..a * p / q).fold(a * p % q, |sum, _| add(sum, residue))).filter(|&a| a != 1)
            };
            std::iter::successors(Some(1), times_x).take(q as usize).collect()
        };
        let powers = (1..q).map(powers_modulo).find(|powers| powers.len() as u32 == q - 1).unwrap();
        let log = |a: u32| powers.iter().position(|&power| power == a).map(|log| log as u32);
        let scaled = |a: u32, by: u32| log(a).map_or(0, |log| powers[((log + by) % (q - 1)) as usize]);
        let normalised = |v: Vec<u32>| match v.iter().find_map(|&a| log(a)) {
            Some(lead) if space == Space::Projective => v.iter().map(|&a| scaled(a, q - 1 - lead)).collect(),
            _ => v,
        };

        type Move<'a> = Box<dyn Fn(&mut [u32]) + 'a>;
        let minus_one = if p == 2 || d % 2 == 1 { 0 } else { (q - 1) / 2 };
        let mut moves: Vec<Move> = vec![Box::new(|v| {
            v[0] = scaled(v[0], minus_one);
            v.rotate_left(1)
        })];
        moves
            .extend((0..e).map(|i| Box::new(move |v: &mut [u32]| v[0] = add(v[0], scaled(v[1], i))) as Move));
        if determinants > 1 {
            moves.push(Box::new(|v| v[0] = scaled(v[0], (q - 1) / determinants)));
        }
        if is_semilinear {
            moves.push(Box::new(|v| {
                v.iter_mut().for_each(|a| *a = scaled(*a, log(*a).unwrap_or(0) * (p - 1)))
            }));
        }
        if space == Space::Affine {
            moves.push(Box::new(|v| v[0] = add(v[0], 1)));
        }
        let mut points =
            lists(q, d, |v, next| space != Space::Projective || next <= 1 || v.iter().any(|&a| a != 0));
        points.drain(..usize::from(space != Space::Affine));
        let generators = induced(&points, &moves, |v, step| {
            let mut image = v.clone();
            step(&mut image);
            normalised(image)
        });

        let rows = Factored::product((0..d).map(|i| u64::from(q).pow(d) - u64::from(q).pow(i)));
        let outer = Factored::product([determinants.into(), if is_semilinear { e.into() } else { 1 }]);
        let order = rows * outer / (q - 1).into();
        let order = match space {
            Space::Vectors => order,
            Space::Affine => order * Factored::of(q.into()).pow(d),
            Space::Projective => {
                order / (0..q - 1).filter(|log| log * d * determinants % (q - 1) == 0).count() as u64
            }
        };
        let name =
            format!("SL({d},{q}).{determinants}{} on {space:?}", if is_semilinear { ".Gal" } else { "" });
        Sample::new(name, points.len() as u32, generators, order)
    }
}
