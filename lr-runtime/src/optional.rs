//! State that only some grammars need. The others name `()` in its place, and so pay nothing for it.

pub trait Optional<T>: Default {
    fn get(&mut self) -> Option<&mut T>;
}

impl<T> Optional<T> for () {
    #[inline(always)]
    fn get(&mut self) -> Option<&mut T> {
        None
    }
}

#[derive(Clone, Default)]
pub struct Present<T>(T);

impl<T: Default> Optional<T> for Present<T> {
    #[inline(always)]
    fn get(&mut self) -> Option<&mut T> {
        Some(&mut self.0)
    }
}
