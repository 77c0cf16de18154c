//! Mathematica, PARI/GP, Oscar, Traces, and files under a header; and the order that a text states.

use permsift::{Certainty, ErrorKind, Format, Group, Method};

use crate::{assert_fails, assert_reads, assert_reads_as, assert_refused};

const S4: &str = "1..5 (1,2,3,4) (1,2)";

/// Texts whose end is marked, by a bracket, a count or a summary.
const CLOSED: [&str; 11] = [
    "PermutationGroup[{Cycles[{{1, 2, 3, 4}}],\n Cycles[{{1, 2}}]}]",
    "{{2, 3, 4, 1}, {2, 1, 3, 4}}",
    "[Vecsmall([2, 3, 4, 1]), Vecsmall([2, 1, 3, 4])]",
    "G = @permutation_group(4, (1,2,3,4), (1,2))",
    "permutation_group(4, [cperm([1,2,3,4]), perm([2,1])])",
    "PermutationGroup<4 | \\[2,3,4,1],\n\\[2,1,3,4]: Order := 24 >",
    "MeatAxe.Perms := [\n    PermList([2,3,4,1]),\n    PermList([2,1,3,4])\n]",
    "4 2\n 2 3 4 1\n 2 1 3 4",
    "Permutation group G acting on a set of cardinality 4\nOrder = 2^3 * 3\n    (1, 2, 3, 4)\n    (1, 2)",
    "2-element Vector{PermGroupElem}:\n (1,2,3,4)\n (1,2)",
    "{\"certainty\":\"proved\",\"degree\":4,\"first_point\":1,\"generators\":[\"(1,2,3,4)\",\"(1,2)\"],\"order\":\"24\"}",
];
const OPEN: [&str; 8] = [
    "(* S4 *) In[1]:= G = PermutationGroup[{{2,3,4,1}, Cycles[{{1,2}}]}]",
    "? v = [Vecsmall([2,3,4,1]), Vecsmall([2,1])]\n%1 = [Vecsmall([2, 3, 4, 1]), Vecsmall([2, 1])]",
    "%1 = Vecsmall([2, 3, 4, 1])\n%2 = Vecsmall([2, 1, 3, 4])",
    "using Oscar\na = @perm (1,2,3,4)\nb = cperm([[1,2]])",
    "julia> G = @permutation_group(4, (1,2,3,4), (1,2))\nPermutation group of degree 4\n\njulia> order(G)\n24\n",
    "n4\n1 2 3 4\n1 2\n",
    "permutation deg=4\n2 3 4 1\npermutation deg=4\n2 1 3 4\n",
    "MeatAxeFileInfo := \"permutation degree=4\";\n2 3 4 1\nMeatAxeFileInfo := \"permutation degree=4\";\n2 1 3 4\n",
];
const TRACES: &str = "Gen(A) #1: (0 1 2 3)\n Level 1:  3 cells; 1 singleton; target cell: 4; 1 orbit; 3 nodes (1 kept);\n\
                      Gen(M) #2: (0 1)\n1 orbit; grpsize=24; 2 gens; 9 nodes (2 peak); maxlev=2\n\
                      cpu time = 0.00 seconds\ninvarproc \"twopaths\" succeeded 1/6 beginning at level 1.\n";

fn order(text: &str) -> Result<String, ErrorKind> {
    let group = Group::read(text.as_bytes(), Format::Detect).map_err(|error| error.kind())?;
    group.order_decimal().map(String::from).map_err(|error| error.kind())
}

#[test]
fn every_encoding_line_end_and_spacing_gives_the_same() {
    let texts = CLOSED.iter().chain(&OPEN).map(|text| (*text, S4));
    for (text, expected) in texts.chain([(TRACES, "0..4 (1,2,3,4) (1,2)")]) {
        assert_eq!(order(text).as_deref(), Ok("24"), "{text}");
        for variant in [
            text.into(),
            text.replace('\n', "\r"),
            text.replace('\n', " \t\r\n"),
            text.replace('\n', "\n\n"),
            text.replace(' ', "  ").replace("\n  ", "\n "),
            text.replace(", ", ",").replace(",", " ,\u{a0}"),
            format!("\u{feff}\n\n{}\n\n", text.trim_end()),
        ] {
            assert_reads_as(&variant, Format::Detect, expected);
            let wide =
                format!("\u{feff}{variant}").encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>();
            assert_reads_as(wide, Format::Detect, expected);
        }
    }
}

#[test]
fn a_text_that_is_cut_off_or_has_lost_a_line_gives_no_other_order() {
    for text in CLOSED.into_iter().chain([TRACES]) {
        // A shorter prefix of a header is one number or word.
        let cut = (2..text.len()).map(|end| text[..end].to_string());
        let lines = || text.lines().enumerate();
        let without =
            |lost| lines().filter(|line| line.0 != lost).map(|line| format!("{}\n", line.1)).collect();
        // A list of whole lines that has lost one is a sound list.
        let last = if text.starts_with("MeatAxe") { 0 } else { lines().count() };
        for damaged in cut.chain((1..last).map(without)) {
            assert!(order(&damaged).ok().is_none_or(|order| order == "24"), "{damaged:?}");
        }
    }
    assert_refused("(2 3)\nlevel 2:  3 orbits; 2 fixed; index 2\n(0 1)", (2, 1), "cut off");
    assert_refused("n4\n1 2,3", (2, 5), "two or more points");
    assert_refused("n4\n1 2,\n3 4", (3, 1), "two or more points");
    assert_refused("n4\n1 0", (2, 3), "no point 0");
    assert_refused("n4\n1 5", (2, 3), "past the degree 4");
    assert_refused("Cycles[{{1, 0}}]", (1, 13), "no point 0");
    assert_refused("3 1\n1 2 0\n1 0 2", (3, 1), "more follows the 1 generators");
}

#[test]
fn headers() {
    assert_reads("1..6 (1,2,3,4,5)", &["n5\n1 2 3 4 5"]);
    assert_reads("1..6 (1,2)(3,4,5)", &["n5\n1 2,3 4 5", "Cycles[{{1, 2}, {3, 4, 5}}]"]);
    assert_reads("0..2 (1,2)", &["2 1\n1 0"]);
    assert_reads("1..3 (1,2) ()", &["2 1\n1 2"]);
    assert_reads("1..8", &["7 0\n"]);
    assert_refused("{{1, 2, 3}, {1, 2}}", (1, 2), "a cycle, or a list of images");
    assert_reads_as("{{1, 2, 3}, {1, 2}}", Format::Cycles, "1..4 (1,2,3) (1,2)");
    for degree in [99_999, 100_000, 1_000_000] {
        let images: String = (2..=degree).chain([1]).map(|image| format!("{image:6}\n")).collect();
        let group =
            Group::read(format!("12{:6}{degree:6}{:6}\n{images}", 1, 1).as_bytes(), Format::Detect).unwrap();
        assert_eq!((group.degree(), group.generator_count()), (degree, 1));
    }
}

#[test]
fn other_kinds_of_file_are_named() {
    let binary =
        |header: [i32; 3]| header.iter().chain(&[1, 0]).flat_map(|it| it.to_le_bytes()).collect::<Vec<_>>();
    assert_fails(binary([-1, 2, 1]), Format::Detect, ErrorKind::Parse, (1, 1), "binary MeatAxe file");
    assert_fails(binary([2, 2, 2]), Format::MeatAxe, ErrorKind::Parse, (1, 1), "binary MeatAxe matrix");
    assert_refused("matrix field=2 rows=2 cols=2\n10\n01", (1, 1), "MeatAxe matrix");
    assert_refused("# a cube\nName 2x2x2\n\nSet CORNERS 8 3\n\nSolved\n", (4, 1), "ksolve");
    assert_refused("{\"name\": \"2x2x2\",\n\"orbits\": [{\"orbitName\": \"C\"}]}", (2, 1), "KPuzzle");
}

#[test]
fn dreadnaut_counts_from_1_if_its_orbits_leave_no_room_for_0() {
    let report = |orbits| {
        format!(
            "(2 3)\n(3 4)\nlevel 1:  2 orbits; 2 fixed; index 3\n{orbits} orbits; grpsize=6; 2 gens; 6 nodes"
        )
    };
    assert_reads("1..5 (2,3) (3,4)", &[&report(2)]);
    assert_reads("0..5 (3,4) (4,5)", &[&report(3)]);
    assert_refused(&report(1), (4, 1), "from neither 0 nor 1");
}

#[test]
fn a_stated_order_is_checked_and_proves_nothing() {
    let texts = |n: &str| {
        [
            format!(
                "Permutation group acting on a set of cardinality 4\nOrder = {n}\n    (1, 2, 3, 4)\n    (1, 2)"
            ),
            format!("PermutationGroup<4 | (1,2,3,4), (1,2) : Order := {n}>"),
            format!("(0 1 2 3)\n(0 1)\n1 orbit; grpsize={n}; 2 gens; 6 nodes"),
            format!("Generator: (1,2,3,4)\nGenerator: (1,2)\n|Aut|: {n}\n"),
            format!("{{\"order\": {n}, \"generators\": [[2,3,4,1],[2,1,3,4]]}}"),
            format!("# order {n}\n(1,2,3,4)\n(1,2)"),
            format!("G := Group((1,2,3,4), (1,2)); SetSize(G, {n});"),
            format!("gap> G := Group((1,2,3,4), (1,2));\n<permutation group of size {n} with 2 generators>"),
            format!("gap> G := Group((1,2,3,4), (1,2));;\ngap> Size(G);\n{n}\n"),
        ]
    };
    for text in texts("24") {
        let group = Group::read(text.as_bytes(), Format::Detect).unwrap();
        assert_eq!(
            (group.order_decimal().unwrap(), group.proof().unwrap().certainty()),
            ("24", Certainty::Proved)
        );
    }
    for text in ["12", "48", "1", "24000000000000000000000000"].into_iter().flat_map(texts) {
        for method in [Method::Auto, Method::KnuthRecursive, Method::Random] {
            let mut group = Group::read(text.as_bytes(), Format::Detect).unwrap();
            let answer = group.set_method(method).and_then(|()| group.order_decimal().map(drop));
            assert_eq!(answer.map_err(|error| error.kind()), Err(ErrorKind::WrongOrder), "{text} {method:?}");
        }
    }
    // These are rounded, or speak of single generators.
    assert_eq!(order("(0 1)\n1 orbit; grpsize=2.092278988800e13; 1 gen; 6 nodes").unwrap(), "2");
    assert_eq!(order("Generator: (1,2)\n|Aut|: 2.09228e+13\n").unwrap(), "2");
    assert_eq!(order("# order 2\n(1,2)\n# order 3\n(1,2,3)").unwrap(), "6");
    assert_eq!(order("(1,2)\nOrder = 2^2"), Err(ErrorKind::WrongOrder));
    assert_refused("(1,2)\nOrder = 2 = 2^2", (2, 13), "not the one that line 2 gives");
    assert_refused("(1,2)\nOrder = 2^4000000000", (2, 9), "cannot give this order");
}
