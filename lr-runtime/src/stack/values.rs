//! The stacks of values. A parser has one for each type, so no value carries a tag.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

/// The values of one type, among the symbols on the parser's stack.
#[cfg(feature = "alloc")]
pub struct Values<T>(Vec<T>);

#[cfg(feature = "alloc")]
impl<T> Values<T> {
    pub const EMPTY: Self = Self(Vec::new());

    #[inline(always)]
    pub fn push(&mut self, value: T) {
        self.0.push(value);
    }

    #[inline(always)]
    pub fn pop(&mut self) -> T {
        self.0.pop().unwrap_or_else(|| out_of_step())
    }

    #[inline(always)]
    pub fn top(&mut self) -> &mut T {
        self.0.last_mut().unwrap_or_else(|| out_of_step())
    }
}

/// Lets a grammar that needs an allocator get as far as the error that says so.
#[cfg(not(feature = "alloc"))]
pub type Values<T> = FixedValues<T, 0>;

/// As [`Values`], for `#![stack(…)]`. The limit on depth keeps their number within `N`.
pub struct FixedValues<T, const N: usize> {
    slots: [Option<T>; N],
    len: usize,
}

impl<T, const N: usize> FixedValues<T, N> {
    pub const EMPTY: Self = Self { slots: [const { None }; N], len: 0 };

    #[inline]
    pub fn push(&mut self, value: T) {
        *self.slots.get_mut(self.len).unwrap_or_else(|| out_of_step()) = Some(value);
        self.len += 1;
    }

    #[inline]
    pub fn pop(&mut self) -> T {
        self.len = self.len.wrapping_sub(1);
        self.slots.get_mut(self.len).and_then(Option::take).unwrap_or_else(|| out_of_step())
    }
}

#[cold]
fn out_of_step() -> ! {
    panic!("the values are out of step with the automaton")
}

/// A list of one element. One that will grow gets the room that the first `push` would give it.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn new_list<T>(first: T, will_grow: bool) -> Vec<T> {
    const FIRST_CAPACITY: usize = 4;
    if will_grow { append(Vec::with_capacity(FIRST_CAPACITY), first) } else { alloc::vec![first] }
}

#[cfg(feature = "alloc")]
#[inline(always)]
pub fn append<T>(mut list: Vec<T>, element: T) -> Vec<T> {
    list.push(element);
    list
}
