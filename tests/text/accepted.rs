//! Texts that people type, or save from a spreadsheet.

use permsift::{Format, Group, read_permutation};

use crate::{assert_reads, assert_reads_as};

const S4: &str = "1..5 (1,2,3,4) (1,2)";
const S4_FROM_0: &str = "0..4 (1,2,3,4) (1,2)";

#[test]
fn cycles() {
    assert_reads(
        S4,
        &[
            "(1,2,3,4)\n(1,2)",
            "(1 2 3 4)\n\n\n(1 2)\n",
            "( 1, 2, 3, 4 ) , ( 1 , 2 )",
            "(2,3,4,1); (2,1);",
            "(1,2,3,4),\n(1,2).",
            "(1,2,3,4) and (1,2)(3)(4)",
            "(1,2,\n3,4)\n(1,2)",
            "(01,02,03,04)\n(01,02)",
            "(1,2,3,4)\n  (1,2)",
            "[(1,2,3,4), (1,2),]",
            "{(1,2,3,4), (1,2)}",
            "G = <(1,2,3,4), (1,2)>",
            "⟨(1 2 3 4), (1 2)⟩",
            "a = (1,2,3,4)\nb = (1,2)",
            "σ = (1\u{a0}2\u{a0}3\u{a0}4), τ = (1 2)",
            "a: (1,2,3,4)\nb: (1,2)",
            "Generators:\n  (1,2,3,4)\n  (1,2)",
            "Generator 1: (1,2,3,4)\nGenerator 2: (1,2)",
            "1. (1,2,3,4)\n2. (1,2)",
            "- (1,2,3,4)\n- (1,2)",
            "\"(1,2,3,4)\",\"(1,2)\"",
            "[“(1,2,3,4)”, “(1,2)”]",
            "name,permutation\na,\"(1,2,3,4)\"\nb,\"(1,2)\"",
            "```gap\n(1,2,3,4)\n(1,2)\n```",
            "# (5,6) in C:\\\n(1,2,3,4) // (7,8)\n/* (9,\n10) */ (1,2) # last",
            "\x1b[1m\x1b[34mgap> \x1b[0ma := (1,2,3,4);; b := (1,2);;\x1b[0m",
            "(1,2,3,4)\r(1,2)\r",
            "(1,2,3,4)\n(1,2)\0",
        ],
    );
    assert_reads(S4_FROM_0, &["(0,1,2,3)\n(0,1)", "(0 1 2 3), (1 0)"]);
    assert_reads("0..3 (2,3) (1,2)", &["(1,2)\n(0,1)"]);
    assert_reads("1..5 (1,2)(3,4)", &["(1,2) (3,4)", "a := (1,2)\n(3,4);", "[(1,2)\n(3,4)]"]);
    assert_reads("1..5 (1,2) (3,4)", &["(1,2)\n(3,4)", "  (1,2)\n  (3,4)"]);
}

#[test]
fn square_brackets_of_the_paper() {
    assert_reads(S4, &["[1,2,3,4]\n[1,2]", "[[1,2,3,4], [1,2]]", "[1,2,3,4]\n[1,2][3][4]"]);
    assert_reads(
        "1..8 (1,2,4,5,7,3,6) (2,4)(3,5)",
        &["[1,2,4,5,7,3,6]\n[2,4] [3,5]", "$[1,2,4,5,7,3,6]$ and $[2,4]\\,[3,5]$"],
    );
    assert_reads("1..5 (1,2,3,4) (3,4)", &["[1,2,3,4], [3,4]", "[[1,2,3,4], [1][3,4]]"]);
    // Both readings give the same permutation.
    assert_reads("1..4 (1,2,3)", &["[2,3,1]"]);
}

#[test]
fn image_lists() {
    assert_reads(
        S4,
        &[
            "2 3 4 1\n2 1 3 4\n",
            "2\t3\t4\t1\n2\t1\t3\t4",
            "2,3,4,1\n2,1,3,4",
            "2;3;4;1;;\n;;;;;\n2;1;3;4;;\n",
            "sep=;\n2;3;4;1\n2;1;3;4",
            "\"2\",\"3\",\"4\",\"1\"\n\"2\",\"1\",\"3\",\"4\"",
            "2.0,3.0,4.0,1.0\n2.0,1.0,3.0,4.0",
            "2.000000000000000000e+00 3E+00 0.4e+01 1.0e+00\n2 1 3 4",
            ",2,3,4,1\n,2,1,3,4",
            "2 3 4 1; 2 1 3 4",
            "p1,p2,p3,p4\n2,3,4,1\n2,1,3,4",
            "point 1;point 2;point 3;point 4\n2;3;4;1\n2;1;3;4",
            "a,2,3,4,1\nb,2,1,3,4",
            "name,1,2,3,4\na,2,3,4,1\nb,2,1,3,4",
            "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",2,3,4,1\n\"2\",2,1,3,4",
            "a: 2 3 4 1\nb: 2 1 3 4",
            "[[2,3,4,1],[2,1,3,4]]",
            "[ [ 2, 3, 4, 1 ], [ 2, 1 ] ]",
            "[2,3,4,1] [2,1,3,4]",
        ],
    );
    assert_reads(
        S4_FROM_0,
        &[
            "1 2 3 0\n1 0 2 3",
            ",0,1,2,3\n0,1,2,3,0\n1,1,0,2,3",
            "[1, 2, 3, 0]\n[1, 0, 2, 3]",
            "[[1 2 3 0]\n [1 0 2 3]]",
            "[\n  [\n    1,\n    2,\n    3,\n    0\n  ],\n  [1, 0, 2, 3]\n]",
            r#"{"name": "S4 # \"all\" (1,2)", "degree": 4, "generators": [[1,2,3,0],[1,0,2,3]]}"#,
        ],
    );
}

#[test]
fn degrees_and_trivial_groups() {
    assert_reads(
        "1..8 (1,2)",
        &["# degree 7\n(1,2)", "(1,2) // Degree: 7", "degree 7\n(1,2)", "(1,2)(7)", "2 1 3 4 5 6 7"],
    );
    assert_reads("1..3 (1,2)", &["# degree 7 is too much\n(1,2)"]);
    assert_reads("1..1 ()", &["()", "Group( () )", "Group([ () ])"]);
    assert_reads("1..1", &["[]", "Group([], ());"]);
    assert_reads("1..6", &["# degree 5\n"]);
    assert_reads("1..12 ()", &["(1)(2)(3)(4)(5)(6)(7)(8)(9)(10)(11)"]);
}

#[test]
fn a_format_settles_each_ambiguity() {
    assert_reads_as("[2,1,3]", Format::Cycles, "1..4 (1,3,2)");
    assert_reads_as("[2,1,3]", Format::Images, "1..4 (1,2)");
    assert_reads_as("[1,0,2]", Format::ZeroBasedCycles, "0..3 (1,3,2)");
    assert_reads_as("[[1,2],[3,4]]", Format::Cycles, "1..5 (1,2) (3,4)");
    assert_reads_as("(1,0,2), (1,2,0)", Format::Images, "0..3 (1,2) (1,2,3)");
    assert_reads_as("(2,1,3), (2,3,1)", Format::Cycles, "1..4 (1,3,2) (1,2,3)");
    assert_reads_as("2 3 4 1\n2 1", Format::Images, S4);
    assert_reads_as("(3)(1 2)", Format::ZeroBased, "0..4 (2,3)");
    assert_reads_as("(3)(1 2)", Format::OneBased, "1..4 (1,2)");
    assert_reads_as("Permutation([[1,2]])", Format::ZeroBased, "0..3 (2,3)");
    assert_reads_as("12 1 2 1 2 1", Format::MeatAxe, "1..3 (1,2)");
}

#[test]
fn encodings() {
    let text = "# Möbius 𝔖\r\n(1,2,3,4)\r\n(1,2)\r\n";
    for text in [text.to_string(), format!("\u{feff}{text}")] {
        let units = || text.encode_utf16();
        assert_reads_as(&text, Format::Detect, S4);
        assert_reads_as(units().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), Format::Detect, S4);
        assert_reads_as(units().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), Format::Detect, S4);
    }
    let wide: Vec<_> = format!("\u{feff}{text}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    assert_reads_as(wide, Format::Detect, S4);
    assert_reads_as(b"# M\xf6bius\n(1,\xa02,3,4)\n(1,2)", Format::Detect, S4);
}

#[test]
fn a_far_point_costs_no_memory() {
    let group = Group::read(b"(1,268435456)", Format::Detect).unwrap();
    assert_eq!(group.degree(), 1 << 28);
    assert!(group.memory_used() < 4096, "{}", group.memory_used());
    assert_eq!(group.write().unwrap(), "# degree 268435456\nGroup([\n  (1,268435456)\n]);\n");
}

#[test]
fn one_permutation() {
    let read = |text: &str, format| read_permutation(text.as_bytes(), format).map(|images| images.to_vec());
    for text in [
        "(1,2,3)",
        "p := (2,3,1);",
        "2 3 1",
        "1,2,0",
        "[1, 2, 0]",
        "Permutation(0, 1, 2)",
        "PermList([2,3,1])",
    ] {
        assert_eq!(read(text, Format::Detect).unwrap(), [1, 2, 0], "{text}");
    }
    assert!(read("()", Format::Detect).unwrap().is_empty());
    assert_eq!(read("(1,2)", Format::ZeroBased).unwrap(), [0, 2, 1]);
    assert_eq!(read("Permutation(1, 2)", Format::Detect).unwrap(), [0, 2, 1]);
    // Only one is expected, so a line end in doubt is a wrap.
    assert_eq!(read("(1,2)\n  (3,4)", Format::Detect).unwrap(), [1, 0, 3, 2]);
    for (text, format, cause) in [
        ("(0,1)", Format::Detect, "choose zero-based"),
        ("(0,1)", Format::OneBased, "no point 0"),
        ("1 0", Format::OneBased, "no point 0"),
        ("2 1", Format::ZeroBased, "image 2 is out of range"),
        ("Permutation(1, 2)", Format::OneBased, "counts points from 0"),
        ("(1,2), (3,4)", Format::Detect, "holds 2"),
        ("[]", Format::Detect, "holds 0"),
    ] {
        let error = read(text, format).unwrap_err();
        assert!(error.message().contains(cause), "{text}: {error}");
    }
}
