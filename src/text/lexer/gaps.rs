//! What stands between tokens: spaces, line ends, comments and prompts.

use super::{Gap, Lexer, Line, Prompt, Stated};

impl Lexer<'_> {
    pub(super) fn skip_gap(&mut self) -> Gap {
        let mut gap = if self.at == 0 { Gap::Paragraph } else { Gap::Nothing };
        self.is_past_heading |= self.at > 0;
        let width_above = self.at - self.line.start;
        self.widest_line = self.widest_line.max(width_above);
        loop {
            let is_first = gap >= Gap::NewLine;
            match *self.rest() {
                [b' ', ..] => {
                    gap = self.take(1, gap.max(Gap::Space));
                    self.line.indent += usize::from(is_first);
                }
                [b'\t', ..] => {
                    gap = self.take(1, gap.max(Gap::Tab));
                    self.line.indent += 8 * usize::from(is_first);
                }
                [b'\r', b'\n', ..] | [b'\r', b'\r', b'\n', ..] => self.at += 1,
                // Mathematica's comment.
                [b'(', b'*', ..] => match self.skip_block_comment(b"*)") {
                    Some(comment) => gap = gap.max(comment),
                    None => return gap,
                },
                [b'\n' | b'\r' | 0x0c, ..] => {
                    gap = self.take(1, if is_first { Gap::Paragraph } else { Gap::NewLine });
                    self.line = Line { start: self.at, width_above, ..Line::default() };
                }
                [b'0'..=b'9' | b'(' | b'[', ..] => return gap,
                [b'#', ..] if is_broken_cell(self.rest()) => return gap,
                // A terminal's colour code.
                [0x1b, b'[', ref code @ ..] => {
                    match code.iter().position(|byte| !b"0123456789;".contains(byte)) {
                        Some(length) if code[length] == b'm' => self.at += length + 3,
                        _ => return gap,
                    }
                }
                [b'#', ..] | [b'/', b'/', ..] => self.skip_comment(),
                [b'%' | b'O', ..] if is_first && self.skip_result_number() => {}
                [b'%', ..] if is_first => self.skip_comment(),
                // Markdown's fence, and the name of a language after it.
                [b'`', b'`', b'`', ..] if is_first => {
                    self.skip_while(|byte| byte == b'`');
                    self.skip_while(|byte| byte.is_ascii_alphabetic() || byte == b'-');
                }
                [b'/', b'*', ..] => match self.skip_block_comment(b"*/") {
                    Some(comment) => gap = gap.max(comment),
                    None => return gap,
                },
                // TeX's thin space and mathematics mode, as in the paper's source.
                [b'\\', b',', ..] => gap = self.take(2, gap.max(Gap::Space)),
                [b'$', ..] => gap = self.take(1, gap.max(Gap::Space)),
                _ if is_first && self.skip_prompt() => {}
                _ => match self.character() {
                    Some(('\u{feff}' | '\u{200b}' | '\u{2060}', length)) => self.at += length,
                    Some(('\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{3000}', length)) => {
                        gap = self.take(length, gap.max(Gap::Space));
                        self.line.indent += usize::from(is_first);
                    }
                    _ => return gap,
                },
            }
        }
    }

    /// Skips from a two-byte opening to `close`, and returns what the comment amounts to.
    fn skip_block_comment(&mut self, close: &[u8; 2]) -> Option<Gap> {
        let body = &self.rest()[2..];
        let length = body.windows(2).position(|pair| pair == close)?;
        let spans_lines = body[..length].iter().any(|byte| matches!(byte, b'\n' | b'\r'));
        Some(self.take(length + 4, if spans_lines { Gap::Paragraph } else { Gap::Space }))
    }

    /// Skips `opening`, a number and `closing`, if that is what follows.
    fn skip_numbered(&mut self, opening: &[u8], closing: &[u8]) -> bool {
        let Some(rest) = self.rest().strip_prefix(opening) else { return false };
        let digits = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        let after =
            rest[digits..].iter().position(|&byte| byte != b' ').map_or(rest.len(), |gap| digits + gap);
        digits > 0
            && rest[after..].starts_with(closing)
            && self.take(opening.len() + after + closing.len(), true)
    }

    /// Skips PARI's `%1 =`, which is no comment, or Mathematica's `Out[1]=`.
    fn skip_result_number(&mut self) -> bool {
        self.skip_numbered(b"%", b"=") || self.skip_numbered(b"Out[", b"]=")
    }

    fn skip_prompt(&mut self) -> bool {
        if self.skip_numbered(b"In[", b"]:=") {
            (self.line.prompt, self.line.indent) = (Prompt::First, 0);
            return true;
        }
        let rest = self.rest();
        let prompts: [&[u8]; 10] =
            [b"gap>", b"brk>", b"sage:", b"julia>", b"gp >", b"? ", b"....:", b">>>", b"...", b">"];
        let begins =
            |prompt: &&[u8]| rest.get(..prompt.len()).is_some_and(|it| it.eq_ignore_ascii_case(prompt));
        let Some(prompt) = prompts.into_iter().find(begins) else { return false };
        match prompt {
            b"sage:" => self.sage_prompt = Some(self.at),
            b">>>" => self.after_python_prompt = true,
            b"..." if !self.after_python_prompt => return false,
            // Alone on its line, or before a semicolon, it closes Magma's `<`.
            b">" if matches!(
                rest[1..].iter().find(|&&byte| byte != b' '),
                None | Some(b';' | b'\n' | b'\r')
            ) =>
            {
                return false;
            }
            _ => {}
        }
        let goes_on = matches!(prompt, b">" | b"..." | b"....:");
        (self.line.prompt, self.line.indent) = (if goes_on { Prompt::Further } else { Prompt::First }, 0);
        self.take(prompt.len(), true)
    }

    fn skip_comment(&mut self) {
        let at = self.at;
        self.skip_to_line_end();
        let comment = &self.text[at..self.at];
        if let Some(digits) = number_in_comment(comment, b"order") {
            let start = at + comment.iter().take_while(|byte| !byte.is_ascii_digit()).count();
            self.order_comment = (!self.is_past_heading).then_some((start, start + digits.len()));
            self.is_past_heading = true;
        }
        let Some(value) = number_in_comment(comment, b"degree").and_then(Self::value_of) else { return };
        match self.degree_comments {
            [None, _] => self.degree_comments[0] = Some(Stated { value, at }),
            [Some(first), None] if first.value != value => {
                self.degree_comments[1] = Some(Stated { value, at })
            }
            _ => {}
        }
    }
}

/// The digits of a comment that holds `name`, a number and nothing else.
fn number_in_comment<'a>(comment: &'a [u8], name: &[u8]) -> Option<&'a [u8]> {
    let mut words =
        comment.split(|byte| b"#/%:=,;\" \t\xc2\xa0".contains(byte)).filter(|word| !word.is_empty());
    let (first, digits) = (words.next()?, words.next()?);
    let is_number = first.eq_ignore_ascii_case(name) && digits.iter().all(u8::is_ascii_digit);
    (is_number && words.next().is_none()).then_some(digits)
}

/// Whether `text` begins with what a spreadsheet puts in a broken cell, which is no comment.
fn is_broken_cell(text: &[u8]) -> bool {
    let name = text.iter().skip(1).take_while(|byte| matches!(byte, b'A'..=b'Z' | b'/' | b'0')).count();
    text.starts_with(b"#N/A")
        || text.starts_with(b"#") && name >= 3 && matches!(text.get(1 + name), Some(b'!' | b'?'))
}
