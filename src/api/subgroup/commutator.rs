//! Commutators and conjugates, of sparse permutations and of image arrays.

use crate::control::{Control, List};
use crate::error::Result;
use crate::perm::Perm;
use crate::simd::{self, Point};

fn sparser_first<'a>(a: &'a Perm, b: &'a Perm) -> (&'a Perm, &'a Perm) {
    if a.moves().len() <= b.moves().len() { (a, b) } else { (b, a) }
}

/// It costs the smaller support at most.
pub(super) fn commute(a: &Perm, b: &Perm, ctl: &Control) -> Result<bool> {
    let (a, b) = sparser_first(a, b);
    ctl.tick(1)?;
    for piece in a.moves().chunks(1 << 14) {
        ctl.tick(16 * piece.len())?;
        if piece.iter().any(|&(point, image)| a.image(b.image(point)) != b.image(image)) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The commutator or its inverse, at the cost of the smaller support. `None` if it is the identity.
pub(super) fn sparse_commutator(a: &Perm, b: &Perm, ctl: &Control) -> Result<Option<Perm>> {
    if commute(a, b, ctl)? {
        return Ok(None);
    }
    // It is the inverse of `a`, times the conjugate of `a` by `b`.
    let (a, b) = sparser_first(a, b);
    let conjugate = a.renamed(|point| b.image(point), ctl)?;
    let mut moves = ctl.collect(a.moves().iter().map(|&(point, image)| (image, conjugate.image(point))))?;
    moves.extend(conjugate.moves().iter().copied().filter(|&(point, _)| a.position(point).is_none()))?;
    ctl.tick(64 * moves.len())?;
    Ok(Some(Perm::from_moves(moves)))
}

/// `by⁻ perm by`.
pub(super) fn conjugate<P: Point>(perm: &[P], by: &[P], ctl: &Control) -> Result<List<P>> {
    let (mut product, mut conjugate) = (ctl.copy(perm)?, ctl.copy(perm)?);
    simd::apply(&mut product, by);
    simd::quotient(&mut conjugate, by, &product);
    ctl.tick(2 * perm.len())?;
    Ok(conjugate)
}

/// `a⁻ b⁻ a b`.
pub(super) fn commutator<P: Point>(a: &[P], b: &[P], ctl: &Control) -> Result<List<P>> {
    let mut commutator = ctl.copy(a)?;
    simd::quotient(&mut commutator, a, &conjugate(a, b, ctl)?);
    Ok(commutator)
}
