//! Searches in wreath products, whose work must not depend on the names of the points.

use permsift::Group;

use crate::checks::*;
use crate::common::*;

/// Take `element` on each block of B wr C. Its centralizer is that in B, wreathed with C. After one block gets an
/// element of another class, which only the search can tell from it, just the identity of C is left.
#[test]
fn centralizers_under_any_names() {
    let rng = &mut Rng::new(1);
    for (block, count) in
        [(alternating(5), 24), (psl_2(7), 14), (psl_d_2(3), 16), (m11(), 10), (affine(2, 3), 12)]
    {
        let (members, size) = (block.members(), block.degree);
        for _ in 0..4 {
            let element = power(rng.choose::<Images>(&members), rng.between(1, 2).into());
            let other = conjugate(&element, &rng.permutation(size));
            let order = |perm: &Images| {
                Factored::of(members.iter().filter(|member| commutes(member, perm)).count() as u64)
            };
            let is_alike = members.iter().any(|member| conjugate(&element, member) == other);
            let sample = wreath(&block, &cyclic(count));
            let names = rng.permutation(sample.degree);
            let generators: Vec<Images> =
                sample.generators.iter().map(|perm| conjugate(perm, &names)).collect();
            let group = with_patience(1000, group_of(sample.degree, &generators, permsift::Method::Auto));
            let mut on_blocks = |first: &Images| {
                let on_block = |at: u32| {
                    let perm =
                        conjugate(if at == 0 { first } else { &element }, rng.choose::<Images>(&members));
                    perm.into_iter().map(move |image| at * size + image)
                };
                conjugate(&(0..count).flat_map(on_block).collect::<Images>(), &names)
            };
            let [plain, spoilt, again] = [&element, &other, &element].map(&mut on_blocks);
            let case = format!("{}: {}", sample.name, cycle_text(&element));
            let top = |is_kept: bool| Factored::of(if is_kept { count.into() } else { 1 });
            assert_order(
                &group.centralizer(&plain).unwrap(),
                &(order(&element).pow(count) * top(true)),
                &case,
            );
            let expected = order(&element).pow(count - 1) * order(&other) * top(is_alike);
            assert_order(&group.centralizer(&spoilt).unwrap(), &expected, &case);
            for (target, exists) in [(again, true), (spoilt, is_alike)] {
                let member = found(&group, |images| group.conjugating_element(&plain, &target, images));
                assert_eq!(
                    member.map(|member| conjugate(&plain, &member)),
                    exists.then_some(target),
                    "{case}"
                );
            }
        }
    }
}

fn parsed(case: &serde_json::Value, text: &serde_json::Value) -> Images {
    parse_cycles(case["degree"].as_u64().unwrap() as u32, text.as_str().unwrap())
}

fn group_in(case: &serde_json::Value, generators: &serde_json::Value) -> Group {
    let generators: Vec<Images> =
        generators.as_array().unwrap().iter().map(|text| parsed(case, text)).collect();
    group_of(generators[0].len() as u32, &generators, permsift::Method::Auto)
}

#[test]
fn reported_cases() {
    for name in ["slow-cases.json", "reported-questions.json"] {
        let Some(cases) = shared::json(name) else { return };
        for case in cases.as_array().unwrap() {
            let (group, arguments) =
                (|| with_patience(1000, group_in(case, &case["generators"])), &case["arguments"]);
            let found = match case["operation"].as_str() {
                Some("centralizer_order") => {
                    group().centralizer(&parsed(case, &arguments["element"])).unwrap()
                }
                Some("coset_intersection_size") => {
                    let (group, other) = (group(), group_in(case, &arguments["other"]));
                    let (x, y) = (parsed(case, &arguments["x"]), parsed(case, &arguments["y"]));
                    let common =
                        found(&group, |images| group.coset_intersection(&x, &other, &y, images)).unwrap();
                    assert!(group.contains(&product(&common, &inverse(&x))).unwrap());
                    assert!(other.contains(&product(&common, &inverse(&y))).unwrap());
                    group.intersection(&other).unwrap()
                }
                _ => continue,
            };
            assert_eq!(found.order_decimal().unwrap(), case["answer"].as_str().unwrap(), "{}", case["name"]);
        }
    }
}
