//! Generators that GAP prints one after another, wrapping the long ones with no mark.

use std::io::Write;
use std::process::{Command, Stdio};

use permsift::{Format, Group};

use crate::common::{Images, shared};
use crate::{assert_reads, assert_reads_as, assert_refused, generators};

/// Transitive groups, and products of them, which have generators with no point in common.
const GROUPS: &str = "
transitive := Concatenation(
  List([11, 12, 22, 23, 24], MathieuGroup),
  List([7, 16, 27, 49, 101, 128], q -> PSL(2, q)),
  List([3, 4, 7, 16], q -> PSL(3, q)),
  List([9, 25, 40, 120], SymmetricGroup),
  List([26, 60, 202], n -> DihedralGroup(IsPermGroup, 2 * n)),
  List([8, 12, 16], n -> Action(SymmetricGroup(n), Combinations([1 .. n], 3), OnSets)));;
products := Concatenation(
  List([10 .. 30], n -> DirectProduct(CyclicGroup(IsPermGroup, n), DihedralGroup(IsPermGroup, 2 * n + 8))),
  List([20 .. 27], n -> WreathProduct(CyclicGroup(IsPermGroup, n), SymmetricGroup(3))),
  List([11, 12, 24], n -> DirectProduct(MathieuGroup(n), MathieuGroup(12), MathieuGroup(n))));;
renamed := List(Concatenation(transitive, products), G -> G ^ Random(SymmetricGroup(LargestMovedPoint(G))));;
for width in [30, 40, 60, 80, 132] do
  SizeScreen([width]);
  for G in Concatenation(transitive, products, renamed) do
    gens := GeneratorsOfGroup(G);
    Print(width, \"~\", IsTransitive(G) and Length(gens) < 4, \"~\\n\", gens, \"~\\n\");
    for g in gens do Print(g, \"\\n\"); od;
    Print(\"~\\n\");
    for g in gens do View(g); Print(\"\\n\"); od;
    Print(\"~\\n\");
    for g in gens do Print(g, \",\\n\"); od;
    Print(\"@\\n\");
  od;
od;
";

fn read(text: &str, format: Format) -> Result<Vec<Images>, String> {
    Group::read(text.as_bytes(), format).map(|group| generators(&group)).map_err(|error| error.to_string())
}

#[test]
fn what_gap_prints_is_read_exactly_or_refused() {
    let gap = Command::new("gap").args(["-q", "-A"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let Ok(mut gap) = gap else { return shared::report_skipped("gap is not installed") };
    gap.stdin.take().unwrap().write_all(GROUPS.as_bytes()).unwrap();
    let output = String::from_utf8(gap.wait_with_output().unwrap().stdout).unwrap();
    let cases: Vec<Vec<_>> =
        output.trim_end().split_terminator('@').map(|case| case.split('~').collect()).collect();
    assert_eq!(cases.len(), 5 * 2 * 57);
    let mut unaided = 0;
    for case in &cases {
        let [width, is_transitive, list, printed, viewed, with_commas] = case[..] else { panic!("{case:?}") };
        // `View` abbreviates long permutations.
        let viewed = if viewed.contains("...") { list } else { viewed };
        let expected = read(list, Format::Detect).unwrap();
        let check = |text: &str| match read(text, Format::Detect) {
            Ok(found) => assert!(found == expected, "misread at width {width}:\n{text}"),
            Err(message) => assert!(message.contains("ambiguous"), "{message}\n{text}"),
        };
        for text in [printed, viewed, with_commas] {
            check(text);
            check(&text.replace('\n', " \r\n"));
            check(&text.replace('\n', "\n    "));
        }
        if width.trim() == "80" {
            check(&printed.replace('\n', "\n> "));
        }
        unaided += usize::from(read(printed, Format::Detect).is_ok());
        if expected.len() > 1 {
            assert!(read(with_commas, Format::Gap).is_ok_and(|found| found == expected), "{with_commas}");
        }
        assert!(
            read(viewed, Format::Gap).is_ok_and(|found| found == expected) || is_transitive == "false",
            "{viewed}"
        );
        if is_transitive == "true" {
            assert!(read(printed, Format::Gap).unwrap() == expected, "at width {width}:\n{printed}");
            assert!(read(&printed.replace('\n', "\r\n"), Format::Gap).unwrap() == expected);
        }
    }
    println!("{unaided} of {} were read with no format", cases.len());
    assert!(unaided > cases.len() / 5);
}

const FULL: &str = "( 1, 2)( 3, 4)( 5, 6)( 7, 8)( 9,10)(11,12)(13,14)(15,16)(17,18)(19,20)(21,22)";

fn count(text: &str, format: Format) -> usize {
    read(text, format).unwrap().len()
}

#[test]
fn a_refusal_names_the_formats_and_what_each_reads() {
    let text = format!("{FULL}\n(23,24)\n(1,3)");
    assert_refused(&text, (2, 1), "the format gap reads 2 generators here, and the format lines 3");
    assert_eq!((count(&text, Format::Gap), count(&text, Format::Lines)), (2, 3));
    assert_reads_as("(1,2)\n  (3,4)", Format::Lines, "1..5 (1,2) (3,4)");
}

#[test]
fn the_layout_settles_a_line_end() {
    let shorter = FULL.strip_suffix("(21,22)").unwrap();
    // The next cycle would have fitted, is out of order, has wider fields, or shares a point.
    for below in [format!("{FULL}\n{shorter}\n(23,24)"), format!("{FULL}\n(1,2)\n(3,4)")] {
        assert_eq!(count(&below, Format::Detect), 3);
    }
    for below in ["( 23,100)", "(23,24)( 1,25)", "(20,30)"] {
        assert_eq!(count(&format!("{FULL}\n{below}"), Format::Detect), 2);
    }
    // The padding is for a point that is still to come.
    let line = "(  1,  2)(  3,  4)(  5,  6)(  7,  8)(  9, 10)( 11, 12)( 13, 14)( 15, 16)";
    assert_eq!(count(&format!("{line}\n( 17,100)"), Format::Detect), 1);
    // Every other generator has a comma or a label.
    assert_eq!(count(&format!("{FULL}\n(23,24),\n(1,3),\n"), Format::Detect), 2);
    assert_eq!(count(&format!("a: (1,3)\nb: {shorter}\n(23,24)"), Format::Detect), 2);
}

#[test]
fn other_wraps_are_not_guessed_at() {
    let stripped = "(1,2)(3,4)(5,6)(7,8)(9,10)(11,12)(13,14)(15,16)(17,18)(19,20)(21,22)(23,24)";
    for text in [
        format!("{stripped}\n(25,26)"),
        format!("{}\n(25 26)", stripped.replace(',', " ")),
        format!("> {stripped}\n> (25,26)"),
        "gap> (1,2)\n> (3,4);".into(),
    ] {
        assert!(read(&text, Format::Detect).unwrap_err().contains("more of the permutation above"), "{text}");
    }
    // The first line may have lost its indentation, and no program would print these as one permutation.
    assert_refused(&format!("{}(90,91)\n    (25,26)", &stripped[5..]), (2, 5), "ambiguous");
    let double_spaced = "( 1, 2, 3, 4, 5,\n\n  6, 7)( 8, 9,10)\n\n(11,12,13)\n\n";
    assert_refused(double_spaced, (5, 1), "the format gap reads 1");
    assert_reads("1..5 (1,2) (3,4)", &["```(1,2)\n(3,4)\n```"]);
}
