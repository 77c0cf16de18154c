//! What is written reads back the same, and damage to a text never gives a panic.

use std::io::Write;
use std::process::{Command, Stdio};

use permsift::{ErrorKind, Format, Group, read_permutation, write_permutation};

use crate::common::{
    Images, Rng, cycle_text, cycles, extended, identity, shared, small_samples, tiny_samples,
};
use crate::generators;

fn groups() -> Vec<Group> {
    let group = |degree, generators: &[Images]| {
        let mut group = Group::new(degree).unwrap();
        generators.iter().for_each(|images| group.add_generator(images).unwrap());
        group
    };
    let swap = vec![1, 0];
    let mut groups =
        vec![group(0, &[]), group(7, &[]), group(0, &[vec![]]), group(9, &[swap.clone(), identity(9), swap])];
    groups
        .extend(tiny_samples().into_iter().chain(small_samples()).map(|it| group(it.degree, &it.generators)));
    groups
}

#[test]
fn groups_and_permutations_read_back() {
    for group in groups() {
        let again = Group::read(group.write().unwrap().as_bytes(), Format::Detect).unwrap();
        assert_eq!((again.degree(), generators(&again)), (group.degree(), generators(&group)));
        for images in generators(&group) {
            let text = write_permutation(&images).unwrap();
            assert_eq!(text, cycle_text(&images));
            assert_eq!(
                extended(&read_permutation(text.as_bytes(), Format::Detect).unwrap(), group.degree()),
                images
            );
        }
    }
    assert_eq!(write_permutation(&[1, 1]).unwrap_err().kind(), ErrorKind::NotAPermutation);
}

/// GAP reads what is written, and prints it in its own way, with its own line breaks, for the reader.
#[test]
fn gap_reads_and_prints_the_same_generators() {
    let gap = Command::new("gap").args(["-q", "-A"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let Ok(mut gap) = gap else { return shared::report_skipped("gap is not installed") };
    let groups = groups();
    let ask = |group: &Group| {
        format!("G := {};\nPrint(GeneratorsOfGroup(G), \"@\\n\");\n", group.write().unwrap().trim_end())
    };
    let (script, mut input) = (groups.iter().map(ask).collect::<String>(), gap.stdin.take().unwrap());
    let writer = std::thread::spawn(move || input.write_all(script.as_bytes()).unwrap());
    let printed = String::from_utf8(gap.wait_with_output().unwrap().stdout).unwrap();
    writer.join().unwrap();
    assert_eq!(printed.matches('@').count(), groups.len());
    for (group, text) in groups.iter().zip(printed.split('@')) {
        let again =
            Group::read(format!("# degree {}\n{text}", group.degree()).as_bytes(), Format::Detect).unwrap();
        assert_eq!(generators(&again), generators(group), "{text}");
    }
}

/// Random generators in several notations. Each is read exactly; none is refused.
#[test]
fn random_generators_in_every_notation() {
    let mut rng = Rng::new(1);
    for _ in 0..300 {
        let degree = rng.between(2, 40);
        let perms: Vec<Images> = (0..1 + rng.below(4)).map(|_| rng.permutation(degree)).collect();
        let row = |points: &[u32], first: u32, gap: &str| {
            points.iter().map(|point| (point + first).to_string()).collect::<Vec<_>>().join(gap)
        };
        let each =
            |gap: &str, one: &dyn Fn(&Images) -> String| perms.iter().map(one).collect::<Vec<_>>().join(gap);
        let tuples = |perm: &Images, first| {
            cycles(perm)
                .iter()
                .map(|cycle| format!("({})", row(cycle, first, ", ")))
                .collect::<Vec<_>>()
                .join(", ")
        };
        let texts = [
            format!("# degree {degree}\n{}", each("\n", &|perm| cycle_text(perm))),
            format!("# degree {degree}\n{}", each("\n", &|perm| cycle_text(perm).replace(',', " "))),
            format!("PermutationGroup<{degree} | {}>", each(",\n", &|perm| cycle_text(perm))),
            format!(
                "# degree {degree}\nPermutationGroup([{}])",
                each(", ", &|perm| format!("[{}]", tuples(perm, 1)))
            ),
            each("\n", &|perm| format!("Permutation([{}], size={degree})", tuples(perm, 0))),
            each("\n", &|perm| row(perm, 0, " ")),
            each("\r\n", &|perm| row(perm, 1, ";")),
            format!("[{}]", each(",", &|perm| format!("[{}]", row(perm, 1, ",")))),
            format!("12 1 {degree} {}\n{}", perms.len(), each("\n", &|perm| row(perm, 1, "\n"))),
        ];
        for text in texts {
            let group = Group::read(text.as_bytes(), Format::Detect)
                .unwrap_or_else(|error| panic!("{text}\n{error}"));
            assert_eq!(generators(&group), perms, "{text}");
        }
    }
}

#[test]
fn any_mixture_of_tokens_is_read_or_refused_with_a_place() {
    let pieces: Vec<_> = "(~)~[~]~<~>~{~}~,~;~:~ ~\n~\n  ~\t~\"~\\\n~#~|~!~0~1~2~3~12 ~268435456~(1,2)~(3 4)~[2,1]~()~[]~a~b~\
        a:=~b=~Group(~PermList(~Permutation(~PermutationGroup(~PermutationGroup<4|~Sym(4)~List(~,PermList)~size=4~\
        Id($)~gap> ~Gen #1:~1 orbit; grpsize=2; 1 gen\n~level 1: 1 orbit\n~# degree 4\n~name,~\"generators\":~2 1\n~σ~\
        Size(~for a in ~ do ~od;~if ~*~.~=~Cycles[{~Vecsmall(~@perm ~n4\n~Order = 2~Gen(A) #1:~(*~*)~%1 = ~( 1, 2)~> "
        .split('~')
        .collect();
    let formats = [
        Format::Detect,
        Format::Detect,
        Format::OneBased,
        Format::ZeroBased,
        Format::Cycles,
        Format::Images,
        Format::Gap,
        Format::Lines,
    ];
    let (mut rng, mut accepted) = (Rng::new(2), 0);
    for _ in 0..100_000 {
        let text: String = (0..1 + rng.below(9)).map(|_| *rng.choose(&pieces)).collect();
        match Group::read(text.as_bytes(), *rng.choose(&formats)) {
            Ok(group) => {
                let written = group.write().unwrap();
                let again = Group::read(written.as_bytes(), Format::Detect).unwrap();
                assert_eq!(again.write().unwrap(), written, "{text:?}");
                accepted += 1;
            }
            Err(error) => assert!(error.message().starts_with("line "), "{text:?}: {error}"),
        }
    }
    assert!(accepted > 333, "only {accepted} texts were read");
}
