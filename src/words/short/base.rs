//! The choice of base. Each next point is the one whose fixing loses the fewest short words.

use super::ball::Ball;
use super::class::Class;
use super::element::Desk;
use super::seeds::moved_points;
use crate::control::List;
use crate::error::Result;
use crate::simd::Point;

/// Longer words add little to the choice.
const WORDS_CONSIDERED: usize = 512;
const CONJUGATES_CONSIDERED: usize = 1 << 14;

/// All `degree` points, in the order in which to fix them.
pub(super) fn choose<P: Point>(
    degree: usize,
    ball: &Ball<P>,
    classes: &[Class<P>],
    desk: &Desk<P>,
) -> Result<List<u32>> {
    let ctl = desk.ctl;
    // Each voter is a weight, and a range of `points` that holds its support. The weight falls steeply with
    // length, since long words are many.
    let (mut voters, mut points) = (ctl.list(), ctl.list());
    let mut add = |len: usize, support: &mut dyn Iterator<Item = P>| {
        let start = points.len();
        points.extend(support)?;
        ctl.tick(4 * (points.len() - start))?;
        voters.push(((1u128 << 100) / (len.min(1 << 14) as u128).pow(6), start..points.len()))
    };
    for element in ball.elements[1..].iter().take(WORDS_CONSIDERED + desk.alphabet.letters().count()) {
        add(element.len(), &mut moved_points(&element.images).map(P::new))?;
    }
    for class in classes {
        for index in 0..class.count().min(CONJUGATES_CONSIDERED) {
            add(class.len(index), &mut class.moved(index).iter().copied())?;
        }
    }

    let mut voters_at: List<List<u32>> = ctl.collect((0..degree).map(|_| ctl.list()))?;
    let mut loss = ctl.filled(degree, 0u128)?;
    for (voter, (weight, support)) in (0u32..).zip(&voters) {
        ctl.tick(8 * support.len())?;
        for point in &points[support.clone()] {
            voters_at[point.index()].push(voter)?;
            loss[point.index()] += weight;
        }
    }
    let mut order = ctl.collect(0..degree as u32)?;
    for done in 0..degree {
        let best = (done..degree).min_by_key(|&place| loss[order[place] as usize]).expect("some are left");
        order.swap(done, best);
        ctl.tick(2 * degree)?;
        for &voter in &voters_at[order[done] as usize] {
            let (weight, support) = &mut voters[voter as usize];
            ctl.tick(support.len())?;
            points[std::mem::take(support)].iter().for_each(|point| loss[point.index()] -= *weight);
        }
    }
    Ok(order)
}
