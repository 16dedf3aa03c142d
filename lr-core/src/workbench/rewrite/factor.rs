//! Left factoring, as in Aho, Lam, Sethi and Ullman, "Compilers" (2006), algorithm 4.21.

use super::{Alternative, RewriteTooLarge, Rewriting, Role, grouped};
use crate::{RuleId, Symbol};

impl Rewriting<'_> {
    /// Afterwards no two alternatives of a rule start with the same symbol. It adds no left recursion.
    ///
    /// # Errors
    ///
    /// If that takes too many symbols.
    pub fn left_factor(&mut self) -> Result<(), RewriteTooLarge> {
        // The rules that this adds get their turn too.
        let mut next = 0;
        while next < self.rules.len() {
            let rule = RuleId::new(next);
            let groups = grouped(self.take(rule), |alternative| alternative.first().copied());
            let factored = groups.into_iter().map(|group| self.factor(rule, group)).collect::<Result<_, _>>()?;
            self.set(rule, factored);
            next += 1;
        }
        Ok(())
    }

    /// One alternative in place of several: their longest common prefix, and a new rule for the rest.
    pub(super) fn factor(&mut self, rule: RuleId, mut group: Vec<Alternative>) -> Result<Alternative, RewriteTooLarge> {
        if group.len() == 1 {
            return Ok(group.remove(0));
        }
        let is_shared = |place: &usize| group.iter().all(|other| other.get(*place) == Some(&group[0][*place]));
        let length = (0..group[0].len()).take_while(is_shared).count();
        let mut rests: Vec<Alternative> =
            group.iter().map(|alternative| self.join(&alternative[length..], &[])).collect::<Result<_, _>>()?;
        // A parser that tries alternatives in order must come to the empty one last.
        rests.sort_by_key(Vec::is_empty);
        let rest = self.add_rule(rule, if length == 0 { Role::Head } else { Role::Rest }, rests);
        self.join(&group[0][..length], &[Symbol::Rule(rest)])
    }
}
