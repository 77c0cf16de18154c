//! Checks on what callers pass, with messages that name the position and the value.

use crate::control::Control;
use crate::error::{Error, Result};

/// The largest degree: 2^28.
pub const MAX_DEGREE: u32 = 1 << 28;

pub(crate) fn check_degree(degree: usize) -> Result<()> {
    if degree > MAX_DEGREE as usize {
        fail!(LimitReached, "degree {degree} is past the limit of {MAX_DEGREE}");
    }
    Ok(())
}

/// Checks that `images` is a permutation of `0..images.len()`.
pub(crate) fn check_bijection(images: &[u32], ctl: &Control) -> Result<()> {
    const ON_STACK: usize = 1024;
    let len = images.len();
    let (mut on_stack, mut on_heap);
    let seen: &mut [bool] = if len <= ON_STACK {
        on_stack = [false; ON_STACK];
        &mut on_stack[..len]
    } else {
        on_heap = ctl.filled(len, false)?;
        &mut on_heap
    };
    // Only stores, then one scan: `len` images cover `0..len` just when none repeats.
    for piece in images.chunks(1 << 20) {
        for &image in piece {
            if let Some(cell) = seen.get_mut(image as usize) {
                *cell = true;
            }
        }
        if len > ON_STACK {
            ctl.tick(piece.len())?;
        }
    }
    if seen.iter().fold(true, |all, &cell| all & cell) { Ok(()) } else { Err(first_fault(images, seen)) }
}

#[cold]
fn first_fault(images: &[u32], seen: &mut [bool]) -> Error {
    seen.fill(false);
    for (position, &image) in images.iter().enumerate() {
        match seen.get_mut(image as usize) {
            None => {
                let len = images.len();
                return error!(
                    NotAPermutation,
                    "not a permutation: image {image} at position {position} is not below the length {len}"
                );
            }
            Some(true) => {
                let first = images.iter().position(|&other| other == image).unwrap_or(position);
                return error!(
                    NotAPermutation,
                    "not a permutation: image {image} occurs twice, at position {first} and at position {position}"
                );
            }
            Some(cell) => *cell = true,
        }
    }
    error!(NotAPermutation, "not a permutation")
}

/// Checks the argument called `name`.
pub(crate) fn check_point(name: &str, point: u32, degree: u32) -> Result<()> {
    if point >= degree {
        fail!(InvalidArgument, "{name} is {point}, which is not below the degree {degree}");
    }
    Ok(())
}

/// Checks that the points of the argument called `name` are distinct and below `degree`.
pub(crate) fn check_points(name: &str, points: &[u32], degree: u32, ctl: &Control) -> Result<()> {
    if let Some(position) = points.iter().position(|&point| point >= degree) {
        let point = points[position];
        fail!(
            InvalidArgument,
            "{name}: point {point} at position {position} is not below the degree {degree}"
        );
    }
    if points.is_sorted_by(|a, b| a < b) {
        return Ok(());
    }
    let mut sorted = ctl.collect(points.iter().copied().zip(0usize..))?;
    sorted.sort_unstable();
    match sorted.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        Some(&[(point, first), (_, second)]) => fail!(
            InvalidArgument,
            "{name}: point {point} occurs twice, at position {first} and at position {second}"
        ),
        _ => Ok(()),
    }
}
