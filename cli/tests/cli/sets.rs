//! Stabilizers and minimal images.

use permsift::{Format, read_permutation};
use serde_json::json;

use crate::{SQUARE, SQUARE_FROM_0, answer, assert_error, json_answer, symmetric};

#[test]
fn stabilizers() {
    assert_eq!(answer(SQUARE, &["stabilizer", "-", "1"]), "# order 2\n# degree 5\nGroup([\n  (2,4)\n]);\n");
    assert_eq!(answer(SQUARE_FROM_0, &["stabilizer", "-", "0"]), "# order 2\n# degree 5\n[\n  (0)(1,3)\n]\n");
    assert_eq!(json_answer(SQUARE, &["stabilizer", "-", "2"])["generators"], json!(["(1,3)"]));
    for points in [&["1", "2", "3"][..], &["1,2,3"], &["{1, 2, 3}"], &["[1,", "2,", "3]"]] {
        let order = |flags: &[&str]| {
            json_answer(&symmetric(7), &[&["stabilizer", "-"], points, flags].concat())["order"].clone()
        };
        assert_eq!((order(&[]), order(&["--set"])), (json!("24"), json!("144")));
    }
    assert_eq!(json_answer(SQUARE, &["stabilizer", "-", "--set", ""])["order"], "8");
}

#[test]
fn a_stabilizer_is_a_file_with_the_same_numbering() {
    for (points, orbits) in [("0", "0\n1 3\n2\n4\n"), ("0,1", "0\n1\n2\n3\n4\n")] {
        assert_eq!(answer(&answer(SQUARE_FROM_0, &["stabilizer", "-", points]), &["orbits", "-"]), orbits);
    }
    assert_eq!(
        answer(&answer(SQUARE, &["stabilizer", "-", "--set", "1,3"]), &["orbits", "-"]),
        "1 3\n2 4\n5\n"
    );
}

#[test]
fn minimal_images() {
    assert_eq!(answer(SQUARE, &["minimal-image", "-", "5", "4", "2"]), "1 3 5\n");
    assert_eq!(answer(SQUARE, &["minimal-image", "-", ""]), "\n");
    let found = json_answer(SQUARE_FROM_0, &["minimal-image", "-", "2,3"]);
    assert_eq!(found["image"], json!([0, 1]));
    let witness = found["witness"].as_str().unwrap();
    assert_eq!(answer(SQUARE_FROM_0, &["contains", "-", witness]), "yes\n");
    let images = read_permutation(witness.as_bytes(), Format::ZeroBased).unwrap();
    assert!(images[2] < 2 && images[3] < 2, "{witness}");
}

#[test]
fn bad_points_are_named_as_the_file_counts() {
    for command in ["stabilizer", "minimal-image"] {
        assert_error(SQUARE, &[command, "-", "0"], "`0` is not a point: FILE has points 1 to 5");
        assert_error(SQUARE_FROM_0, &[command, "-", "5"], "`5` is not a point: FILE has points 0 to 4");
        assert_error(SQUARE, &[command, "-", "1..3"], "`1..3` is not a point");
        assert_error(SQUARE, &[command, "-", "2", "3", "2"], "point 2 occurs twice");
    }
}
