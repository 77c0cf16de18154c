//! Commands about the group as a whole.

use anyhow::{Result, bail};
use clap::{Subcommand, ValueEnum};
use permsift::{Certainty, Method};
use serde_json::json;

use super::{Answer, Job, Session};
use crate::args::Files;
use crate::numbering::joined;
use crate::table;

/// The most items of one list that `info` shows. Its JSON has them all.
const MAX_SHOWN: usize = 24;

#[derive(Subcommand)]
pub enum Command {
    /// Print the exact order
    Order(Files),
    /// Print the degree, the orbits, the factored order, a base, and how the order was proved
    Info {
        #[command(flatten)]
        files: Files,
        /// Also name the composition factors
        #[arg(long)]
        composition: bool,
    },
    /// Say whether the group has a property
    Is {
        #[arg(value_enum)]
        property: Property,
        #[command(flatten)]
        files: Files,
    },
    /// Print the generators as one FILE that GAP reads too
    Generators {
        #[command(flatten)]
        files: Files,
        /// Print the strong generators of the base instead
        #[arg(long)]
        strong: bool,
        /// With --strong, begin the base with these points
        #[arg(long, value_name = "POINTS", requires = "strong")]
        prefix: Option<String>,
    },
    /// Print a base: on each line a point, and its orbit under the stabilizer of those above it
    Base {
        #[command(flatten)]
        files: Files,
        /// Begin with these points
        #[arg(long, value_name = "POINTS")]
        prefix: Option<String>,
    },
    /// Draw the triangle of filled slots in Knuth's table
    Table {
        #[command(flatten)]
        files: Files,
        /// Print SVG
        #[arg(long, conflicts_with_all = ["json", "level"])]
        svg: bool,
        /// Run Knuth's algorithms, and show their counters
        #[arg(long)]
        counters: bool,
        /// Print the permutations in the slots of level K, and with --counters its generators T(K)
        #[arg(long, value_name = "K")]
        level: Option<String>,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Property {
    Transitive,
    Primitive,
    Symmetric,
    Alternating,
    Abelian,
    Solvable,
    Nilpotent,
    Perfect,
    Simple,
}

impl Command {
    pub fn run(&self, session: Session) -> Result<Answer> {
        match self {
            Self::Order(files) => session.open(files)?.order(),
            Self::Info { files, composition } => session.open(files)?.info(*composition),
            Self::Is { property, files } => return session.open(files)?.has(*property),
            Self::Generators { files, strong: false, .. } => session.open(files)?.generators(),
            Self::Generators { files, prefix, .. } => {
                session.open(files)?.with_prefix(prefix)?.strong_generators()
            }
            Self::Base { files, prefix } => session.open(files)?.with_prefix(prefix)?.base(),
            Self::Table { files, svg, counters, level } => {
                let method = match session.input.method() {
                    None if *counters => Method::KnuthRecursive,
                    Some(Method::Auto | Method::Random) if *counters => {
                        bail!("--counters needs --method knuth-recursive or knuth-iterative")
                    }
                    method => method.unwrap_or_default(),
                };
                let mut job = session.open_with(files, method)?;
                match level {
                    Some(level) => job.level(job.numbering.point(level)?, *counters),
                    None => table::print(&job.group, job.numbering, *svg, *counters, job.input.bar, job.out),
                }
            }
        }
        .map(|()| Answer::Yes)
    }
}

impl Job<'_> {
    fn order(&mut self) -> Result<()> {
        let order = self.group.order_decimal()?;
        self.out.either(order, self.qualified(json!({ "order": order }))?)
    }

    fn has(&mut self, property: Property) -> Result<Answer> {
        let group = &self.group;
        let answer = match property {
            Property::Transitive => group.is_transitive(),
            Property::Primitive => group.is_primitive(),
            Property::Symmetric => group.is_symmetric(),
            Property::Alternating => group.is_alternating(),
            Property::Abelian => group.is_abelian(),
            Property::Solvable => group.is_solvable(),
            Property::Nilpotent => group.is_nilpotent(),
            Property::Perfect => group.is_perfect(),
            Property::Simple => group.is_simple(),
        }?;
        // These are found from the generators alone, and asking how sure they are would build a chain.
        if matches!(property, Property::Transitive | Property::Primitive | Property::Abelian) {
            return self.out.verdict(answer, self.numbered(json!({ "answer": answer })));
        }
        self.verdict("answer", answer)
    }

    fn generators(&mut self) -> Result<()> {
        if self.out.is_json || self.names.is_empty() {
            return self.out.generators(&self.group, self.numbering);
        }
        let generators = self.numbering.generators(&self.group)?;
        self.out.line(format_args!("# degree {}", self.group.degree()))?;
        let mut defined = std::collections::HashSet::new();
        for (name, cycles) in self.names.iter().zip(&generators).filter(|(name, _)| defined.insert(*name)) {
            self.out.line(format_args!("{name} := {cycles};"))?;
        }
        self.out.line(format_args!("Group({});", self.names.join(", ")))
    }

    fn with_prefix(mut self, prefix: &Option<String>) -> Result<Self> {
        self.group.set_base_prefix(&self.numbering.points(prefix.as_slice())?)?;
        Ok(self)
    }

    fn strong_generators(&mut self) -> Result<()> {
        let group = &self.group;
        let generators = self.numbering.each_cycles(group.strong_generator_count()?, |index, images| {
            group.strong_generator(index, images)
        })?;
        let json = self.qualified(json!({ "degree": group.degree(), "generators": generators }))?;
        self.out.either(self.numbering.file(&generators), json)
    }

    fn base(&mut self) -> Result<()> {
        let base = self.numbering.shown(self.group.base()?);
        let mut orbits = self.out.listing(self.qualified(json!({ "base": base }))?, "basic_orbits");
        for (level, point) in base.iter().enumerate() {
            let orbit = self.numbering.shown(&self.group.basic_orbit(level)?);
            orbits.push(format_args!("{point}: {}", joined(&orbit, " ")), orbit.as_slice())?;
        }
        orbits.end()
    }

    fn level(&mut self, k: u32, has_generators: bool) -> Result<()> {
        let (group, slots) = (&self.group, self.group.filled_slots(k)?);
        let sigmas = self
            .numbering
            .each_cycles(slots.len(), |index, images| group.sigma(k, slots[index], images).map(drop))?;
        let count = if has_generators { group.knuth_generator_count(k)? } else { 0 };
        let generators =
            self.numbering.each_cycles(count, |index, images| group.knuth_generator(k, index, images))?;
        let slots = self.numbering.shown(&slots);
        let lines = slots.iter().zip(&sigmas).map(|(j, sigma)| format!("{j}: {sigma}"));
        let text = joined(lines.chain(generators.iter().map(|generator| format!("T: {generator}"))), "\n");
        self.out.either(text, self.numbered(json!({ "slots": slots, "sigma": sigmas, "T": generators })))
    }

    fn info(&mut self, has_composition: bool) -> Result<()> {
        let (group, numbering) = (&self.group, self.numbering);
        let (order, factors, proof) = (group.order_decimal()?, group.order()?.factors(), group.proof()?);
        let techniques: Vec<_> = proof.techniques().map(|technique| technique.name()).collect();
        let (mut sizes, base) = (self.orbit_sizes()?, numbering.shown(group.base()?));
        let composition = has_composition.then(|| group.composition_factors()).transpose()?;
        let composition: Option<Vec<_>> =
            composition.map(|factors| factors.iter().map(|factor| factor.name()).collect());
        let fixed = group.degree() as usize - sizes.iter().sum::<usize>();
        if self.out.is_json {
            sizes.resize(sizes.len() + fixed, 1);
            let mut json = self.qualified(json!({
                "degree": group.degree(),
                "generator_count": group.generator_count(),
                "orbit_sizes": sizes,
                "order": order,
                "factors": factors,
                "base": base,
                "techniques": techniques,
            }))?;
            if let Some(names) = composition {
                json["composition_factors"] = names.into();
            }
            return self.out.line(json);
        }
        let power = |&(prime, exponent): &(u32, u64)| match exponent {
            1 => prime.to_string(),
            _ => format!("{prime}^{exponent}"),
        };
        let orbits = sizes.chunk_by(|a, b| a == b).map(|run| format!("{} of size {}", run.len(), run[0]));
        let orbits = orbits.chain((fixed > 0).then(|| format!("{fixed} of size 1")));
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
        let repeated = |run: &[&str]| {
            if run.len() == 1 { run[0].into() } else { format!("{} ({} times)", run[0], run.len()) }
        };
        let composition = composition.map(|names| {
            (
                "composition",
                shortened(names.chunk_by(|a, b| a == b).map(repeated).collect::<Vec<String>>(), ", "),
            )
        });
        lines
            .iter()
            .chain(&composition)
            .try_for_each(|(name, value)| self.out.line(format_args!("{name:<12}{value}")))
    }

    /// The sizes of the orbits of more than one point, largest first.
    fn orbit_sizes(&self) -> Result<Vec<usize>> {
        let mut sizes: Vec<_> = self.moved_orbits()?.iter().map(Vec::len).collect();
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
