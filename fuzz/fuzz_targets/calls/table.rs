//! Knuth's table, bases and strong generators.

use permsift_fuzz::abi::*;
use permsift_fuzz::model::*;

use crate::draw::Draw;
use crate::subject::{Subject, unless};

crate::steps![sigma, filled_slots, knuth_generators, base];

fn has_knuth_method(g: &Subject) -> bool {
    unsafe { permsift_knuth_counter(g.raw(), COUNTER_PRODUCTS, &mut 0) != INVALID_ARGUMENT }
}

fn sigma(g: &mut Subject, _: &Subject, draw: &mut Draw) -> Option<Subject> {
    let n = g.model.degree;
    let (k, j) = (draw.number(n + 1), draw.number(n + 1));
    let ask = g.ask_with([g.points_fault(&[k.max(j)])]);
    let sigma = ask
        .witness(n, |out, room, present| unsafe { permsift_get_sigma(g.raw(), k, j, out, room, present) })?;
    let first = g.model.first_in_slot(k as usize, j as usize);
    assert_eq!(sigma.is_some(), first.is_some());
    let (sigma, from) = (sigma?, if has_knuth_method(g) { k as usize } else { 0 });
    assert!(sigma[from..] == first?[from..] && g.model.contains(&sigma));
    None
}

fn filled_slots(g: &mut Subject, _: &Subject, draw: &mut Draw) -> Option<Subject> {
    let k = draw.number(g.model.degree + 1);
    let ask = g.ask_with([g.points_fault(&[k])]);
    let slots =
        ask.list(|out, room, needed| unsafe { permsift_filled_slots(g.raw(), k, out, room, needed) })?;
    assert_eq!(slots, g.model.filled_slots(k as usize));
    assert_eq!(ask.value(|out| unsafe { permsift_filled_slot_count(g.raw(), k, out) })?, slots.len());
    None
}

fn knuth_generators(g: &mut Subject, _: &Subject, draw: &mut Draw) -> Option<Subject> {
    let (n, k) = (g.model.degree, draw.number(g.model.degree + 1));
    let ask = g.ask_with([g.points_fault(&[k]), unless(has_knuth_method(g), INVALID_ARGUMENT)]);
    let count = ask.value(|out| unsafe { permsift_knuth_generator_count(g.raw(), k, out) })?;
    let generator =
        |i| ask.permutation(n, |out, room| unsafe { permsift_knuth_generator(g.raw(), k, i, out, room) });
    let level = Model::generated(k as usize + 1, (0..count).map(generator).collect::<Option<Vec<_>>>()?);
    assert!(
        g.model.has_subgroup(&level)
            && (0..level.degree).all(|i| level.filled_slots(i) == g.model.filled_slots(i))
    );
    None
}

fn base(g: &mut Subject, _: &Subject, _: &mut Draw) -> Option<Subject> {
    let (ask, raw, n) = (g.ask(), g.raw(), g.model.degree);
    let base = ask.list(|out, room, needed| unsafe { permsift_base(raw, out, room, needed) })?;
    let count = ask.value(|out| unsafe { permsift_strong_generator_count(raw, out) })?;
    let generator =
        |i| ask.permutation(n, |out, room| unsafe { permsift_strong_generator(raw, i, out, room) });
    let mut strong = (0..count).map(generator).collect::<Option<Vec<_>>>()?;
    assert!(base.starts_with(&g.base_prefix) && strong.iter().all(|x| g.model.contains(x)));
    let mut order = 1;
    for (level, &point) in base.iter().enumerate() {
        let orbit =
            ask.list(|out, room, needed| unsafe { permsift_basic_orbit(raw, level, out, room, needed) })?;
        assert!(
            orbit.iter().eq(&reachable(point, |&point| strong.iter().map(|x| image(x, point)).collect()))
        );
        order *= orbit.len() as u128;
        strong.retain(|x| image(x, point) == point);
    }
    assert_eq!(order, g.model.order());
    None
}
