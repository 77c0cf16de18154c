//! Tokens. Spaces, comments and prompts end here; each token keeps what they said about the layout.

mod gaps;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A whole number; `u32::MAX` stands for any that is larger.
    Number(u32),
    Word,
    /// Punctuation. Every kind of quote is `"`.
    Mark(u8),
    /// `:=`
    Assign,
    /// Two or more dots.
    Ellipsis,
    /// A `/*` without its `*/`.
    OpenComment,
    End,
}

/// What stands between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    Nothing,
    Space,
    Tab,
    NewLine,
    /// An empty line, a line of comment, or the start of the text.
    Paragraph,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub gap: Gap,
    pub at: usize,
    pub end: usize,
}

impl Token {
    pub fn starts_line(&self) -> bool {
        self.gap >= Gap::NewLine || self.kind == Kind::End
    }
}

/// The layout of the line that holds the latest token.
#[derive(Clone, Copy, Default)]
pub(super) struct Line {
    pub start: usize,
    /// Columns of space before its first token, after any prompt.
    pub indent: usize,
    /// The length of the last line above it that has a token.
    pub width_above: usize,
    pub prompt: Prompt,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Prompt {
    #[default]
    None,
    /// One that begins a statement, such as `gap>`.
    First,
    /// One that may go on with a statement, such as `>`.
    Further,
}

impl Line {
    pub fn has_prompt(&self) -> bool {
        self.prompt != Prompt::None
    }
}

/// A degree, and where the text states it.
#[derive(Clone, Copy)]
pub(super) struct Stated {
    pub value: u32,
    pub at: usize,
}

/// A position in a text. A copy of it looks ahead.
#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    text: &'a [u8],
    at: usize,
    pub line: Line,
    /// The first comment of the form `# degree N`, and the first that disagrees with it.
    pub degree_comments: [Option<Stated>; 2],
    /// Where the digits stand in a comment `# order N` above the first token, unless a later comment has that form
    /// too: such comments then speak of single generators.
    pub order_comment: Option<(usize, usize)>,
    is_past_heading: bool,
    pub sage_prompt: Option<usize>,
    /// The length of the longest line so far, comments apart.
    pub widest_line: usize,
    after_python_prompt: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a [u8], at: usize) -> Self {
        let line = Line { start: at, ..Line::default() };
        Self {
            text,
            at,
            line,
            degree_comments: [None; 2],
            order_comment: None,
            is_past_heading: false,
            sage_prompt: None,
            widest_line: 0,
            after_python_prompt: false,
        }
    }

    #[inline]
    pub fn next(&mut self) -> Token {
        let is_plain = match self.text.get(self.at) {
            Some(b'(') => self.text.get(self.at + 1) != Some(&b'*'),
            first => matches!(first, Some(b'0'..=b'9' | b')' | b',')),
        } && self.at > 0;
        let gap = if is_plain { Gap::Nothing } else { self.skip_gap() };
        let at = self.at;
        let kind = match self.text.get(at) {
            Some(b'0'..=b'9') => Kind::Number(self.number()),
            Some(b'(') if self.text.get(at + 1) == Some(&b'*') => {
                self.take(self.rest().len(), Kind::OpenComment)
            }
            Some(&mark @ (b'(' | b')' | b',')) => self.take(1, Kind::Mark(mark)),
            _ => self.rare_token(),
        };
        Token { kind, gap, at, end: self.at }
    }

    /// The value of `digits`, if that is what they are.
    pub fn value_of(digits: &[u8]) -> Option<u32> {
        (!digits.is_empty() && digits.iter().all(u8::is_ascii_digit)).then(|| Lexer::new(digits, 0).number())
    }

    /// Goes on from `at`, which is on the current line.
    pub fn jump(&mut self, at: usize) {
        self.at = at;
    }

    pub fn skip_to_line_end(&mut self) {
        self.skip_while(|byte| !matches!(byte, b'\n' | b'\r'));
    }

    fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    #[inline]
    fn take<T>(&mut self, length: usize, result: T) -> T {
        self.at += length;
        result
    }

    fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) {
        self.at += self.rest().iter().take_while(|&&byte| wanted(byte)).count();
    }

    #[inline]
    fn number(&mut self) -> u32 {
        let mut value = 0u64;
        while let Some(&digit @ b'0'..=b'9') = self.text.get(self.at) {
            value = (value * 10 + u64::from(digit - b'0')).min(u64::from(u32::MAX));
            self.at += 1;
        }
        if matches!(self.text.get(self.at), Some(b'.' | b'e' | b'E'))
            && let Some((whole, length)) = decimal_tail(value, self.rest())
        {
            return self.take(length, whole);
        }
        value as u32
    }

    /// The next character and its length. A byte that is not UTF-8 is read as Latin-1.
    fn character(&self) -> Option<(char, usize)> {
        let rest = self.rest();
        let chunk = rest[..rest.len().min(4)].utf8_chunks().next()?;
        Some(chunk.valid().chars().next().map_or((char::from(rest[0]), 1), |first| (first, first.len_utf8())))
    }

    fn rare_token(&mut self) -> Kind {
        let Some((character, length)) = self.character() else { return Kind::End };
        match (character, self.rest()) {
            (_, [b':', b'=', ..]) => self.take(2, Kind::Assign),
            (_, [b'/', b'*', ..]) => self.take(self.rest().len(), Kind::OpenComment),
            (_, [b'.', b'.', ..]) => {
                self.skip_while(|byte| byte == b'.');
                Kind::Ellipsis
            }
            ('…' | '⋯', _) => self.take(length, Kind::Ellipsis),
            ('\'' | '‘' | '’' | '“' | '”', _) => self.take(length, Kind::Mark(b'"')),
            ('⟨' | '〈', _) => self.take(length, Kind::Mark(b'<')),
            ('⟩' | '〉', _) => self.take(length, Kind::Mark(b'>')),
            ('（', _) => self.take(length, Kind::Mark(b'(')),
            ('）', _) => self.take(length, Kind::Mark(b')')),
            ('，', _) => self.take(length, Kind::Mark(b',')),
            _ if character.is_alphabetic() || character == '_' => {
                while let Some((_, length)) =
                    self.character().filter(|&(c, _)| c.is_alphanumeric() || c == '_')
                {
                    self.at += length;
                }
                Kind::Word
            }
            _ => self.take(length, Kind::Mark(if character.is_ascii() { character as u8 } else { b'?' })),
        }
    }
}

/// Spreadsheets and NumPy write 12 as `12.0` or `1.20e+01`. Given the value of the first digits and what follows
/// them, returns the number and the length of that tail, if the number is whole.
fn decimal_tail(mut value: u64, text: &[u8]) -> Option<(u32, usize)> {
    let digits_at =
        |at: usize| &text[at..at + text[at..].iter().take_while(|it| it.is_ascii_digit()).count()];
    let fraction = if text.starts_with(b".") { digits_at(1) } else { &[] };
    let mut length = if fraction.is_empty() { 0 } else { 1 + fraction.len() };
    let exponent = match text[length..] {
        [b'e' | b'E', b'+', b'0', digit @ b'0'..=b'9', ..] if digits_at(length + 2).len() == 2 => {
            length += 4;
            usize::from(digit - b'0')
        }
        // With three decimals, the point may separate thousands.
        _ if matches!(fraction.len(), 1 | 2) => 0,
        _ => return None,
    };
    for place in 0..exponent {
        value = value * 10 + fraction.get(place).map_or(0, |digit| u64::from(digit - b'0'));
    }
    let is_whole = fraction.iter().skip(exponent).all(|&digit| digit == b'0');
    is_whole.then(|| (u32::try_from(value).unwrap_or(u32::MAX), length))
}
