//! Collects patterns and starts, and runs the pipeline over them.

use super::alphabet::Alphabet;
use super::limits::{Budget, Refusal};
use super::nfa::Nfa;
use super::{Dfa, DfaError, Encoding, Pattern, PatternId, Presence, StartId, hidden, minimize, subset};

/// Builds a [`Dfa`].
#[derive(Clone, Debug)]
pub struct DfaBuilder {
    encoding: Encoding,
    patterns: Vec<Pattern>,
    /// Each is sorted and lists a pattern at most once.
    starts: Vec<Vec<(PatternId, Presence)>>,
}

impl DfaBuilder {
    /// A builder without patterns or starts.
    pub fn new(encoding: Encoding) -> Self {
        Self { encoding, patterns: Vec::new(), starts: Vec::new() }
    }

    /// Adds a pattern, which matches only from the starts that list it. The order of these calls settles ties.
    pub fn pattern(&mut self, pattern: Pattern) -> PatternId {
        self.patterns.push(pattern);
        PatternId::new(self.patterns.len() - 1)
    }

    /// Adds a set of patterns that are live together. Their order does not matter, and one that is listed with both
    /// presences is firm.
    pub fn start(&mut self, patterns: &[(PatternId, Presence)]) -> StartId {
        let mut patterns = patterns.to_vec();
        patterns.sort_by_key(|&(pattern, presence)| (pattern, presence != Presence::Firm));
        patterns.dedup_by_key(|(pattern, _)| *pattern);
        self.starts.push(patterns);
        StartId::new(self.starts.len() - 1)
    }

    /// Builds one automaton for all starts.
    ///
    /// # Errors
    ///
    /// If a [limit](super#limits) is reached, a pattern has another encoding than the builder, or a start lists a
    /// pattern that the builder does not have.
    pub fn build(self) -> Result<Dfa, DfaError> {
        self.check()?;
        let mut budget = Budget::default();
        let nfa = Nfa::new(&self.patterns, &self.starts)?;
        let alphabet =
            Alphabet::new(&nfa.sets, self.encoding, &mut budget).map_err(|refusal| nfa.blame_largest(refusal))?;
        let (automaton, merged_classes) = minimize::minimize(subset::determinize(&nfa, &alphabet, &mut budget)?);

        let mut class_ranges = alphabet.ranges;
        for (_, class) in &mut class_ranges {
            *class = merged_classes[class.index()];
        }
        class_ranges.dedup_by_key(|(_, class)| *class);

        let mut dfa = Dfa::new(self.encoding, automaton, class_ranges, &self.patterns, nfa.aheads);
        dfa.hidden = hidden::find(&dfa, &self.patterns, &self.starts);
        Ok(dfa)
    }

    fn check(&self) -> Result<(), DfaError> {
        if let Some(index) = self.patterns.iter().position(|pattern| pattern.encoding != self.encoding) {
            return Err(DfaError { refusal: Refusal::OtherEncoding, pattern: Some(PatternId::new(index)) });
        }
        if self.starts.iter().flatten().any(|(pattern, _)| pattern.index() >= self.patterns.len()) {
            return Err(DfaError { refusal: Refusal::ForeignPattern, pattern: None });
        }
        Ok(())
    }
}
