//! Words and random members.

use std::collections::BTreeSet;

use serde_json::json;

use crate::{SQUARE, SQUARE_FROM_0, answer, assert_no, json_answer, symmetric};

#[test]
fn words_multiply_out() {
    let generators = [[2, 3, 4, 5, 1], [2, 1, 3, 4, 5]];
    let apply = |point: usize, letter: &i64| {
        let images = generators[letter.unsigned_abs() as usize - 1];
        if *letter > 0 {
            images[point - 1]
        } else {
            1 + images.iter().position(|&image| image == point).unwrap()
        }
    };
    let found = json_answer(&symmetric(5), &["word", "-", "3 5 2 1 4", "--effort", "2"]);
    let letters: Vec<_> =
        found["letters"].as_array().unwrap().iter().map(|letter| letter.as_i64().unwrap()).collect();
    assert_eq!([1, 2, 3, 4, 5].map(|point| letters.iter().fold(point, apply)), [3, 5, 2, 1, 4]);
}

#[test]
fn words_as_text() {
    let cyclic = "(1,2,3,4,5,6,7)\n(8,9)";
    assert_eq!(answer(cyclic, &["word", "-", "(1,3,5,7,2,4,6)"]), "g1^2\n");
    assert_eq!(answer(cyclic, &["word", "-", "(7,6,5,4,3,2,1)"]), "g1^-1\n");
    let both = answer(cyclic, &["word", "-", "(1,2,3,4,5,6,7)(8,9)"]);
    assert!(["g1*g2\n", "g2*g1\n"].contains(&both.as_str()), "{both}");
    assert_eq!(answer(cyclic, &["word", "-", "()"]), "()\n");
    assert_no(cyclic, &["word", "-", "(1,2)"], "not a member\n");
}

#[test]
fn random_members_cover_the_group() {
    let drawn = |square| answer(square, &["random", "-", "-n", "300", "--seed", "1"]);
    let text = drawn(SQUARE);
    let members =
        ["()", "(1,2)(3,4)", "(1,2,3,4)", "(1,3)", "(1,3)(2,4)", "(1,4)(2,3)", "(1,4,3,2)", "(2,4)"];
    assert_eq!((text.lines().count(), text.lines().collect()), (300, BTreeSet::from(members)));
    assert!(drawn(SQUARE_FROM_0).lines().all(|member| member.starts_with("(0")));
    assert_eq!(answer("()", &["random", "-", "-n", "2"]), "()\n()\n");
    assert_eq!(json_answer(SQUARE, &["random", "-", "-n", "0"])["members"], json!([]));
}

#[test]
fn a_seed_repeats_the_members() {
    let group = symmetric(30);
    let first = json_answer(&group, &["random", "-", "-n", "3"]);
    assert_ne!(first, json_answer(&group, &["random", "-", "-n", "3"]));
    assert_eq!(first, json_answer(&group, &["random", "-", "-n", "3", "--seed", &first["seed"].to_string()]));
}

#[test]
fn later_batches_are_new() {
    let members = json_answer(&format!("# degree 300000\n{}", symmetric(20)), &["random", "-", "-n", "8"]);
    let members: BTreeSet<_> =
        members["members"].as_array().unwrap().iter().map(|it| it.to_string()).collect();
    assert_eq!(members.len(), 8);
}
