//! Tables and orders that were computed elsewhere. These tests are skipped without `../shared`.

use permsift::Method;
use serde_json::Value;

use crate::common::shared::{self, GroupFile};
use crate::common::*;
use crate::{Contents, METHODS, build};

#[test]
fn each_reference_table_is_reproduced() {
    let Some(cases) = shared::json("knuth-tables.json") else { return };
    assert_eq!(cases.as_array().unwrap().len(), 22);
    for case in cases.as_array().unwrap() {
        let name = format!("{} {}", case["name"], case["method"]);
        let degree = case["degree"].as_u64().unwrap() as u32;
        let point = |value: &Value| value.as_u64().unwrap() as u32 - 1;
        let perm = |text: &Value| parse_cycles(degree, text.as_str().unwrap());
        let perms = |list: &Value| Vec::from_iter(list.as_array().unwrap().iter().map(perm));
        let method =
            if case["method"] == "recursive" { Method::KnuthRecursive } else { Method::KnuthIterative };
        let group = build(method, degree, &perms(&case["generators"]));
        let Contents { sigma, generators, counters } = Contents::of(&group);

        let slots = case["sigma"].as_array().unwrap().iter();
        let slots = slots.map(|slot| ((point(&slot[0]), point(&slot[1])), perm(&slot[2])));
        assert_eq!(sigma, slots.collect(), "{name}");
        let lists = case["T"].as_object().unwrap().iter();
        let lists = lists.map(|(k, list)| (k.parse::<u32>().unwrap() - 1, perms(list)));
        assert_eq!(generators, lists.collect(), "{name}");
        assert_eq!(
            [counters.products, counters.membership_tests, counters.multiplications, counters.steps],
            ["products", "membership_tests", "multiplications", "steps"]
                .map(|key| case[key].as_u64().unwrap()),
            "{name}"
        );
        assert_eq!(group.order_decimal().unwrap(), case["order"], "{name}");
    }
}

fn check(file: &GroupFile) {
    for method in METHODS {
        let group = build(method, file.degree, &file.generators());
        assert_eq!(group.order_decimal().unwrap(), file.order, "{}", file.name);
        if let Some(levels) = &file.levels {
            let sizes = (0..file.degree).rev().map(|k| (k, group.filled_slots(k).unwrap().len()));
            assert_eq!(&Vec::from_iter(sizes.filter(|&(_, size)| size > 1)), levels, "{}", file.name);
        }
    }
}

#[test]
fn each_reference_group_up_to_degree_300_has_its_order() {
    shared::groups().iter().filter(|file| file.degree <= 300 || file.name == "u6_2_672").for_each(check);
}
