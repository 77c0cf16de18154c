//! Names, and the constructors of GAP, Magma, Sage and SymPy.

use super::Parser;
use super::vocabulary::{Returns, pure_function};
use crate::error::{ErrorKind, Result};
use crate::text::draft::{Shape, Value};
use crate::text::lexer::{Kind, Stated};
use crate::text::source::Excerpt;

/// How many points the uses of names may stand for, for each byte of a long text.
const MAX_RECALL_RATIO: u64 = 4;

/// Reads a call from its opening bracket on, given the place of its name.
type Arguments<'a> = fn(&mut Parser<'a>, usize) -> Result<Value>;

impl<'a> Parser<'a> {
    /// The constructor that is called at the current token.
    fn constructor(&self) -> Option<Arguments<'a>> {
        let calls: [(&str, Arguments); 16] = [
            ("group|groupwithgenerators|groupbygenerators (", Self::gap_group),
            ("permutationgroup (", Self::python_group),
            ("permutationgroup|sub <", Self::magma_group),
            ("subgroup|subgroupnc (", Self::gap_subgroup),
            ("sym|symmetricgroup|symmetric_group (", Self::symmetric_group),
            ("permlist (", Self::perm_list),
            ("list (", Self::mapped_perm_list),
            ("permutation|cycle (", Self::python_permutation),
            ("permutationgroupelement (", Self::sage_element),
            ("id (", Self::magma_identity),
            ("permutationgroup [", Self::mathematica_group),
            ("cycles [ {", Self::mathematica_cycles),
            ("vecsmall (", Self::image_vector),
            ("perm ( [", Self::image_vector),
            ("cperm (", Self::oscar_cycles),
            ("permutation_group (", Self::oscar_group),
        ];
        calls.into_iter().find(|(opening, _)| self.sees_phrase(opening)).map(|(_, arguments)| arguments)
    }

    /// Of GAP's `List`, only `List(lists, PermList)` makes generators.
    pub(super) fn sees_constructor(&self) -> bool {
        if !self.sees_phrase("list (") {
            return self.constructor().is_some();
        }
        let mut depth = 0;
        let mut tokens = self.ahead().skip(1).take_while(|token| {
            match token.kind {
                Kind::Mark(b'(') => depth += 1,
                Kind::Mark(b')') => depth -= 1,
                _ => {}
            }
            depth > 0 && !matches!(token.kind, Kind::End | Kind::Mark(b';'))
        });
        tokens.any(|token| self.is(token, "permlist"))
    }

    /// A value that begins with a word.
    pub(super) fn word(&mut self) -> Result<Value> {
        let start = self.token;
        if let Some(arguments) = self.constructor() {
            self.advance();
            return self.nested(|parser| arguments(parser, start.at));
        }
        if let Some(group) = self.sage_report()? {
            return Ok(group);
        }
        let name = self.name();
        match self.names.get(name) {
            Some(Value::Unknown) => {
                refuse!(
                    self.source,
                    start.at,
                    "`{}` has a value that is not read: generators must be written out",
                    Excerpt(name)
                )
            }
            Some(&value) => self.recall(value, start.at),
            None if self.sees(b'(') && pure_function(name) == Some(Returns::Group) => refuse!(
                self.source,
                start.at,
                "`{}(...)` is not read: the text must hold one group, with its generators written out",
                Excerpt(name)
            ),
            None if self.sees(b'(') && !self.token.starts_line() => refuse!(
                self.source,
                start.at,
                "`{}(...)` is not read, and it may make or change generators",
                Excerpt(name)
            ),
            None => {
                refuse!(self.source, start.at, "`{}` is not defined, and is no known notation", Excerpt(name))
            }
        }
    }

    /// Counts the use of a name, which costs as much as its value. The limit keeps reading linear.
    fn recall(&mut self, value: Value, at: usize) -> Result<Value> {
        self.has_used_empty_list |= matches!(value, Value::List(start, end) if start == end);
        let size = |&id: &usize| 1 + self.draft.points_of(&self.draft.perms[id]).len() as u64;
        self.recalled += self.draft.members_of(&value).iter().map(size).sum::<u64>();
        let limit = (MAX_RECALL_RATIO * self.source.bytes().len() as u64).max(1 << 20);
        if self.recalled > limit {
            let cause =
                format_args!("names are repeated so often that they stand for more than {limit} points");
            return Err(self.source.error(ErrorKind::LimitReached, at, cause));
        }
        Ok(value)
    }

    /// Permutations, or one list of them, up to `close`.
    fn generators(&mut self, close: u8) -> Result<(usize, usize)> {
        let start = self.draft.members.len();
        while !self.sees(close) {
            let (at, is_first) = (self.token.at, self.draft.members.len() == start);
            match self.value()? {
                Value::Perm(id) => self.draft.members.push(id)?,
                Value::List(first, end) if is_first => {
                    // GAP takes the identity after the list, which an empty list needs.
                    let _ = self.eat_phrase(", ( )") || self.eat(b',');
                    self.magma_order(close)?;
                    return self.expect(close).map(|()| (first, end));
                }
                _ => refuse!(self.source, at, "expected permutations, or one list of them"),
            }
            if !self.eat(b',') {
                break;
            }
        }
        self.magma_order(close)?;
        self.close(close)?;
        Ok((start, self.draft.members.len()))
    }

    /// Takes Magma's `: Order := n`, if that is what follows.
    fn magma_order(&mut self, close: u8) -> Result<()> {
        if close == b'>' && self.eat_phrase(": order :=") { self.state_order() } else { Ok(()) }
    }

    /// Generators in a language where round brackets are always cycles.
    pub(super) fn typed_group(&mut self, close: u8, square: Option<Shape>) -> Result<Value> {
        let (start, end) = self.generators(close)?;
        self.ctl.tick(end - start)?;
        for member in start..end {
            self.settle(self.draft.members[member], square);
        }
        Ok(Value::Group(start, end))
    }

    /// Makes round brackets cycles, and one square bracket what `square` says.
    fn settle(&mut self, id: usize, square: Option<Shape>) {
        let perm = &mut self.draft.perms[id];
        perm.shape = match (perm.shape, square) {
            (Shape::Round, _) => Shape::Cycles,
            (Shape::Square | Shape::ListedSquare | Shape::Braced, Some(shape)) if perm.rows.len() == 1 => {
                shape
            }
            (shape, _) => shape,
        };
    }

    fn gap_group(&mut self, at: usize) -> Result<Value> {
        self.draft.clues.one_based = Some(at);
        self.advance();
        self.typed_group(b')', None)
    }

    fn gap_subgroup(&mut self, at: usize) -> Result<Value> {
        self.draft.clues.one_based = Some(at);
        self.advance();
        self.parent()?;
        self.expect(b',')?;
        self.typed_group(b')', None)
    }

    fn magma_group(&mut self, at: usize) -> Result<Value> {
        self.draft.clues.one_based = Some(at);
        self.advance();
        self.parent()?;
        self.expect(b'|')?;
        self.typed_group(b'>', Some(Shape::Images))
    }

    /// A degree, or the symmetric group of that degree.
    pub(super) fn parent(&mut self) -> Result<()> {
        let at = self.token.at;
        match self.value()? {
            Value::Number(value) => self.draft.state_degree(Stated { value, at })?,
            Value::Symmetric => self.idle_symmetric = None,
            _ => refuse!(self.source, at, "expected a degree or `Sym(n)`: a text may hold only one group"),
        }
        Ok(())
    }

    fn symmetric_group(&mut self, start: usize) -> Result<Value> {
        self.advance();
        let at = self.token.at;
        let Value::Number(value) = self.value()? else {
            refuse!(self.source, start, "a group given by name is not read: write its generators");
        };
        self.draft.state_degree(Stated { value, at })?;
        self.idle_symmetric = Some(start);
        self.expect(b')').map(|()| Value::Symmetric)
    }

    /// What follows Magma's `Sym(n)!`.
    pub(super) fn coerced(&mut self) -> Result<Value> {
        (self.idle_symmetric, self.draft.clues.one_based) = (None, Some(self.token.at));
        let id = self.permutation()?;
        self.settle(id, Some(Shape::Images));
        Ok(Value::Perm(id))
    }

    fn magma_identity(&mut self, at: usize) -> Result<Value> {
        self.advance();
        self.eat_phrase("W");
        self.expect(b')')?;
        self.draft.end_perm(at, self.draft.row_count(), Shape::Cycles, false)
    }

    fn perm_list(&mut self, at: usize) -> Result<Value> {
        self.advance();
        let id = self.permutation()?;
        self.make_images(id, at)?;
        self.expect(b')').map(|()| Value::Perm(id))
    }

    /// GAP's `List(lists, PermList)`.
    fn mapped_perm_list(&mut self, at: usize) -> Result<Value> {
        self.advance();
        match self.value()? {
            Value::List(start, end) if self.eat_phrase(", permlist )") => {
                self.ctl.tick(end - start)?;
                (start..end).try_for_each(|member| self.make_images(self.draft.members[member], at))?;
                Ok(Value::List(start, end))
            }
            _ => refuse!(self.source, at, "`List` is read only as `List(lists, PermList)`"),
        }
    }

    fn make_images(&mut self, id: usize, at: usize) -> Result<()> {
        self.draft.clues.one_based = Some(at);
        self.settle(id, Some(Shape::Images));
        let perm = &self.draft.perms[id];
        if perm.shape != Shape::Images && !perm.rows.is_empty() {
            refuse!(self.source, perm.at, "`PermList` takes one list of images");
        }
        Ok(())
    }

    /// Sage's and SymPy's `PermutationGroup(...)`.
    fn python_group(&mut self, at: usize) -> Result<Value> {
        self.advance();
        self.eat_phrase("gens =");
        let is_printed = self.sees_phrase("[ ( N N") || self.sees_phrase("[ ( N )");
        let group = self.typed_group(b')', Some(Shape::Images))?;
        // Unquoted cycles without commas are not Python: SymPy printed them.
        if is_printed {
            self.draft.clues.zero_based = Some(at);
        }
        Ok(group)
    }

    fn sage_element(&mut self, at: usize) -> Result<Value> {
        self.draft.clues.one_based = Some(at);
        self.advance();
        let id = self.permutation()?;
        self.settle(id, Some(Shape::Images));
        self.expect(b')').map(|()| Value::Perm(id))
    }

    /// Sage's and SymPy's `Permutation(...)`, which differ in their first point.
    fn python_permutation(&mut self, at: usize) -> Result<Value> {
        if matches!(self.peek().kind, Kind::Number(_) | Kind::Mark(b')')) {
            self.draft.clues.zero_based = Some(at);
            return self.rows(b'(', Shape::Cycles);
        }
        self.advance();
        let is_string = self.sees(b'"');
        let id = self.permutation()?;
        let perm = self.draft.perms[id].clone();
        match perm.shape {
            Shape::Cycles if !perm.rows.is_empty() => self.draft.clues.either_base = Some(at),
            // One tuple is an image list to SymPy, which then needs a 0, and a cycle to Sage.
            Shape::Round
                if !is_string && perm.rows.len() == 1 && self.draft.points_of(&perm).contains(&0) =>
            {
                self.draft.perms[id].shape = Shape::Images;
            }
            Shape::Round => self.draft.clues.one_based = Some(at),
            _ => {}
        }
        self.settle(id, Some(Shape::Images));
        if self.eat(b',') {
            self.size()?;
        }
        self.expect(b')').map(|()| Value::Perm(id))
    }
}
