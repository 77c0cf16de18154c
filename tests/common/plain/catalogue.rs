//! Ready lists of groups of every kind.

use super::*;

/// Groups of order up to 10000, for brute force.
pub fn tiny_samples() -> Vec<Sample> {
    let mut samples =
        vec![trivial(0), trivial(1), trivial(5), cyclic(1), cyclic(2), cyclic(12), dihedral(18)];
    samples.extend((2..=7).flat_map(|n| [symmetric(n), alternating(n)]));
    samples.extend([affine_line(13, 4), affine(3, 2), affine(2, 3), psl_d_2(3), psl_2(11), pgl_2(7), m11()]);
    samples.extend([sylow(2, 14), sylow(3, 13), shuffles(10), shuffles(12), shuffles(16)]);
    samples.extend([
        symmetric(4).padded(9),
        on_pairs(&symmetric(6)),
        regular(&symmetric(4)),
        direct_product(&dihedral(5), &alternating(4)),
        direct_power(&symmetric(3), 3),
        diagonal(&symmetric(5), &on_pairs(&symmetric(5))),
        subdirect_product(&symmetric(4), &symmetric(5)),
        wreath(&symmetric(3), &symmetric(3)),
        wreath_even_within(&symmetric(4), &cyclic(2)),
        wreath_zero_twist(3, &symmetric(4)),
        grid_product(&symmetric(3), &dihedral(4)),
        code_extension(2, &[1, 1, 1, 0, 0, 0, 0], &psl_d_2(3)),
        // Few members on many points.
        dihedral(300),
        affine_line(101, 20),
        regular(&symmetric(5)),
        on_pairs(&psl_2(13)),
        diagonal(&regular(&alternating(5)), &on_pairs(&alternating(5))),
    ]);
    samples
}

/// Groups of degree up to 64, which any method builds at once.
pub fn small_samples() -> Vec<Sample> {
    let mut samples = vec![m12(), m24(), cube(2), cube(3), affine(4, 2), affine(3, 3), psl_d_2(5), psl_2(61)];
    samples.extend([15, 16, 17, 33].into_iter().flat_map(|n| [symmetric(n), alternating(n)]));
    samples.extend([14, 18, 20, 24, 40, 52, 64].map(shuffles));
    samples.extend([
        sylow(2, 64),
        sylow(3, 40),
        on_pairs(&symmetric(11)),
        on_pairs(&m11()),
        wreath(&symmetric(8), &symmetric(8)),
        wreath(&m12(), &cyclic(3)),
        iterated_wreath(&symmetric(3), 3),
        even_part(&wreath(&symmetric(5), &symmetric(4))),
        subdirect_product(&symmetric(9), &symmetric(12)),
        direct_product(&m11(), &cube(2)),
        diagonal(&m24(), &m24()),
        code_extension(2, &golay_word(), &m24()),
    ]);
    samples
}

/// Groups of degree 65 to about 1000, many of them close to a giant or to a wreath product.
pub fn medium_samples() -> Vec<Sample> {
    let mut samples = vec![cube(4), cube(5), affine(7, 2), affine(4, 3), affine(2, 17), psl_d_2(8)];
    samples.extend([psl_2(67), psl_2(257), pgl_2(127), affine_line(257, 256), affine_line(1009, 7)]);
    samples.extend([65, 101, 257].into_iter().flat_map(|n| [symmetric(n), alternating(n)]));
    samples.extend([66, 68, 70, 72, 128].map(shuffles));
    samples.extend([
        cyclic(1000),
        dihedral(1001),
        sylow(2, 128),
        sylow(3, 100),
        sylow(5, 125),
        on_pairs(&symmetric(13)),
        on_pairs(&alternating(24)),
        on_pairs(&m24()),
        regular(&psl_2(11)),
        regular(&sylow(2, 10)),
        direct_power(&dihedral(4), 30),
        direct_product(&alternating(70), &direct_product(&m24(), &psl_2(71))),
        diagonal(&symmetric(40), &symmetric(40)),
        diagonal(&symmetric(12), &on_pairs(&symmetric(12))),
        subdirect_product(&symmetric(35), &symmetric(35)),
        subdirect_product(&pgl_2(31), &symmetric(40)),
        subdirect_product(&shuffles(52), &symmetric(30)),
        grid_product(&symmetric(9), &symmetric(10)),
        grid_product(&cyclic(2), &alternating(40)),
        wreath(&m11(), &psl_d_2(3)),
        wreath(&symmetric(35), &cyclic(2)),
        wreath(&alternating(5), &alternating(14)),
        wreath(&cyclic(4), &dihedral(20)),
        wreath(&grid_product(&symmetric(3), &symmetric(5)), &symmetric(5)),
        iterated_wreath(&symmetric(3), 4),
        iterated_wreath(&alternating(5), 3),
        even_part(&wreath(&symmetric(7), &symmetric(10))),
        even_part(&sylow(2, 96)),
        wreath_even_within(&symmetric(6), &symmetric(12)),
        even_part(&wreath_even_within(&symmetric(5), &symmetric(14))),
        wreath_even_within(&cyclic(2), &affine_line(41, 40)),
        wreath_zero_twist(3, &symmetric(24)),
        wreath_zero_twist(5, &psl_2(13)),
        wreath_zero_twist(2, &wreath_zero_twist(3, &alternating(12))),
        code_extension(2, &difference_word(63, 21), &cyclic(63)),
        code_extension(3, &difference_word(27, 2), &cyclic(27)),
        code_extension(2, &difference_word(64, 1), &affine(6, 2)),
        code_extension(2, &(0..64).map(|vector| vector % 2).collect::<Vec<u32>>(), &affine(6, 2)),
        wreath(&code_extension(2, &golay_word(), &m24()), &cyclic(2)),
    ]);
    samples
}

/// The non-squares modulo 23 with infinity: a dodecad of the Golay code that `m24` keeps.
pub fn golay_word() -> Vec<u32> {
    (0..24).map(|x| u32::from((0..23).all(|root| root * root % 23 != x))).collect()
}

/// A word with ones at 0 and at `distance`.
fn difference_word(length: u32, distance: u32) -> Vec<u32> {
    (0..length).map(|place| u32::from(place == 0 || place == distance)).collect()
}
