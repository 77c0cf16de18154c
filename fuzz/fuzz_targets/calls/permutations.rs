//! Arithmetic on single permutations, and their text.

use permsift_fuzz::abi::*;
use permsift_fuzz::model::*;

use crate::draw::Draw;
use crate::subject::{Excuses, Subject, bijection_fault};

crate::steps![arithmetic, text];

fn arithmetic(g: &mut Subject, h: &Subject, draw: &mut Draw) -> Option<Subject> {
    let (x, y) = (draw.array(&g.model), draw.array(&h.model));
    let (ask, at, n) = (Excuses::default().ask([bijection_fault(&x)]), x.as_ptr(), x.len());
    let exponent = [-2, -1, 0, 5, i64::MIN, i64::MAX][draw.number(6) as usize];
    unsafe {
        let both = Excuses::default().ask([bijection_fault(&x), bijection_fault(&y)]);
        let xy = both
            .array(n.max(y.len()), |out, _| permsift_permutation_product(at, n, y.as_ptr(), y.len(), out));
        let inverted = ask.array(n, |out, _| permsift_permutation_inverse(at, n, out));
        let power = ask.array(n, |out, _| permsift_permutation_power(at, n, exponent, out));
        let order = ask.decimal(|text, room, needed| permsift_permutation_order(at, n, text, room, needed));
        assert_eq!(ask.value(|out| permsift_permutation_sign(at, n, out))?, if is_even(&x) { 1 } else { -1 });
        assert_eq!((inverted?, order?), (inverse(&x), Model::generated(n, [x.clone()]).order()));
        assert_eq!(
            power?,
            (0..exponent.rem_euclid(order? as i64)).fold(identity(n), |power, _| product(&power, &x))
        );
        assert_eq!(xy?, product(&x, &y));
    }
    None
}

fn text(g: &mut Subject, _: &Subject, draw: &mut Draw) -> Option<Subject> {
    let x = draw.array(&g.model);
    let ask = Excuses::default().ask([bijection_fault(&x)]);
    unsafe {
        let text = ask
            .text(|text, room, needed| permsift_write_permutation(x.as_ptr(), x.len(), text, room, needed))?;
        let (at, len) = (text.as_ptr(), text.len());
        assert!(same(
            &x,
            &ask.list(|out, room, needed| permsift_read_permutation(at, len, 0, out, room, needed))?
        ));
        assert!(same(
            &x,
            &g.ask().list(|out, room, needed| permsift_read_permutation_within(
                g.raw(),
                at,
                len,
                0,
                out,
                room,
                needed
            ))?
        ));
    }
    None
}
