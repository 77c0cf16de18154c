//! Every kernel that the CPU has, against plain indexing, at each size boundary.

use super::dispatch::Kernel;
use super::point::map_bytes;
use super::*;
use crate::control::{Random, unlimited};

const SIZES: [usize; 28] = [
    0, 1, 7, 8, 9, 15, 16, 17, 31, 32, 33, 47, 48, 49, 63, 64, 65, 100, 127, 128, 129, 200, 255, 256, 257,
    65535, 65536, 65537,
];

fn random_perm<P: Point>(len: usize, random: &mut Random) -> Vec<P> {
    let mut perm: Vec<P> = (0..len).map(P::new).collect();
    random.shuffle(&mut perm);
    perm
}

fn times<P: Point>(first: &[P], second: &[P]) -> Vec<P> {
    first.iter().map(|point| second.get(point.index()).copied().unwrap_or(*point)).collect()
}

fn check_arithmetic<P: Point>(len: usize, random: &mut Random) {
    let identity: Vec<P> = (0..len).map(P::new).collect();
    let (first, second) = (random_perm::<P>(len, random), random_perm::<P>(len, random));
    let (mut out, mut inverse) = (first.clone(), first.clone());
    product(&mut out, &first, &second);
    assert_eq!(out, times(&first, &second));
    for count in (0..=len.min(70)).chain([len]) {
        let mut points = first.clone();
        apply(&mut points[..count], &second);
        assert_eq!((&points[..count], &points[count..]), (&out[..count], &first[count..]));
    }
    invert(&mut inverse, &first);
    assert_eq!(times(&first, &inverse), identity);

    let short = random_perm::<P>(random.below(len + 1), random);
    let padded = times(&identity, &short);
    for (left, right) in [(&first, &second), (&first, &short), (&short, &first), (&short, &short)] {
        quotient(&mut out, left, right);
        assert_eq!(times(&times(&identity, left), &out), times(&identity, right));
    }
    assert_eq!(last_moved(&padded), (0..len).rfind(|&point| padded[point] != identity[point]));

    set_identity(&mut out);
    assert!(out == identity && is_identity(&out) && last_moved(&out).is_none());
    for point in (0..len).filter(|&point| point < 300 || len - point < 100) {
        out[point] = P::new(point ^ 1 << random.below(P::CAPACITY.ilog2() as usize));
        assert!(last_moved(&out) == Some(point) && !is_identity(&out));
        if len < P::CAPACITY {
            let mut points = first.clone();
            points[point] = P::new(*random.pick(&[len, P::CAPACITY - 1]));
            assert!(!try_apply(&mut points, &second));
        }
        out[point] = P::new(point);
    }
}

fn check_byte_products(kernel: Kernel, size: usize, random: &mut Random) {
    let width = size.next_multiple_of(16);
    let perm = random_perm::<u8>(width, random);
    // All 256 values, so most are outside a narrow permutation.
    let points = [random_perm::<u8>(256, random), random_perm(256, random)].concat();
    let images = times(&points, &perm);
    for count in [size, width, 512] {
        let (mut in_place, mut apart) = (points.clone(), vec![0; 512]);
        let done = map_bytes(|| kernel, &mut in_place[..count], None, &perm);
        assert_eq!(done, if kernel == Kernel::SCALAR { 0 } else { count / 16 * 16 });
        assert_eq!((&in_place[..done], &in_place[done..]), (&images[..done], &points[done..]), "{kernel:?}");
        assert_eq!(map_bytes(|| kernel, &mut apart[..count], Some(&points[..count]), &perm), done);
        assert!(apart[..done] == images[..done] && apart[done..].iter().all(|&cell| cell == 0), "{kernel:?}");
    }
}

/// The chain of the group that permutes each of some random cells of points in every way.
fn check_sifts(kernel: Kernel, degree: usize, descending: bool, random: &mut Random) {
    let cell_count = 1 + random.below(5);
    let cell_of: Vec<usize> = (0..degree).map(|_| random.below(cell_count)).collect();
    let mut base: Vec<usize> = (0..degree).rev().collect();
    if !descending {
        random.shuffle(&mut base);
    }
    let shuffled = |points: &[usize], random: &mut Random| {
        let mut images: Vec<u32> = (0..degree as u32).collect();
        for cell in 0..cell_count {
            let cell: Vec<usize> = points.iter().copied().filter(|&point| cell_of[point] == cell).collect();
            (1..cell.len()).for_each(|last| images.swap(cell[last], cell[random.below(last + 1)]));
        }
        images
    };
    let mut table = RowTable::with_kernel(kernel, degree, &unlimited()).unwrap();
    for (depth, &point) in base.iter().enumerate() {
        table.push_level(point).unwrap();
        for &other in base[depth + 1..].iter().filter(|&&other| cell_of[other] == cell_of[point]) {
            let mut inverse: Vec<u8> = shuffled(&base[depth..], random).iter().map(|&x| x as u8).collect();
            let source = inverse.iter().position(|&image| usize::from(image) == point).unwrap();
            inverse.swap(source, other);
            table.push_row(other, &inverse).unwrap();
        }
    }
    let is_member = |images: &[u32]| {
        let mut sorted = images.to_vec();
        sorted.sort_unstable();
        let cell = |point: usize| cell_of.get(point).copied().ok_or(point);
        sorted.into_iter().eq(0..images.len() as u32)
            && images.iter().enumerate().all(|(point, &image)| cell(point) == cell(image as usize))
    };
    for len in [degree, degree / 2, degree + 1, degree + 70] {
        let candidate = |index: usize| {
            let mut images = shuffled(&Vec::from_iter(0..len.min(degree)), random);
            images.extend(degree as u32..len as u32);
            images.truncate(len);
            if len > 0 {
                let (here, there) = (random.below(len), random.below(len));
                match index % 6 {
                    0 => images.swap(here, there),
                    1 => images[here] = there as u32,
                    2 => images[here] ^= 1 << random.below(32),
                    3 => images[here] ^= 16 << random.below(5),
                    _ => {}
                }
            }
            images
        };
        let candidates: Vec<Vec<u32>> = (0..43).map(candidate).collect();
        let expected: Vec<bool> = candidates.iter().map(|images| is_member(images)).collect();
        let mut found: Vec<bool> = candidates.iter().map(|images| table.sift(images)).collect();
        assert_eq!(found, expected, "{kernel:?}, degree {degree}, length {len}");
        found.iter_mut().for_each(|answer| *answer ^= true);
        table.sift_many(&candidates.concat(), len, &mut found);
        assert_eq!(found, expected, "{kernel:?}, degree {degree}, length {len}");
    }
}

#[test]
fn every_kernel_agrees_with_plain_indexing() {
    let random = &mut Random::new(1);
    for size in SIZES {
        check_arithmetic::<u32>(size, random);
        if size <= u16::CAPACITY {
            check_arithmetic::<u16>(size, random);
        }
        if size <= u8::CAPACITY {
            check_arithmetic::<u8>(size, random);
            for kernel in Kernel::all() {
                check_sifts(kernel, size, true, random);
                check_sifts(kernel, size, false, random);
            }
        }
    }
    for size in 0..=256 {
        Kernel::all().for_each(|kernel| check_byte_products(kernel, size, random));
    }
}
