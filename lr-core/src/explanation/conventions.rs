//! How tightly most languages bind their operators. It only makes proposed precedence lines a good first guess.

use crate::Associativity;

/// The customary levels, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// The last word of a form such as `let … in E`, which reaches as far as it can.
    Clause,
    Sequence,
    Assignment,
    Conditional,
    Arrow,
    Or,
    And,
    Not,
    Comparison,
    BitOr,
    BitAnd,
    Shift,
    Sum,
    Product,
    Unknown,
    Prefix,
    Power,
    /// Operands with no token between them.
    Adjacent,
    Postfix,
}

const SPELLINGS: [(Rank, &str); 14] = [
    (Rank::Sequence, ", ; comma"),
    (Rank::Assignment, "= := += -= *= /= %= <- assign"),
    (Rank::Conditional, "?"),
    (Rank::Arrow, "-> => :: arrow"),
    (Rank::Or, "|| or"),
    (Rank::And, "&& and"),
    (Rank::Not, "not"),
    (Rank::Comparison, "== != <> ~= < <= > >= eq ne lt le gt ge"),
    (Rank::BitOr, "|"),
    (Rank::BitAnd, "&"),
    (Rank::Shift, "<< >>"),
    (Rank::Sum, "+ - plus minus add sub"),
    (Rank::Product, "* / % // times star slash mul div divide mod"),
    (Rank::Power, "^ ** pow power"),
];

impl Rank {
    /// The rank of a terminal as it is written, with or without quotes.
    pub fn of(written: &str) -> Option<Self> {
        let spelling = written.trim_matches(['"', '\'']);
        let lists = |list: &str| list.split(' ').any(|known| known.eq_ignore_ascii_case(spelling));
        SPELLINGS.iter().find(|(_, list)| lists(list)).map(|&(rank, _)| rank)
    }

    pub fn associativity(self) -> Associativity {
        match self {
            Self::Clause | Self::Assignment | Self::Conditional | Self::Arrow => Associativity::Right,
            Self::Not | Self::Prefix | Self::Power => Associativity::Right,
            _ => Associativity::Left,
        }
    }
}
