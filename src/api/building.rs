//! When a group's structure is built, extended, or handed to a new group.

use std::sync::{OnceLock, PoisonError};

use super::{Answers, Group, Method};
use crate::construct::{Certainty, DirectProduct, Plan};
use crate::control::{Control, Limits, cached};
use crate::error::Result;
use crate::perm::Perm;
use crate::perm::big::Decimal;

/// If members were uniform and independent, an incomplete chain would let this many pass in a row with a chance
/// of 2^-41 at most, and all rounds together with 2^-40.
const PASSES_FOR_RANDOM_METHOD: usize = 41;
/// A chain that meets a promised order gets this many more chances to show that the promise is too small.
const PASSES_FOR_PROMISE: usize = 12;
/// Orders longer than this are cut short in messages.
const DIGITS_IN_MESSAGES: usize = 60;

/// A caller's word for the order of the group of the first `generators` generators.
pub(super) struct Promise {
    pub order: Decimal,
    pub generators: usize,
}

pub(super) struct Built {
    structure: DirectProduct,
    /// How many of the group's generators it covers.
    generators: usize,
    /// False if its choices depend on history: on generators that came after a query, or on lack of memory.
    is_reproducible: bool,
    relies_on_promise: bool,
}

impl Group {
    /// For answers that depend on the group alone, such as order and membership.
    #[inline]
    pub(super) fn structure(&self) -> Result<&DirectProduct> {
        Ok(&self.built_under(&self.limits)?.structure)
    }

    /// For answers that involve a choice, such as a base or a witness. It is what the generators and options
    /// give when no question is asked before the last of them.
    pub(super) fn reproducible_structure(&self) -> Result<&DirectProduct> {
        self.reproducible_structure_under(&self.limits)
    }

    /// The same for the second group of a call: what must be built is built under the first one's `limits`.
    pub(super) fn reproducible_structure_under(&self, limits: &Limits) -> Result<&DirectProduct> {
        let outdated = || self.outdated.lock().unwrap_or_else(PoisonError::into_inner).is_some();
        if self.built.get().map_or_else(outdated, |built| !built.is_reproducible) {
            return cached(&self.answers.canonical, || {
                Ok(self.build_afresh(self.plan(), &limits.control())?.structure)
            });
        }
        let built = self.built_under(limits)?;
        // Memory may have been short, or another thread may have extended it since the test above.
        if built.is_reproducible { Ok(&built.structure) } else { self.reproducible_structure_under(limits) }
    }

    /// How sure the structure is.
    pub(super) fn certainty(&self) -> Result<Certainty> {
        self.certainty_under(&self.limits)
    }

    pub(super) fn certainty_under(&self, limits: &Limits) -> Result<Certainty> {
        Ok(self.inherited.max(match (self.built_under(limits)?.relies_on_promise, self.method) {
            (_, Method::Random) => Certainty::Probable,
            (true, _) => Certainty::KnownOrder,
            (false, _) => Certainty::Proved,
        }))
    }

    pub(super) fn plan(&self) -> Plan<'static> {
        let mut plan = Plan::new(self.seed);
        plan.unproved_passes = (self.method == Method::Random).then_some(PASSES_FOR_RANDOM_METHOD);
        plan
    }

    /// A new group on `degree` points, whose structure `make` works out from this one's. The call is under this
    /// group's interrupt flag and callback. Its memory counts against the new group, which has the same limit.
    pub(super) fn derive(
        &self,
        degree: u32,
        make: impl FnOnce(&DirectProduct, &Control) -> Result<DirectProduct>,
    ) -> Result<Self> {
        let (parent, certainty) = (self.reproducible_structure()?, self.certainty()?);
        let mut child = self.with_same_options(degree)?;
        let ctl = self.limits.control_charging(&child.limits.budget);
        let structure = make(parent, &ctl)?;
        child.generators = structure.generators(&ctl)?;
        child.built = OnceLock::from(Built {
            structure,
            generators: child.generators.len(),
            is_reproducible: true,
            relies_on_promise: false,
        });
        child.method = if self.method == Method::Random { Method::Random } else { Method::Auto };
        child.inherited = certainty;
        Ok(child)
    }

    /// An independent copy, with the same generators and options but no progress callback.
    pub fn try_clone(&self) -> Result<Self> {
        let mut copy = self.with_same_options(self.degree)?;
        let ctl = self.limits.control_charging(&copy.limits.budget);
        copy.generators = ctl.try_collect(self.generators.iter().map(|perm| {
            ctl.tick(perm.moves().len())?;
            perm.try_clone(&ctl)
        }))?;
        copy.base_prefix = ctl.copy(&self.base_prefix)?;
        copy.table = self.table.as_ref().map(|table| table.try_clone(&ctl)).transpose()?;
        if let Some(Promise { order, generators }) = &self.promise {
            copy.promise = Some(Promise {
                order: Decimal::parse("the order", order.as_str(), &ctl)?,
                generators: *generators,
            });
        }
        if let Some(built) = self.built.get() {
            let structure =
                DirectProduct::from_factors(&ctl.collect(built.structure.factors().cloned())?, &ctl)?;
            copy.built = OnceLock::from(Built { structure, ..*built });
        }
        (copy.method, copy.inherited) = (self.method, self.inherited);
        Ok(copy)
    }

    /// An empty group with this one's seed, memory limit, threads and word effort.
    pub(super) fn with_same_options(&self, degree: u32) -> Result<Self> {
        let limits = Limits { threads: self.limits.threads, ..Limits::new(self.limits.budget.limit())? };
        Ok(Self { seed: self.seed, word_effort: self.word_effort, ..Self::with_limits(degree, limits)? })
    }

    /// Forgets all that was worked out.
    pub(super) fn start_over(&mut self) {
        (self.built, self.outdated, self.answers) = (OnceLock::new(), None.into(), Answers::default());
    }

    #[inline]
    fn built_under(&self, limits: &Limits) -> Result<&Built> {
        self.built.get().map_or_else(|| self.build(limits), Ok)
    }

    #[cold]
    fn build(&self, limits: &Limits) -> Result<&Built> {
        // A panic leaves the outdated structure whole, since extending changes it only at the very end.
        let mut outdated = self.outdated.lock().unwrap_or_else(PoisonError::into_inner);
        let ctl = limits.control();
        cached(&self.built, || match self.bring_up_to_date(&mut outdated, self.plan(), &ctl) {
            Err(error) if error.is_lack_of_memory() => {
                *outdated = None;
                Ok(Built { is_reproducible: false, ..self.build_afresh(self.plan().lean(), &ctl)? })
            }
            built => built,
        })
    }

    fn bring_up_to_date(&self, outdated: &mut Option<Built>, plan: Plan, ctl: &Control) -> Result<Built> {
        if let Some(old) = outdated {
            let new = &self.generators[old.generators..];
            if !old.relies_on_promise {
                old.structure.extend(new, &plan, ctl)?;
            } else if !contains_all(&old.structure, new, ctl)? {
                *outdated = None;
            }
        }
        match outdated.take() {
            Some(old) => Ok(Built { generators: self.generators.len(), is_reproducible: false, ..old }),
            None => self.build_afresh(plan, ctl),
        }
    }

    fn build_afresh(&self, plan: Plan, ctl: &Control) -> Result<Built> {
        let promised = self
            .promise
            .as_ref()
            .map(|promise| self.build_on_promise(promise, plan, ctl))
            .transpose()?
            .flatten();
        let relies_on_promise = promised.is_some();
        let structure = promised.map_or_else(|| DirectProduct::build(&self.generators, &plan, ctl), Ok)?;
        Ok(Built { structure, generators: self.generators.len(), is_reproducible: true, relies_on_promise })
    }

    /// `None` if a later generator has enlarged the group, which ends the promise.
    fn build_on_promise(
        &self,
        promise: &Promise,
        plan: Plan,
        ctl: &Control,
    ) -> Result<Option<DirectProduct>> {
        let (covered, later) = self.generators.split_at(promise.generators);
        let build = |unproved_passes| {
            let mut plan = plan;
            plan.unproved_passes = unproved_passes;
            let structure = DirectProduct::build(covered, &plan, ctl)?;
            Ok::<_, crate::Error>((Decimal::of_order(&structure.order(ctl)?, ctl)?, structure))
        };
        let promised = promise.order.as_str();
        // Only a proof may call a promise wrong.
        let on_trust = Some(build(Some(PASSES_FOR_PROMISE))?).filter(|(order, _)| order.as_str() == promised);
        let (order, structure) = on_trust.map_or_else(|| build(None), Ok)?;
        if !contains_all(&structure, later, ctl)? {
            return Ok(None);
        }
        if order.as_str() != promised {
            let cut = |text: &str| if text.len() > DIGITS_IN_MESSAGES { "..." } else { "" };
            let order = order.as_str();
            fail!(
                WrongOrder,
                "the known order {promised:.DIGITS_IN_MESSAGES$}{} is wrong: the order is {order:.DIGITS_IN_MESSAGES$}{}",
                cut(promised),
                cut(order)
            );
        }
        Ok(Some(structure))
    }
}

pub(super) fn contains_all(structure: &DirectProduct, perms: &[Perm], ctl: &Control) -> Result<bool> {
    for perm in perms {
        if !structure.contains_perm(perm, ctl)? {
            return Ok(false);
        }
    }
    Ok(true)
}
