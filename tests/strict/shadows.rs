//! Items that take the names which generated code might be tempted to use.

#![allow(unused, non_camel_case_types, non_upper_case_globals, reason = "these only take up names")]

macro_rules! structs {
    ($($name:ident)*) => { $(pub struct $name;)* };
}
structs!(Result Option Vec Box String Some None Ok Err Error Span Parser Push PhantomData Infallible Formatter);
structs!(Default From Into FromStr Clone Copy Debug PartialEq Sized Send Fn FnMut FnOnce Iterator IntoIterator);
structs!(bool char str u8 u16 u32 u64 usize);
// A local of the same name would be read as a pattern that matches these.
structs!(state stack input token value values frames depth span text terminal production node visitor other f);

pub mod core {}
pub mod std {}
pub mod alloc {}
pub mod lr_runtime {}
pub fn drop() {}

macro_rules! useless_macros {
    ($($name:ident)*) => { $(macro_rules! $name { () => {}; })* };
}
useless_macros!(vec unreachable matches write stringify concat debug_assert compile_error);
