//! Prints how much of the heap our back-ends need beyond the tree, for long input and for deep input.
//!
//! It is a program of its own because counting allocations would slow the timed ones.

use std::alloc::System;
use std::hint::black_box;
use std::io::{self, Write};
use std::process::ExitCode;

use lr_benches::generate::{GENERATORS, Generator};
use lr_benches::parser::Parser;
use lr_benches::table::Table;
use lr_benches::workload::File;
use lr_benches::{Fallible, contest, exit_code};
use peakmem_alloc::{PeakMemAlloc, PeakMemAllocTrait};

#[global_allocator]
static HEAP: PeakMemAlloc<System> = PeakMemAlloc::system();

const BACKENDS: [&str; 2] = ["direct", "table"];
const MEGABYTES: [usize; 2] = [1, 10];
/// Within the default limit on the height of a generated tree.
const DEPTHS: [usize; 2] = [90, 900];

fn main() -> ExitCode {
    exit_code(report(&mut io::stdout()))
}

fn report(out: &mut impl Write) -> Fallible<()> {
    let mut table = Table::new(["Generated input"].into_iter().chain(BACKENDS));
    for Generator { name, language, long, deep } in GENERATORS {
        let long = MEGABYTES.map(|size| File { name: format!("{name}, {size} MB"), text: long(size * 1_000_000) });
        let deep = DEPTHS.map(|depth| File { name: format!("{name}, {depth} deep"), text: deep(depth) });
        for file in long.iter().chain(&deep) {
            let backends = language.parsers().iter().filter(|parser| BACKENDS.contains(&parser.name));
            let cells = backends.map(|&parser| Ok(bytes_beyond_tree(parser, file)?.to_string()));
            table.push(&file.name, cells.collect::<Fallible<Vec<_>>>()?);
        }
    }
    Ok(write!(out, "The peak of the heap during a parse, less the finished tree, in bytes:\n\n{table}")?)
}

fn bytes_beyond_tree(parser: Parser, file: &File) -> Fallible<usize> {
    HEAP.reset_peak_memory();
    let tree = contest::parse_file(parser, file, 1)?;
    let peak = HEAP.get_peak_memory();
    // The allocator tells only peaks since a reset. Freeing the tree takes its count below zero by the tree's size, so
    // a block as large as the first peak makes a second that is the difference.
    HEAP.reset_peak_memory();
    drop(tree);
    black_box(Vec::<u8>::with_capacity(peak));
    Ok(HEAP.get_peak_memory())
}
