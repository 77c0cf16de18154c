//! Generators inside scripts and sessions.

use permsift::{Format, Group};

use crate::{assert_reads, assert_refused};

const S4: &str = "1..5 (1,2,3,4) (1,2)";
const GAP: &str = "a := (1,2,3,4);; b := (1,2);;\ngens := [a, b];;\n";
const PYTHON: &str = "gens = [[(1,2,3,4)], [(1,2)]]\n";

#[test]
fn statements_that_cannot_change_the_group_are_passed_over() {
    for statement in [
        "Size(G);",
        "Print(\"order # \", Size(G), \" (5,6); G := 1\\n\");",
        "n := Size(G) / 2;;",
        "c := a * b^-1;;",
        "c := (5,6) * (6,7);",
        "(5,6) in G;",
        "zero := [0, 1];",
        "base := [1, 2];",
        "title := \"S4\"; span := [1 .. 9];",
        "all := Elements(Stabilizer(G, [1], OnTuples));;\nfor a in all do\n  Print(a, \"\\n\");\nod;",
        "if Size(G) = 24 and IsSolvable(G) then Print(\"yes\"); elif a <> b then k := 1; else k := 2; fi;",
        "i := 0; while i < 3 do i := i + 1; od; repeat i := i - 1; until i = 0;",
        "List(gens, g -> Order(g));",
        "print \"G is (7,8)\"; print #G;\nprintf \"%o\", Order(G);",
        "for g in Generators(G) do print g; end for;",
        "Size(G); QUIT;",
    ] {
        assert_reads(S4, &[&format!("LoadPackage(\"x\");\n{GAP}G := Group(gens);\n{statement}\n")]);
    }
    for statement in ["print(G.order())", "n = G.order()", "for g in G.gens():\n    print(g)\nG.is_abelian()"]
    {
        assert_reads(S4, &[&format!("{PYTHON}G = PermutationGroup(gens)\n{statement}\n")]);
    }
    assert_reads(
        S4,
        &[
            &format!("{GAP}Size(Group(gens));"),
            &format!("{GAP}corners := [[1], [2, 5], [0]];"),
            "g := []; g[1] := (1,2,3,4); g[2] := (1,2); Group(g[1], g[2]);",
            "gap> G := Group((1,2,3,4), (1,2));;\ngap> Size(G);\n24\ngap> Stabilizer(G, 1);\nGroup([ (2,3), (3,4) ])\ngap> ",
        ],
    );
}

#[test]
fn statements_that_may_change_it_are_refused() {
    let is_refused = |text: &str| match Group::read(text.as_bytes(), Format::Detect) {
        Ok(group) => panic!("{text:?} was read as {}", group.write().unwrap()),
        Err(error) => assert!(error.message().starts_with("line "), "{error}"),
    };
    for statement in [
        "Add(gens, (5,6));",
        "gens[3] := (5,6);",
        "gens[1] := a * b;",
        "other := gens; other[1] := (5,6);",
        "Unbind(gens[1]);",
        "Print(Remove(gens));",
        "List([gens], Remove);",
        "gens := Concatenation(gens, [(5,6)]);",
        "for i in [1 .. 2] do gens[i] := (); od;",
        "for i in [5 .. 6] do Add(gens, (1,i)); od;",
        "for gens in [[a]] do Print(gens); od;",
        "if Size(Group(a)) = 4 then gens := [a]; fi;",
        "if true then Read(\"more.g\"); fi;",
        "if true then load \"more\"; end if;",
        "f := function() Add(gens, ()); end; f();",
        "Append(~gens, a);",
        "gens cat:= [a];",
        "QUIT;",
        "for g in gens do Print(g);",
    ] {
        is_refused(&format!("{GAP}{statement}\nG := Group(gens);"));
        if statement != "QUIT;" {
            is_refused(&format!("{GAP}{statement}\n"));
        }
    }
    for statement in [
        "gens.append([(5,6)])",
        "gens += [[(5,6)]]",
        "print(gens.pop())",
        "for g in gens:\n  del gens[0]",
        "if True:\n  gens = []",
        "print(push!(gens, 1))",
    ] {
        is_refused(&format!("{PYTHON}{statement}\nG = PermutationGroup(gens)"));
    }
    for statement in
        ["G := Stabilizer(G, 1);", "G := Random([G]);", "for G in [1] do Print(G); od;", "return Centre(G);"]
    {
        is_refused(&format!("{GAP}G := Group(gens);\n{statement}"));
    }
    is_refused("g := []; g[1] := (1,2); Group(g);");
    is_refused("g := []; h := g; g[1] := (1,2); Group(h);");
    is_refused("gap> a := (1,2);;\ngap> Print(GeneratorsOfGroup(G));\n[ (1,2,3) ]");
    is_refused(&format!("{GAP}more := [[2, 1, 3]];"));
}

/// With no group in the text, every permutation in it is a generator.
#[test]
fn what_may_be_one_more_generator_is_refused() {
    assert_refused("a := (1,2);\nb := Random(Sym(5));", (2, 1), "no `Group(...)` says which");
    assert_refused("a := (1,2);\nb := a * (3,4);", (2, 8), "products and powers");
    assert_refused("a := (1,2); b := (3,4);\nSize(Group(a));", (2, 6), "no `Group(...)` says which");
    assert_refused("(1,2)\nRandom (3,4)", (2, 1), "no `Group(...)` says which");
    assert_refused("(1,2)\nif needed:\n  (3,4)", (2, 1), "no `Group(...)` says which");
    assert_refused("a := (1,2);\nb := (3,4)\n", (3, 1), "may be cut off");
    assert_refused("a = (1,2)\nb = 'Cycle(3,4)'", (2, 1), "no `Group(...)` says which");
    assert_refused("c := (1,2)^(2,3); Group(c);", (1, 25), "`c` has a value that is not read");
}

#[test]
fn generators_keep_their_names() {
    let names = |text: &str| {
        let reading = Group::new(0).unwrap().read_within(text.as_bytes(), Format::Detect).unwrap();
        reading.names().collect::<Vec<_>>().join(" ")
    };
    assert_eq!(names("U := (1,2); R := (2,3); Group(R, U);"), "R U");
    assert_eq!(names("σ: (1,2)\nτ: (2,3)"), "σ τ");
    assert_eq!(names("G<x,y> := PermutationGroup<3 | (1,2), (2,3)>;"), "x y");
    assert_eq!(names("g[1] := (1,2); g[2] := (2,3);"), "g[1] g[2]");
    assert_eq!(names("a,2,1,3\nb,1,3,2"), "a b");
    for text in ["(1,2)\n(2,3)", "a := (1,2); Group(a, (2,3));", "x: (1,2)\nx: (2,3)", "Generator: (1,2)"] {
        assert_eq!(names(text), "", "{text}");
    }
}
