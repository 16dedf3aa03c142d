//! The levels of indentation. They form a tree that only grows, so that one id names all the blocks that are open.

use core::cmp::Ordering;

use crate::token::LevelId;

/// As in Python.
const TAB_COLUMNS: u32 = 8;
const FORM_FEED: u8 = 0x0c;

/// Without an allocator nothing comes back to an earlier place, so the levels are a stack, of this size.
#[cfg(not(feature = "alloc"))]
const MAX_LEVELS: usize = 32;

/// The indentation of a line, measured with two widths of a tab. Where they disagree, it is a fault.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Width {
    pub(super) columns: u32,
    characters: u32,
}

impl Width {
    /// Also returns where the indentation ends.
    #[inline(always)]
    pub(super) fn measure(text: &[u8], start: usize) -> (Self, usize) {
        let mut end = start;
        while let Some(&word) = text.get(end..).and_then(<[u8]>::first_chunk) {
            let spaces = (u64::from_le_bytes(word) ^ u64::from_le_bytes([b' '; 8])).trailing_zeros() / u8::BITS;
            end += spaces as usize;
            if spaces < 8 {
                break;
            }
        }
        let spaces = u32::try_from(end - start).unwrap_or(u32::MAX);
        let mut width = Self { columns: spaces, characters: spaces };
        loop {
            let columns = match text.get(end) {
                Some(b' ') => 1,
                Some(b'\t') => TAB_COLUMNS - width.columns % TAB_COLUMNS,
                Some(&FORM_FEED) => 0,
                _ => return (width, end),
            };
            width = match columns {
                0 => Self::default(),
                _ => Self {
                    columns: width.columns.saturating_add(columns),
                    characters: width.characters.saturating_add(1),
                },
            };
            end += 1;
        }
    }

    #[inline(always)]
    pub(super) fn less(self, spaces: u8) -> Self {
        let less = |width: u32| width.saturating_sub(spaces.into());
        Self { columns: less(self.columns), characters: less(self.characters) }
    }

    #[inline]
    pub(super) fn compare(self, other: Self) -> Option<Ordering> {
        Some(self.columns.cmp(&other.columns)).filter(|&order| order == self.characters.cmp(&other.characters))
    }
}

/// All but the first are made by recovery.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "recovery needs an allocator"))]
pub(super) enum Kind {
    #[default]
    Block,
    /// The parser has not seen it begin, or has seen it end.
    Silent,
    /// It is not indented, and holds one line: that which was looked for from this offset on.
    Inserted { offset: u32 },
    /// It holds all lines that are indented further than its parent's, up to its own width.
    Lenient,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Level {
    pub(super) parent: LevelId,
    pub(super) width: Width,
    /// Those of the parent.
    pub(super) outer_columns: u32,
    pub(super) kind: Kind,
    /// The block that was last opened inside it, which the next one is likely to equal.
    #[cfg(feature = "alloc")]
    last_child: LevelId,
}

/// A grammar without layout has `()` in place of this.
#[derive(Clone, Default)]
pub struct Levels {
    /// By `LevelId`. Empty until the first block.
    #[cfg(feature = "alloc")]
    levels: alloc::vec::Vec<Level>,
    #[cfg(not(feature = "alloc"))]
    levels: [Level; MAX_LEVELS],
}

impl Levels {
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.levels.len()
    }

    #[inline(always)]
    pub(super) fn get(&self, id: LevelId) -> Level {
        self.levels.get(id.0 as usize).copied().unwrap_or_default()
    }

    /// Whether a line of this width surely goes on in the same block.
    #[inline(always)]
    pub(super) fn is_plainly_at(&self, id: LevelId, width: Width) -> bool {
        let level = self.get(id);
        level.width == width && level.kind == Kind::Block
    }

    /// `None` if there is no room.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn open(&mut self, parent: LevelId, width: Width, kind: Kind) -> Option<LevelId> {
        let outer = self.get(parent);
        let known = self.get(outer.last_child);
        if outer.last_child != LevelId::default() && (known.width, known.kind) == (width, kind) {
            return Some(outer.last_child);
        }
        if self.levels.is_empty() {
            self.levels.push(outer);
        }
        let id = LevelId(self.levels.len().try_into().ok()?);
        self.levels.push(Level {
            parent,
            width,
            outer_columns: outer.width.columns,
            kind,
            last_child: LevelId::default(),
        });
        self.levels[parent.0 as usize].last_child = id;
        Some(id)
    }

    #[cfg(not(feature = "alloc"))]
    #[inline]
    pub(super) fn open(&mut self, parent: LevelId, width: Width, kind: Kind) -> Option<LevelId> {
        let (id, outer_columns) = (LevelId(parent.0 + 1), self.get(parent).width.columns);
        *self.levels.get_mut(id.0 as usize)? = Level { parent, width, outer_columns, kind };
        Some(id)
    }

    /// The blocks that are open at `innermost`, with another kind for `block`, which is among them.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn change(&mut self, innermost: LevelId, block: LevelId, kind: Kind) -> Option<LevelId> {
        let inner = core::iter::successors(Some(innermost), |&id| Some(self.get(id).parent));
        let inner: alloc::vec::Vec<Level> = inner.take_while(|&id| id > block).map(|id| self.get(id)).collect();
        let Level { parent, width, kind: old, .. } = self.get(block);
        let changed = self.open(parent, width, if old == Kind::Silent { old } else { kind })?;
        inner.iter().rev().try_fold(changed, |parent, level| self.open(parent, level.width, level.kind))
    }

    /// Nothing goes on after a fault.
    #[cfg(not(feature = "alloc"))]
    #[inline]
    pub(super) fn change(&mut self, _: LevelId, _: LevelId, _: Kind) -> Option<LevelId> {
        None
    }
}
