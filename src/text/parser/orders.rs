//! The order that a text states for its group. It is kept to be checked, and proves nothing.

use super::Parser;
use crate::control::List;
use crate::error::Result;
use crate::perm::Order;
use crate::perm::big::Decimal;
use crate::text::draft::StatedOrder;
use crate::text::lexer::{Gap, Kind};

impl Parser<'_> {
    /// Whether the current token is a whole number with no fraction or exponent, as a rounded order has.
    pub(super) fn sees_exact_number(&self) -> bool {
        let next = self.peek();
        self.sees_phrase("N")
            && self.text(self.token).iter().all(u8::is_ascii_digit)
            && (next.gap > Gap::Nothing || !matches!(next.kind, Kind::Word | Kind::Mark(b'.')))
    }

    /// Takes a number, or a product of powers as Magma prints a large order, and keeps it as the stated order.
    pub(super) fn state_order(&mut self) -> Result<()> {
        let first = self.token;
        if !self.sees_exact_number() {
            return Err(self.unexpected(format_args!("the order, in digits")));
        }
        if !self.sees_phrase("N *|^") {
            self.advance();
            return self.keep_order(self.ctl.copy(self.text(first))?, first.at);
        }
        let mut order = Order::one(self.ctl);
        loop {
            let base = self.number()?;
            let exponent = if self.eat(b'^') { self.number()?.value } else { 1 };
            // A group on n points has no prime past n, and the text takes a byte or more for each point.
            let points = self.source.bytes().len().max(1 << 12);
            if base.value == 0
                || base.value.max(exponent) as usize > points
                || order.bits() > 32.0 * points as f64
            {
                refuse!(self.source, base.at, "the generators of this text cannot give this order");
            }
            if exponent > 0 {
                order.multiply(&Order::product([base.value as usize], self.ctl)?, exponent.into())?;
            }
            self.ctl.tick(1 << 10)?;
            if !self.eat(b'*') {
                break;
            }
        }
        self.keep_order(self.ctl.copy(Decimal::of_order(&order, self.ctl)?.as_str().as_bytes())?, first.at)
    }

    pub(super) fn keep_order(&mut self, digits: List<u8>, at: usize) -> Result<()> {
        let order = StatedOrder { digits, at };
        match &self.draft.clues.order {
            _ if order.decimal().is_empty() => refuse!(self.source, at, "no group has order 0"),
            Some(other) if other.decimal() != order.decimal() => {
                refuse!(
                    self.source,
                    at,
                    "this order is not the one that line {} gives",
                    self.source.locate(other.at).0
                )
            }
            _ => self.draft.clues.order = Some(order),
        }
        Ok(())
    }
}
