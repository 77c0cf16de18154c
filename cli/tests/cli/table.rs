//! The triangle of slots.

use serde_json::json;

use crate::{SQUARE, SQUARE_FROM_0, answer, assert_error, json_answer, symmetric};

#[test]
fn in_the_terminal() {
    let expected = "\
k            s(k)
1 □             1
2 · □           1
3 ■ · □         2
4 ■ ■ ■ □       4
5 · · · · □     1
j 1       5

4 of the 10 slots with j < k are filled; points 1 to 5
";
    assert_eq!(answer(SQUARE, &["table", "-"]), expected);
    assert!(answer(SQUARE_FROM_0, &["table", "-"]).contains("\n2 ■ · □ "));
    assert!(answer("[]", &["table", "-"]).contains("no points"));
}

#[test]
fn a_large_one_is_scaled_to_fit() {
    let table = answer(&symmetric(125), &["table", "-"]);
    assert!(table.lines().all(|line| line.chars().count() <= 80) && table.lines().count() < 70, "{table}");
    assert!(
        table.contains("7750 of the 7750 slots") && table.contains("3 by 3") && !table.contains(['·', '▓']),
        "{table}"
    );
}

#[test]
fn the_cost_follows_the_moved_points() {
    assert!(answer("(1,268435456)", &["table", "-"]).contains("\n1 of the 36028796884746240 slots"));
    let cheaply = |args: &[&str]| answer("(1,268435456)", &[args, &["-", "--memory-limit", "1MB"]].concat());
    assert!(cheaply(&["info"]).contains("1 of size 2, 268435454 of size 1"));
    assert_eq!(cheaply(&["orbits", "--moved"]), "1 268435456\n");
    assert_eq!(json_answer("(1,268435456)", &["table", "-"])["levels"][0]["slots"], json!([1, 268435456]));
}

#[test]
fn as_json() {
    let levels = json!([{ "k": 3, "s": 2, "slots": [1, 3] }, { "k": 4, "s": 4, "slots": [1, 2, 3, 4] }]);
    assert_eq!(
        json_answer(SQUARE, &["table", "-"]),
        json!({ "degree": 5, "first_point": 1, "levels": levels })
    );
}

#[test]
fn as_svg() {
    let svg = answer(SQUARE, &["table", "-", "--svg"]);
    assert!(svg.starts_with("<svg xmlns=") && svg.ends_with("</svg>\n") && !svg.contains("j < k"));
    // The background, and 15 slots of which 4 are filled.
    assert_eq!((svg.matches("<rect").count(), svg.matches("#1d4e89").count()), (16, 4));
    assert!(answer(&symmetric(300), &["table", "-", "--svg"]).len() < 100_000);
    assert_error(SQUARE, &["table", "-", "--svg", "--json"], "--json");
}

#[test]
fn counters_are_the_librarys() {
    let mut group = permsift::Group::read(SQUARE.as_bytes(), permsift::Format::Detect).unwrap();
    group.set_method(permsift::Method::KnuthIterative).unwrap();
    let (counters, args) =
        (group.knuth_counters().unwrap(), ["table", "-", "--counters", "--method", "knuth-iterative"]);
    let table = json_answer(SQUARE, &args);
    assert_eq!(table["counters"]["membership_tests"], counters.membership_tests);
    assert_eq!(table["levels"][1]["t"], group.knuth_generator_count(3).unwrap());
    assert!(answer(SQUARE, &args).ends_with(&format!("steps {}\n", counters.steps)));
    assert!(answer(SQUARE, &["table", "-", "--counters"]).contains("s(k) t(k)"));
    assert_error(SQUARE, &["table", "-", "--counters", "--method", "auto"], "--counters needs");
}
