//! Groups of puzzles and card shuffles.

use std::collections::HashMap;

use super::*;

/// The n×n×n cube on its movable facelets, all distinct, with a quarter turn of each layer but the
/// middle ones.
pub fn cube(n: u32) -> Sample {
    // Cubies have their centres two apart. A facelet sits one step outside its cubie, at ±n.
    let side = n as i32;
    let layers: Vec<i32> = (1 - side..side).step_by(2).collect();
    let mut facelets = Vec::new();
    for (axis, face) in (0..3).flat_map(|axis| [(axis, side), (axis, -side)]) {
        for (u, v) in layers.iter().flat_map(|&u| layers.iter().map(move |&v| (u, v))) {
            let mut facelet = [face, u, v];
            facelet.rotate_right(axis);
            facelets.extend(((u, v) != (0, 0)).then_some(facelet));
        }
    }
    let number: HashMap<[i32; 3], u32> = facelets.iter().copied().zip(0..).collect();
    let turn = |axis: usize, layer: i32| -> Images {
        let image = |facelet: &[i32; 3]| {
            let mut turned = *facelet;
            if facelet[axis].clamp(1 - side, side - 1) == layer {
                let (u, v) = ((axis + 1) % 3, (axis + 2) % 3);
                (turned[u], turned[v]) = (-facelet[v], facelet[u]);
            }
            number[&turned]
        };
        facelets.iter().map(image).collect()
    };
    let turning = layers.iter().filter(|&&layer| layer != 0);
    let generators = turning.flat_map(|&layer| (0..3).map(move |axis| turn(axis, layer))).collect();
    Sample::new(format!("{n}x{n}x{n} cube"), facelets.len() as u32, generators, cube_order(n))
}

/// Every even permutation of each orbit of pieces is possible, and every twist or flip that sums
/// to zero. Each depth of layer gives one free choice of parities.
fn cube_order(n: u32) -> Factored {
    let even = |pieces| Factored::factorial(pieces) / 2;
    let corners = even(8) * Factored::of(3).pow(7);
    let middle_edges = (even(12) * Factored::of(2).pow(11)).pow(n % 2);
    let wings_and_centres = even(24).pow((n - 2) / 2 + (n - 2) * (n - 2) / 4);
    corners * middle_edges * wings_and_centres * Factored::of(2).pow(n / 2)
}

/// The two perfect shuffles of an even number of cards. The orders are from Diaconis, Graham and
/// Kantor, "The mathematics of perfect shuffles".
pub fn shuffles(cards: u32) -> Sample {
    let n = cards / 2;
    let shuffle = |lead| (0..cards).map(|card| 2 * (card % n) + (card / n + lead) % 2).collect();
    let signed = |lost| Factored::factorial(n) * Factored::of(2).pow(n - lost);
    let order = match n {
        _ if cards.is_power_of_two() => Factored::product([cards.ilog2().into(), cards.into()]),
        6 => Factored::of(64 * 120),
        12 => Factored::of(2048 * 95040),
        _ => signed([2, 1, 0, 1][n as usize % 4]),
    };
    Sample::new(format!("shuffles of {cards} cards"), cards, vec![shuffle(0), shuffle(1)], order)
}
