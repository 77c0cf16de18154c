//! The lines that dreadnaut, bliss, Magma, Sage and GAP print around their generators.

use super::Parser;
use crate::error::Result;
use crate::text::draft::{Statement, Value};
use crate::text::lexer::{Kind, Stated};

/// Openings of lines that say nothing about the generators.
const IDLE_LINES: [&str; 15] = [
    "dreadnaut version",
    "[ fixing partition ]",
    "cpu time =",
    "canupdates =",
    "tctotal =",
    "invarproc Q",
    "using oscar",
    "nodes : N",
    "leaf|bad nodes : N",
    "canrep updates : N",
    "max level : N",
    "total time : N",
    "graph read in N",
    "initial partition computed in N",
    "level N : orbits =",
];

impl Parser<'_> {
    /// Takes one line of a program's report, if that is what follows.
    pub(super) fn report(&mut self) -> Result<bool> {
        let at = self.token.at;
        if !self.token.starts_line() {
            return Ok(false);
        }
        if IDLE_LINES.iter().any(|opening| self.sees_phrase(opening))
            || self.sees_phrase("canonical labeling :")
        {
            self.skip_line();
        } else if self.eat_phrase("| aut | :") {
            self.order_line()?;
        } else if self.sees_summary() {
            self.summary()?;
        } else if self.sees_phrase("order =|: N") {
            self.magma_order_line()?;
        } else if self.sees_phrase("N - element vector { permgroupelem } :") {
            self.draft.clues.one_based = Some(at);
            self.state_count()?;
            self.skip_line();
        } else if self.sees_phrase("level N : N cell|cells|orbit|orbits") {
            self.draft.clues.is_dreadnaut = true;
            // nauty counts its levels down to 1. Traces, which writes a capital, counts them up.
            let is_last = self.sees_phrase("level 1") && self.text(self.token) == b"level";
            self.open_report = (!is_last).then_some(at);
            self.skip_line();
        } else if self.sees_phrase("N orbit|orbits ; grpsize =") {
            self.dreadnaut_summary()?;
        } else if self.sees_phrase("generators : N")
            && self.ahead().nth(3).is_some_and(|next| next.starts_line())
        {
            self.eat_phrase("generators :");
            self.state_count()?;
        } else if self.sees_phrase("degree N") || self.sees_phrase("degree : N") {
            self.advance();
            self.eat(b':');
            let degree = self.number()?;
            self.draft.state_degree(degree)?;
        } else if self.eat_phrase("local W") {
            while self.eat_phrase(", W") {}
        } else if self.sees_phrase("from|import sympy|sage") {
            self.import(at);
        } else {
            return self.magma_heading();
        }
        Ok(true)
    }

    /// GAP answers `G := Group(...);` with `<permutation group with 6 generators>`, and Oscar with
    /// `Permutation group of degree 48`.
    fn sees_summary(&self) -> bool {
        let follows_group =
            |last: &Statement| last.line.has_prompt() && matches!(last.value, Value::Group(..));
        self.draft.statements.last().is_some_and(follows_group)
            && (self.sees_phrase("< permutation group") || self.sees_phrase("permutation group of degree"))
    }

    fn summary(&mut self) -> Result<()> {
        self.advance();
        while !self.token.starts_line() {
            if self.eat_phrase("size|order") {
                self.state_order()?;
            } else {
                self.advance();
            }
        }
        Ok(())
    }

    /// The rest of a line that gives the order, which may be rounded.
    fn order_line(&mut self) -> Result<()> {
        if self.sees_exact_number() && !self.token.starts_line() {
            return self.state_order();
        }
        if !self.sees_phrase("N") {
            return Err(self.unexpected(format_args!("the order")));
        }
        self.skip_line();
        Ok(())
    }

    /// `Order = 24 = 2^3 * 3`, in which either part may be missing, and the factors may run over several lines.
    fn magma_order_line(&mut self) -> Result<()> {
        self.eat_phrase("order =|:");
        self.state_order()?;
        if self.eat(b'=') {
            self.state_order()?;
        }
        if !self.token.starts_line() && !self.sees(b';') && !self.sees(b',') {
            return Err(self.unexpected(format_args!("the end of the line after the order")));
        }
        Ok(())
    }

    fn import(&mut self, at: usize) {
        if self.sees_phrase("W sympy") {
            self.draft.clues.zero_based = Some(at);
        } else {
            self.draft.clues.one_based = Some(at);
        }
        self.advance();
        while !self.token.starts_line() && !self.sees(b';') {
            self.advance();
        }
    }

    fn state_count(&mut self) -> Result<()> {
        let count = self.number()?;
        if self.draft.clues.count.replace(count).is_some() {
            refuse!(self.source, count.at, "the text reports on a second graph: give one group at a time");
        }
        Ok(())
    }

    /// The rest of `1 orbit; grpsize=48; 3 gens; ...`, and all that follows. That may be orbits and a canonical
    /// labelling, which look like permutations and are none, but which show how the vertices are numbered.
    fn dreadnaut_summary(&mut self) -> Result<()> {
        (self.draft.clues.is_dreadnaut, self.open_report) = (true, None);
        self.draft.clues.orbit_count = Some(self.number()?);
        self.eat_phrase("W ; W =");
        if self.sees_exact_number() {
            self.state_order()?;
        }
        while !self.sees_phrase("N gen|gens") {
            if self.token.starts_line() {
                return Err(self.unexpected(format_args!("the number of generators")));
            }
            self.advance();
        }
        self.state_count()?;
        self.skip_line();
        let (mut least, mut largest) = (u32::MAX, Stated { value: 0, at: 0 });
        loop {
            match self.token.kind {
                Kind::End => break,
                Kind::Number(value) => {
                    least = least.min(value);
                    if value > largest.value {
                        largest = Stated { value, at: self.token.at };
                    }
                    self.advance();
                }
                Kind::Mark(b':' | b';' | b'>') => drop(self.advance()),
                // The size of an orbit.
                _ if self.sees_phrase("( N )") => drop(self.eat_phrase("( N )")),
                _ if self.sees_phrase("cpu|canupdates|tctotal|invarproc") || self.sees_phrase("[ W") => {
                    self.skip_line()
                }
                _ => refuse!(
                    self.source,
                    self.token.at,
                    "more follows dreadnaut's summary than orbits and a labelling: give one run at a time"
                ),
            }
        }
        if least <= 1 {
            self.draft.clues.least_vertex = Some(least);
            self.draft
                .raise_degree(Stated { value: (largest.value - least).saturating_add(1), ..largest })?;
        }
        Ok(())
    }

    /// `Permutation group G acting on a set of cardinality 48`, and the order below it.
    fn magma_heading(&mut self) -> Result<bool> {
        let at = self.token.at;
        let openings = ["permutation|symmetric group acting on", "permutation|symmetric group W acting on"];
        if !openings.iter().any(|opening| self.eat_phrase(opening)) {
            return Ok(false);
        }
        if !self.eat_phrase("a set of cardinality") {
            return Err(self.unexpected(format_args!("`a set of cardinality`")));
        }
        if self.draft.clues.is_magma || !self.draft.statements.is_empty() {
            refuse!(self.source, at, "the text holds a second group: give one group at a time");
        }
        (self.draft.clues.is_magma, self.draft.clues.one_based) = (true, Some(at));
        let degree = self.number()?;
        self.draft.state_degree(degree)?;
        let is_trivial = self.sees_phrase("order = 1");
        if self.sees_phrase("order = N") {
            self.magma_order_line()?;
        }
        if self.token.kind == Kind::End && !is_trivial {
            refuse!(self.source, at, "the text names no generators: in Magma, print `Generators(G)`");
        }
        Ok(true)
    }

    /// `Permutation Group with generators [...]`, or `Subgroup generated by [...] of (...)`.
    pub(super) fn sage_report(&mut self) -> Result<Option<Value>> {
        let at = self.token.at;
        let is_subgroup = self.eat_phrase("subgroup generated by");
        if !is_subgroup && !self.eat_phrase("permutation group with generators") {
            return Ok(None);
        }
        self.draft.clues.one_based = Some(at);
        let Value::List(start, end) = self.nested(Self::value)? else {
            refuse!(self.source, at, "expected a list of generators after these words");
        };
        if is_subgroup && self.eat_phrase("of (") {
            let mut open = 1usize;
            while open > 0 {
                match self.token.kind {
                    Kind::Mark(b'(') => open += 1,
                    Kind::Mark(b')') => open -= 1,
                    // The parent may be the only place that shows a point 0.
                    Kind::Number(0) => {
                        (self.draft.clues.zero_based, self.draft.clues.one_based) = (Some(at), None)
                    }
                    Kind::End => return Err(self.unexpected(format_args!("`)`"))),
                    _ => {}
                }
                self.advance();
            }
        }
        Ok(Some(Value::Group(start, end)))
    }
}
