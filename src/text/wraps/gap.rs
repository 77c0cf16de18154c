//! The layout of GAP's `Print`, which wraps a permutation with no mark at all.
//!
//! It pads every point to the width of the largest, sorts the cycles, and leaves the last two columns of the
//! screen empty. When a line overflows, it breaks before the cycle that does not fit if that loses at most 16
//! columns more than breaking after a comma would.

/// The longest line on the default screen of 80 columns.
pub(super) const DEFAULT_LINE: usize = 78;
/// The longest line on the narrowest screen that GAP allows, and on the widest.
pub(super) const LINE_RANGE: (usize, usize) = (18, 4094);
/// How many columns GAP gives up to break between cycles.
const PREFERENCE: usize = 16;
/// Longer numbers stick out of their field.
const WIDEST_FIELD: usize = 5;

/// Cycles, from the start of a statement to its end, that `Print` may have laid out.
#[derive(Clone, Copy)]
pub(super) struct Printed {
    field: usize,
    most_digits: usize,
    pub is_padded: bool,
    /// Whether a line ends inside a cycle.
    pub is_wrapped: bool,
    pub widest_line: usize,
    last_line: usize,
    first_cycle: usize,
}

impl Printed {
    /// Measures the first `cycles` cycles of `text`, which begins in this column.
    pub fn measure(text: &[u8], mut column: usize, cycles: usize) -> Option<Self> {
        let mut printed = Self {
            field: 0,
            most_digits: 0,
            is_padded: false,
            is_wrapped: false,
            widest_line: 0,
            last_line: 0,
            first_cycle: 1,
        };
        let (mut spaces, mut digits, mut is_broken, mut closed) = (0, 0, false, 0);
        let mut rest = text.iter();
        while closed < cycles {
            column += 1;
            match *rest.next()? {
                b' ' => spaces += 1,
                b'0'..=b'9' => digits += 1,
                b'(' if spaces == 0 => {}
                b'\n' | b'\r' => {
                    printed.widest_line = printed.widest_line.max(column - 1 - spaces);
                    (printed.is_wrapped, is_broken, column, spaces) = (true, true, 0, 0);
                }
                mark @ (b',' | b')') => {
                    // The padding of a point at the start of a line is not told from indentation.
                    let width = if is_broken { printed.field.max(digits) } else { spaces + digits };
                    if printed.field == 0 {
                        printed.field = width.min(WIDEST_FIELD);
                    }
                    let sticks_out =
                        printed.field == WIDEST_FIELD && width == digits && digits > WIDEST_FIELD;
                    if digits == 0 || width != printed.field && !sticks_out {
                        return None;
                    }
                    printed.most_digits = printed.most_digits.max(digits);
                    printed.is_padded |= digits < width;
                    printed.first_cycle += if closed == 0 { width + 1 } else { 0 };
                    closed += usize::from(mark == b')');
                    (spaces, digits, is_broken) = (0, 0, false);
                }
                _ => return None,
            }
        }
        // A separator that is printed after the last cycle must fit as well.
        printed.first_cycle +=
            if cycles == 1 { rest.take(3).take_while(|byte| b",; ".contains(byte)).count() } else { 0 };
        Some(Self { widest_line: printed.widest_line.max(column), last_line: column, ..printed })
    }

    /// Whether the point that set the width of the fields is not among these cycles.
    pub fn lacks_widest_point(&self) -> bool {
        self.most_digits < self.field
    }

    /// Whether `Print` breaks between these cycles and those `below` when lines hold `line` characters.
    pub fn wraps_before(&self, below: &Self, line: usize) -> bool {
        let slack = PREFERENCE + self.field.max(below.most_digits) + 2;
        self.field == below.field
            && self.last_line + below.first_cycle > line
            && self.last_line + slack >= line
    }
}
