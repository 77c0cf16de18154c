//! Commands about the group as a whole: `order`, `orbits` and `info`.

use anyhow::Result;
use permsift::Certainty;
use serde_json::json;

use super::Job;
use crate::numbering::joined;

/// The most items of one list that `info` shows. Its JSON has them all.
const MAX_SHOWN: usize = 24;

impl Job<'_> {
    pub fn order(&mut self) -> Result<()> {
        let order = self.group.order_decimal()?;
        self.out.either(order, self.qualified(json!({ "order": order }))?)
    }

    pub fn orbits(&mut self) -> Result<()> {
        // Each point's label is the least point of its orbit.
        let labels = self.group.orbits()?;
        let mut points: Vec<_> = (0..self.group.degree()).collect();
        points.sort_by_key(|&point| labels[point as usize]);
        let mut orbits = points
            .chunk_by(|&a, &b| labels[a as usize] == labels[b as usize])
            .map(|orbit| self.numbering.shown(orbit));
        if self.out.is_json {
            return self
                .out
                .line(json!({ "orbits": orbits.collect::<Vec<_>>(), "first_point": self.numbering.first }));
        }
        orbits.try_for_each(|orbit| self.out.line(joined(orbit, " ")))
    }

    pub fn info(&mut self) -> Result<()> {
        let (group, numbering) = (&self.group, self.numbering);
        let (order, factors, proof) = (group.order_decimal()?, group.order()?.factors(), group.proof()?);
        let techniques: Vec<_> = proof.techniques().map(|technique| technique.name()).collect();
        let (sizes, base) = (self.orbit_sizes()?, numbering.shown(group.base()?));
        if self.out.is_json {
            return self.out.line(self.qualified(json!({
                "degree": group.degree(),
                "generator_count": group.generator_count(),
                "orbit_sizes": sizes,
                "order": order,
                "factors": factors,
                "base": base,
                "techniques": techniques,
            }))?);
        }
        let power = |&(prime, exponent): &(u32, u64)| match exponent {
            1 => prime.to_string(),
            _ => format!("{prime}^{exponent}"),
        };
        let orbits = sizes.chunk_by(|a, b| a == b).map(|run| format!("{} of size {}", run.len(), run[0]));
        let how = match proof.certainty() {
            Certainty::Proved if techniques.is_empty() => "proved".into(),
            Certainty::Proved => format!("proved ({})", techniques.join(", ")),
            Certainty::KnownOrder => "right if the known order is".into(),
            _ => "none: the order is very probably right".into(),
        };
        let lines = [
            ("degree", format!("{} ({})", group.degree(), numbering.range())),
            ("generators", group.generator_count().to_string()),
            ("orbits", shortened(orbits.collect(), ", ")),
            ("order", order.into()),
            (
                "factored",
                if factors.is_empty() { "1".into() } else { joined(factors.iter().map(power), " * ") },
            ),
            ("base", shortened(base, " ")),
            ("proof", how),
        ];
        lines.iter().try_for_each(|(name, value)| self.out.line(format_args!("{name:<12}{value}")))
    }

    /// Largest first.
    fn orbit_sizes(&self) -> Result<Vec<u32>> {
        let mut labels = self.group.orbits()?;
        labels.sort_unstable();
        let mut sizes: Vec<_> = labels.chunk_by(|a, b| a == b).map(|orbit| orbit.len() as u32).collect();
        sizes.sort_unstable_by(|a, b| b.cmp(a));
        Ok(sizes)
    }
}

fn shortened(items: Vec<impl ToString>, separator: &str) -> String {
    match items.len() {
        0 => "none".into(),
        1..=MAX_SHOWN => joined(items, separator),
        count => {
            format!("{} and {} more", joined(items.into_iter().take(MAX_SHOWN), separator), count - MAX_SHOWN)
        }
    }
}
