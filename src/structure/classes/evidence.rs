//! Which samples are worth a search for a conjugating element. It can change the time taken, and no answer.
//!
//! A sample costs far less than a search. Each source of samples hits the known classes at a known rate, so more hits
//! on one value of the invariant than its classes account for point to an unknown class. Page's cumulative sum test
//! watches for that. Its false alarms never cease, so every class is found in the end.

/// The log-likelihood ratio at which a sample is searched for.
const THRESHOLD: f64 = 2.5;
/// Nothing is searched for until each class could expect this many hits, and none had a new invariant.
const QUIET_TIME: f64 = 1.5;

#[derive(Clone, Copy)]
pub(super) enum Source {
    /// The whole group. It hits a class in proportion to its size.
    Group,
    /// The centralizer of a random class. It hits all classes about equally often.
    Centralizer,
}

/// For each source, the samples so far: a count for the group, and the hits expected on one class for centralizers.
pub(super) type Clocks = [f64; 2];

/// The evidence for one more rational class with one value of the invariant.
pub(super) struct Evidence {
    rational_classes: f64,
    /// For each source, the hits that the known classes get in a unit of its clock.
    rates: [f64; 2],
    sums: [f64; 2],
    last_hits: Clocks,
}

impl Evidence {
    pub fn new(now: Clocks) -> Self {
        Self { rational_classes: 0.0, rates: [0.0; 2], sums: [0.0; 2], last_hits: now }
    }

    /// Notes a new class, whose centralizer has this order if it is below 2^128.
    pub fn add_class(&mut self, centralizer_order: Option<u128>, is_first_of_rational_class: bool) {
        self.rational_classes += f64::from(is_first_of_rational_class);
        self.rates[Source::Group as usize] += centralizer_order.map_or(0.0, |order| 1.0 / order as f64);
        self.rates[Source::Centralizer as usize] += 1.0;
        // Where there was one more class, there are often several.
        self.sums = [if self.rates[Source::Centralizer as usize] > 1.0 { THRESHOLD / 2.0 } else { 0.0 }; 2];
    }

    /// Notes a hit, and returns whether to search for it. `last_discovery` is when the invariant last had a new value.
    pub fn hit(&mut self, source: Source, now: Clocks, last_discovery: Clocks) -> bool {
        let source = source as usize;
        let elapsed = now[source] - std::mem::replace(&mut self.last_hits[source], now[source]);
        // This is close to ln(1 + 1/r), and the same on every platform.
        let weight = 1.0 / (self.rational_classes + 0.5);
        let sum = &mut self.sums[source];
        *sum = (*sum - elapsed * self.rates[source] / self.rational_classes).max(0.0) + weight;
        let quiet = now[Source::Centralizer as usize] - last_discovery[Source::Centralizer as usize];
        let is_alarm = *sum > THRESHOLD && quiet > QUIET_TIME;
        if is_alarm {
            // A hit on a known class speaks against another.
            *sum -= 2.0 * weight;
        }
        is_alarm
    }
}
