//! Large groups with long bases. Each is built at two sizes, the second about ten times the degree of the first.

use crate::plain::*;

pub struct Family {
    pub name: &'static str,
    /// The argument of `build` at each size.
    pub sizes: [u32; 2],
    /// Whether the generators are multiplied into each other. The points are always renamed.
    is_mixed: bool,
    build: fn(u32) -> Sample,
}

impl Family {
    pub fn disguised(&self, size: u32) -> Sample {
        let (sample, mut rng) = ((self.build)(size), Rng::new(1));
        if self.is_mixed { sample.regenerated(&mut rng) } else { sample }.relabelled(&mut rng)
    }
}

const fn mixed(name: &'static str, sizes: [u32; 2], build: fn(u32) -> Sample) -> Family {
    Family { name, sizes, is_mixed: true, build }
}

const fn unmixed(name: &'static str, sizes: [u32; 2], build: fn(u32) -> Sample) -> Family {
    Family { name, sizes, is_mixed: false, build }
}

fn giants(base: u32, top: u32) -> Sample {
    wreath(&symmetric(base), &symmetric(top))
}

pub const FAMILIES: &[Family] = &[
    mixed("weyl_b", [5000, 50_000], |n| giants(2, n)),
    unmixed("weyl_d", [5000, 50_000], |n| reflection_group(2, 2, n)),
    mixed("reflections_12_3", [1000, 10_000], |n| reflection_group(12, 3, n)),
    unmixed("shuffles", [10_000, 100_000], shuffles),
    mixed("sym_wr_sym", [100, 316], |n| giants(n, n)),
    mixed("sym_wr_s2", [1000, 10_000], |n| giants(n, 2)),
    mixed("even_wreath", [100, 316], |n| even_part(&giants(n, n))),
    mixed("s3_wr_sym", [3000, 30_000], |n| giants(3, n)),
    mixed("s4_wr_sym", [2500, 25_000], |n| giants(4, n)),
    mixed("d8_wr_sym", [2500, 25_000], |n| wreath(&dihedral(4), &symmetric(n))),
    mixed("m24_wr_sym", [400, 4000], |n| wreath(&m24(), &symmetric(n))),
    mixed("a5_wr_cyclic", [2000, 20_000], |n| wreath(&alternating(5), &cyclic(n))),
    mixed("c2_wr_cyclic", [2000, 20_000], |n| wreath(&cyclic(2), &cyclic(n))),
    mixed("c2_wr_psl_2", [2003, 20_011], |p| wreath(&cyclic(2), &psl_2(p))),
    mixed("triple_wreath", [22, 47], |n| iterated_wreath(&symmetric(n), 3)),
    mixed("weyl_b_wr_s5", [1000, 10_000], |n| wreath(&giants(2, n), &symmetric(5))),
    mixed("two_orbits_wr_sym", [800, 8000], |n| {
        wreath(&direct_product(&symmetric(5), &symmetric(7)), &symmetric(n))
    }),
    mixed("linked_giants", [500, 5000], |n| linked_giants(n, 4)),
    mixed("m11_on_many_orbits", [100, 1000], |n| direct_power(&m11(), n)),
    unmixed("even_cube", [40, 126], cube),
    unmixed("odd_cube", [41, 129], cube),
    mixed("pairs", [300, 950], |n| on_sets(&symmetric(n), 2)),
    mixed("triples", [60, 128], |n| on_sets(&alternating(n), 3)),
    mixed("ordered_triples", [35, 74], |n| on_tuples(&symmetric(n), 3)),
    mixed("grid", [200, 632], |n| grid_product(&symmetric(n), &symmetric(n * 3 / 2))),
    mixed("hamming_3", [40, 86], |q| on_words(&giants(q, 3), q)),
    mixed("hamming_4", [15, 27], |q| on_words(&giants(q, 4), q)),
    mixed("binary_tree", [13, 16], |depth| iterated_wreath(&cyclic(2), depth)),
    mixed("even_binary_tree", [13, 16], |depth| even_part(&iterated_wreath(&cyclic(2), depth))),
    mixed("sylow_3", [10_000, 100_000], |n| sylow(3, n)),
    unmixed("binary_code", [2000, 6320], |n| code(n, n / 2, 2, &mut Rng::new(1))),
    unmixed("ternary_code", [2000, 6320], |n| code(n, n / 2, 3, &mut Rng::new(1))),
    mixed("gl_d_2", [16, 19], |d| Linear::general(d, 2, 1).on(Space::Vectors)),
    mixed("sl_d_3", [10, 12], |d| Linear::special(d, 3, 1).on(Space::Vectors)),
    mixed("agl_d_5", [6, 7], |d| Linear::general(d, 5, 1).on(Space::Affine)),
    mixed("psl_d_4", [8, 10], |d| Linear::special(d, 2, 2).on(Space::Projective)),
    mixed("ternary_tree", [8, 10], |depth| iterated_wreath(&symmetric(3), depth)),
    unmixed("grigorchuk", [11, 12], grigorchuk),
];
