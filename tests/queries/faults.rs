//! Kinds of fault that other permutation group libraries have had.

use serde_json::Value;

use super::*;

#[test]
fn a_stabilizer_is_the_same_before_and_after_the_order() {
    // Signed permutations of 5 coordinates with an even number of signs: fixing two leaves those of 3.
    let sample = wreath_zero_twist(2, &symmetric(5));
    for asks_first in [false, true] {
        let group = sample.group();
        if asks_first {
            assert_eq!(group.order_decimal().unwrap(), "1920");
        }
        assert_eq!(group.pointwise_stabilizer(&[0, 9]).unwrap().order_decimal().unwrap(), "24");
    }
}

#[test]
fn redundant_base_points_do_not_disturb_iteration() {
    let sample = dihedral(5).padded(9);
    let mut group = sample.group();
    group.set_base_prefix(&[8, 0, 1, 2, 3, 4, 5, 6, 7]).unwrap();
    assert_eq!(group.base().unwrap().len(), 9);
    assert_eq!(elements(&group, "0", 100), sample.members());
}

#[test]
fn a_transporter_on_scattered_points_is_a_member() {
    let group = parsed(20, &["(3,8,12,19)", "(3,12)"]);
    assert_eq!(transporter(&group, &[2, 7], &[18, 11]), Some(parse_cycles(20, "(3,19)(8,12)")));
    assert_eq!(transporter(&group, &[2, 7], &[2, 11]), None);
    assert_eq!(transporter(&group, &[0], &[1]), None);
}

#[test]
fn an_intransitive_group_is_not_primitive() {
    assert_eq!(parsed(7, &["(1,2)", "(3,4,5,6,7)"]).is_primitive(), Ok(false));
    assert_eq!(parsed(6, &["(1,2,3,4,5)"]).is_primitive(), Ok(false));
    assert_eq!(parsed(2, &[]).is_primitive(), Ok(false));
}

#[test]
fn a_polygon_has_one_minimal_block_for_each_prime() {
    assert_eq!(minimal_blocks(&dihedral(20).group(), 1), [vec![1, 5, 9, 13, 17], vec![1, 11]]);
}

#[test]
fn the_trivial_group_has_one_rank() {
    for degree in [0, 1, 4] {
        let group = parsed(degree, &["()"]);
        assert!(group.base().unwrap().is_empty());
        assert_eq!(group.rank(&[]).unwrap(), "0");
        assert_eq!(unrank(&group, "0"), identity(degree));
        assert_eq!(elements(&group, "0", 3), [identity(degree)]);
    }
}

#[test]
fn the_reported_cases() {
    let Some(Value::Array(cases)) = shared::json("reported-faults.json") else { return };
    let list = |value: &Value| value.as_array().unwrap().clone();
    let point = |value: &Value| value.as_u64().unwrap() as u32 - 1;
    let points = |value: &Value| list(value).iter().map(point).collect::<Vec<u32>>();
    let mut answered = 0;
    for (case, method) in cases.iter().flat_map(|case| METHODS.map(|method| (case, method))) {
        let degree = case["degree"].as_u64().unwrap() as u32;
        let perm = |value: &Value| parse_cycles(degree, value.as_str().unwrap());
        let perms = |value: &Value| list(value).iter().map(perm).collect::<Vec<Images>>();
        let mut group = group_of(degree, &perms(&case["generators"]), method);
        assert_eq!(group.order_decimal().unwrap(), case["order"], "{}", case["id"]);
        let (question, answer) = (&case["question"], &case["answer"]);
        match question["op"].as_str() {
            Some("count_distinct_elements") => {
                group.set_base_prefix(&points(&question["base"])).unwrap();
                let distinct: std::collections::HashSet<Images> =
                    elements(&group, "0", 1000).into_iter().collect();
                assert_eq!(distinct.len().to_string(), *answer);
            }
            Some("tuple_transporters") => {
                let member = transporter(&group, &points(&question["from"]), &points(&question["to"]));
                assert!(perms(answer).contains(&member.unwrap()));
            }
            Some("is_primitive") => assert_eq!(group.is_primitive().unwrap(), *answer),
            Some("minimal_blocks_containing") => {
                let expected: Vec<Vec<u32>> = list(answer).iter().map(points).collect();
                assert_eq!(minimal_blocks(&group, point(&question["point"])), expected);
            }
            Some("unrank") => assert_eq!(unrank(&group, &question["index"].to_string()), perm(answer)),
            _ => continue,
        }
        answered += 1;
    }
    assert!(answered >= 5 * METHODS.len());
}
