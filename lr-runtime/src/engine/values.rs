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
        self.0.pop().unwrap_or_else(|| underflow())
    }

    #[inline(always)]
    pub fn top(&mut self) -> &mut T {
        self.0.last_mut().unwrap_or_else(|| underflow())
    }
}

#[cfg(feature = "alloc")]
#[cold]
fn underflow() -> ! {
    unreachable!("the automaton reduces only symbols that it has pushed")
}

/// A list with room to grow, as the first `push` would make it.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn new_list<T>(first: T) -> Vec<T> {
    append(Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 }), first)
}

#[cfg(feature = "alloc")]
#[inline(always)]
pub fn append<T>(mut list: Vec<T>, element: T) -> Vec<T> {
    list.push(element);
    list
}
