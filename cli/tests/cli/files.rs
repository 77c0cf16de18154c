//! Several files, files that are too long, and groups that read back.

use serde_json::json;

use crate::{SQUARE, SQUARE_FROM_0, answer, assert_error, file, json_answer};

#[test]
fn several_files_give_one_group() {
    let (a, b) = (file("a.m1", "12 1 5 1\n2\n3\n4\n5\n1\n"), file("b.m2", "12 1 5 1\n2\n1\n3\n4\n5\n"));
    assert_eq!(answer("", &["order", &a, &b]), "120\n");
    assert_eq!(answer("(6,7)", &["order", &a, "-", &b]), "240\n");
    assert_eq!(answer("", &["contains", &a, &b, "(1,3)"]), "yes\n");
    assert_eq!(answer("", &["word", &a, &b, "(1,2)"]), "g2\n");
    assert_eq!(json_answer("", &["stabilizer", &a, &b, "1", "2"])["order"], "6");
    assert_error("(0,1)", &["order", "-", &a], "standard input counts points from 0");
    assert_error("(1,2", &["order", &a, "-"], "standard input: line 1");
}

#[test]
fn words_use_the_files_own_names() {
    let named = "r := (1,2,3,4,5,6,7); s := (8,9); G := Group(s, r);";
    assert_eq!(answer(named, &["word", "-", "(1,3,5,7,2,4,6)"]), "r^2\n");
    assert_eq!(answer(&answer(named, &["generators", "-"]), &["word", "-", "(8,9)"]), "s\n");
    assert_eq!(answer("t: (10,11)", &["word", &file("named.g", named), "-", "(10,11)"]), "t\n");
    assert_eq!(answer("r: (10,11)", &["word", &file("named-2.g", named), "-", "(10,11)"]), "g3\n");
}

#[test]
fn printed_groups_read_back() {
    for square in [SQUARE, SQUARE_FROM_0] {
        for args in [
            &["generators", "-"][..],
            &["stabilizer", "-", "1"],
            &["stabilizer", "-", "1,2"],
            &["generators", "-", "--strong"],
        ] {
            let json = json_answer(square, args);
            for text in [json.to_string(), format!("{json:#}"), answer(square, args)] {
                let again = json_answer(&text, &["info", "-"]);
                assert_eq!(
                    (&again["degree"], &again["first_point"]),
                    (&json!(5), &json["first_point"]),
                    "{text}"
                );
                assert_eq!(again["order"], *json.get("order").unwrap_or(&json!("8")), "{text}");
            }
        }
    }
}

#[test]
fn a_wrong_stated_order_fails_every_command() {
    let cut_off = "Permutation group G acting on a set of cardinality 4\nOrder = 24\n    (1, 2, 3, 4)\n";
    for args in [&["order", "-"][..], &["orbits", "-"], &["order", "-", "--known-order", "4"]] {
        assert_error(cut_off, args, "24");
    }
}

#[test]
fn a_long_file_is_refused_by_its_size() {
    let path = file("sparse.txt", "(1,2)");
    std::fs::File::options().write(true).open(&path).unwrap().set_len(5 << 30).unwrap();
    assert_error("", &["order", &path], "it has 5368709120 bytes");
    std::fs::remove_file(path).unwrap();
    assert_error(
        &"(1,2)\n".repeat(1000),
        &["order", "-", "--memory-limit", "5kB"],
        "longer than the memory limit",
    );
}

#[test]
fn completions_and_the_manual_name_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(answer("", &["completions", shell]).contains("minimal-image"));
    }
    assert!(answer("", &["man"]).contains(".TH permsift 1"));
    let folder = format!("{}/man", env!("CARGO_TARGET_TMPDIR"));
    answer("", &["man", "--into", &folder]);
    assert!(std::fs::read_to_string(format!("{folder}/permsift-word.1")).unwrap().contains("effort"));
}
