//! What a text writes, before anything is decided about its meaning.

use std::ops::Range;

use super::lexer::{Kind, Lexer, Line, Stated};
use super::source::Source;
use crate::control::{Control, List};
use crate::error::{ErrorKind, Result};
use crate::perm::MAX_DEGREE;

/// How the rows of numbers of one permutation are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// Cycles, by the syntax around them.
    Cycles,
    /// An image list, by the syntax around it.
    Images,
    /// In round brackets: cycles, or else Python's tuples of images.
    Round,
    /// In square brackets: the paper's cycles, or image lists.
    Square,
    /// In square brackets inside a list, as JSON writes image lists.
    ListedSquare,
    /// In braces, as Mathematica writes image lists.
    Braced,
    /// A line of numbers with no brackets: an image list.
    Bare,
}

/// One permutation as it is written.
#[derive(Clone, Debug)]
pub(super) struct Written {
    /// From here on, the numbers of the text are this permutation's.
    pub at: usize,
    pub rows: Range<usize>,
    pub shape: Shape,
    /// Whether spaces alone separate the points of some row.
    pub is_spaced: bool,
    /// Where the first name that it was given stands.
    pub name: Option<Range<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    Number(u32),
    /// An index into `Draft::perms`.
    Perm(usize),
    /// A range of `Draft::members`.
    List(usize, usize),
    /// A range of `Draft::members` that the text calls a group.
    Group(usize, usize),
    /// `Sym(n)`, which may only serve as the parent of what is read.
    Symmetric,
    /// What a statement that is not read gave to a name.
    Unknown,
}

/// How a statement introduces its value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Plain,
    /// After a label such as `Generator:`.
    Labelled,
    /// Assigned to a name.
    Named,
    /// The name of an earlier value.
    Mention,
}

#[derive(Clone, Copy)]
pub(super) struct Statement {
    pub at: usize,
    pub value: Value,
    pub role: Role,
    pub line: Line,
    /// Whether only line ends separate it from the statement before, so that it may be more of the same.
    pub may_continue: bool,
    pub follows_empty_line: bool,
}

impl Statement {
    pub fn plain(at: usize, value: Value, line: Line) -> Self {
        Self { at, value, role: Role::Plain, line, may_continue: false, follows_empty_line: false }
    }

    pub fn perm<'d>(&self, draft: &'d Draft) -> Option<&'d Written> {
        if let Value::Perm(id) = self.value { Some(&draft.perms[id]) } else { None }
    }
}

/// An order, and where the text states it.
pub(super) struct StatedOrder {
    pub digits: List<u8>,
    pub at: usize,
}

impl StatedOrder {
    /// Without leading zeros, so empty for 0.
    pub fn decimal(&self) -> &str {
        str::from_utf8(&self.digits).expect("digits are ASCII").trim_start_matches('0')
    }
}

/// What the text says beside its permutations. Each `usize` is the place that says it.
#[derive(Default)]
pub(super) struct Clues {
    pub degree: Option<Stated>,
    /// A lower bound on the degree, from SymPy's `size=` or dreadnaut's orbits.
    pub least_degree: u32,
    /// The number of generators that a report claims.
    pub count: Option<Stated>,
    /// The number of orbits that dreadnaut reports.
    pub orbit_count: Option<Stated>,
    pub order: Option<StatedOrder>,
    /// Whether some statement is a group, which says what the generators are.
    pub has_group: bool,
    /// Syntax of a program that counts from 0, and of one that counts from 1.
    pub zero_based: Option<usize>,
    pub one_based: Option<usize>,
    /// Whether the notation has no point 0 at all, so that a 0 is damage.
    pub never_zero: bool,
    /// Syntax that SymPy counts from 0 and Sage from 1.
    pub either_base: Option<usize>,
    pub is_dreadnaut: bool,
    /// The least vertex in the lines after dreadnaut's summary.
    pub least_vertex: Option<u32>,
    /// Whether the text has Magma's heading.
    pub is_magma: bool,
    pub widest_line: usize,
    /// Whether a cycle outside any list goes on in a line that is not indented, in one that is, and after an
    /// empty line.
    pub has_flush_wraps: bool,
    pub has_indented_wraps: bool,
    pub is_double_spaced: bool,
    /// Whether a comma or a semicolon ends a line of generators.
    pub has_separators: bool,
}

pub(super) struct Draft<'a> {
    pub source: &'a Source<'a>,
    /// The numbers of all rows, back to back.
    pub points: List<u32>,
    /// Row `i` is `points[bounds[i]..bounds[i + 1]]`.
    bounds: List<u32>,
    pub perms: List<Written>,
    /// Indices into `perms`.
    pub members: List<usize>,
    pub statements: List<Statement>,
    pub clues: Clues,
}

impl<'a> Draft<'a> {
    pub fn new(source: &'a Source<'a>, ctl: &Control) -> Result<Self> {
        Ok(Self {
            source,
            points: ctl.list(),
            bounds: ctl.filled(1, 0)?,
            perms: ctl.list(),
            members: ctl.list(),
            statements: ctl.list(),
            clues: Clues::default(),
        })
    }

    pub fn row_count(&self) -> usize {
        self.bounds.len() - 1
    }

    /// Makes a row of the points added since the last row.
    #[inline]
    pub fn end_row(&mut self) -> Result<()> {
        self.bounds.push(self.points.len() as u32)
    }

    /// Makes a permutation of the rows from `first_row` on.
    pub fn end_perm(&mut self, at: usize, first_row: usize, shape: Shape, is_spaced: bool) -> Result<Value> {
        self.perms.push(Written { at, rows: first_row..self.row_count(), shape, is_spaced, name: None })?;
        Ok(Value::Perm(self.perms.len() - 1))
    }

    #[inline]
    pub fn points_in(&self, rows: Range<usize>) -> &[u32] {
        &self.points[self.bounds[rows.start] as usize..self.bounds[rows.end] as usize]
    }

    pub fn points_of(&self, perm: &Written) -> &[u32] {
        self.points_in(perm.rows.clone())
    }

    pub fn rows_of(&self, perm: &Written) -> impl DoubleEndedIterator<Item = &[u32]> + Clone {
        perm.rows.clone().map(|row| self.points_in(row..row + 1))
    }

    /// The permutations of a value, as indices into `perms`.
    pub fn members_of<'v>(&'v self, value: &'v Value) -> &'v [usize] {
        match value {
            Value::Perm(id) => std::slice::from_ref(id),
            &(Value::List(start, end) | Value::Group(start, end)) => &self.members[start..end],
            Value::Number(_) | Value::Symmetric | Value::Unknown => &[],
        }
    }

    /// Where the number with this index in `points_of(perm)` stands. Only errors ask, so it reads again.
    pub fn place_of(&self, perm: &Written, index: usize) -> usize {
        let mut lexer = Lexer::new(self.source.bytes(), perm.at);
        let tokens = std::iter::repeat_with(|| lexer.next()).take_while(|token| token.kind != Kind::End);
        tokens
            .filter(|token| matches!(token.kind, Kind::Number(_)))
            .nth(index)
            .map_or(perm.at, |token| token.at)
    }

    pub fn state_degree(&mut self, degree: Stated) -> Result<()> {
        self.check_degree(degree)?;
        match self.clues.degree {
            Some(other) if other.value != degree.value => refuse!(
                self.source,
                degree.at,
                "the text gives degree {} here, but degree {} on line {}",
                degree.value,
                other.value,
                self.source.locate(other.at).0
            ),
            _ => self.clues.degree = Some(degree),
        }
        Ok(())
    }

    pub fn raise_degree(&mut self, degree: Stated) -> Result<()> {
        self.check_degree(degree)?;
        self.clues.least_degree = self.clues.least_degree.max(degree.value);
        Ok(())
    }

    fn check_degree(&self, degree: Stated) -> Result<()> {
        if degree.value > MAX_DEGREE {
            let cause = format_args!("the degree is past the limit of {MAX_DEGREE}");
            return Err(self.source.error(ErrorKind::LimitReached, degree.at, cause));
        }
        Ok(())
    }
}
