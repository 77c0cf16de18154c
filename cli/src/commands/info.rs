//! The `info` command.

use anyhow::Result;
use permsift::{Certainty, Group};
use serde_json::json;

use crate::numbering::Numbering;
use crate::output::Output;

pub fn print(group: &Group, numbering: Numbering, out: &mut Output) -> Result<()> {
    let (order, factors, proof) = (group.order_decimal()?, group.order()?.factors(), group.proof()?);
    let techniques: Vec<_> = proof.techniques().map(|technique| technique.name()).collect();
    if out.is_json {
        return out.line(json!({
            "degree": group.degree(),
            "first_point": numbering.first,
            "generator_count": group.generator_count(),
            "order": order,
            "factors": factors,
            "certainty": super::certainty(group)?,
            "techniques": techniques,
        }));
    }
    let power = |&(prime, exponent): &(u32, u64)| match exponent {
        1 => prime.to_string(),
        _ => format!("{prime}^{exponent}"),
    };
    let factored = if factors.is_empty() {
        "1".into()
    } else {
        factors.iter().map(power).collect::<Vec<_>>().join(" * ")
    };
    let how = match proof.certainty() {
        Certainty::Proved if techniques.is_empty() => "proved".into(),
        Certainty::Proved => format!("proved ({})", techniques.join(", ")),
        Certainty::KnownOrder => "right if the known order is".into(),
        _ => "none: the order is very probably right".into(),
    };
    let lines = [
        ("degree", format!("{} ({})", group.degree(), numbering.range())),
        ("generators", group.generator_count().to_string()),
        ("order", order.into()),
        ("factored", factored),
        ("proof", how),
    ];
    lines.iter().try_for_each(|(name, value)| out.line(format_args!("{name:<12}{value}")))
}
