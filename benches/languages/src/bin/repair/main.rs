//! Damages real files, and reports what `recover_tree` makes of them, beside tree-sitter.
//!
//! usage: repair CORPUS [LANGUAGE…] [damage] [typing] [noise] [time]
//!
//! `LR_COPIES` sets the number of copies, and `LR_SHOW` prints each that loses the author's tree or a statement.

mod damage;
mod language;
mod statements;

use std::collections::BTreeMap;
use std::env;
use std::hint::black_box;
use std::path::Path;
use std::time::{Duration, Instant};

use fastrand::Rng;
use languages::Fallible;
use languages::corpus::{self, File};
use languages::table::Table;
use languages::times::percentile;
use lr_runtime::tree::NodeKind;

use self::damage::{Damage, Damaged};
use self::language::{LANGUAGES, Language, Node, Outline};

const PARTS: [&str; 4] = ["damage", "typing", "noise", "time"];
const SEED: u64 = 1987;
/// Larger files would only make the run long.
const LARGEST_FILE: usize = 100_000;
/// tree-sitter reads every so many copies, since it takes ten times as long.
const PEER_SHARE: usize = 4;
const TIMED_LINES: usize = 10_000;
const TIMED_COPIES: usize = 40;
/// Every prefix is tried of so many files, which have at most so many bytes.
const TYPED_FILES: usize = 10;
const LARGEST_TYPED_FILE: usize = 2_500;

#[derive(Default)]
struct Tally {
    copies: usize,
    restored: usize,
    errors: usize,
}

impl Tally {
    fn add(&mut self, is_restored: bool, errors: usize) {
        *self = Self {
            copies: self.copies + 1,
            restored: self.restored + usize::from(is_restored),
            errors: self.errors + errors,
        };
    }

    fn cells(&self) -> [String; 3] {
        [
            self.copies.to_string(),
            share([self.restored, self.copies]),
            format!("{:.3}", self.errors as f64 / self.copies as f64),
        ]
    }
}

fn share([part, all]: [usize; 2]) -> String {
    format!("{:.2}%", 100.0 * part as f64 / all as f64)
}

struct Bench<'a> {
    language: &'a Language,
    files: Vec<(File, Outline)>,
    peer: tree_sitter::Parser,
    random: Rng,
}

fn main() -> Fallible<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let (root, chosen) =
        arguments.split_first().ok_or("usage: repair CORPUS [LANGUAGE…] [damage] [typing] [noise] [time]")?;
    let copies = env::var("LR_COPIES").map_or(Ok(3_000), |copies| copies.parse())?;
    let is_chosen = |name: &str, among: &[&str]| {
        chosen.iter().any(|word| word == name) || !chosen.iter().any(|word| among.contains(&word.as_str()))
    };
    for language in LANGUAGES.iter().filter(|language| is_chosen(language.name, &LANGUAGES.map(|it| it.name))) {
        let files = corpus::read(&Path::new(root).join(language.name), language.extensions)?;
        let files = files.into_iter().filter(|file| file.text.len() <= LARGEST_FILE).filter_map(|file| {
            let outline = (language.recover)(&file.text);
            (outline.errors.is_empty() && outline.tokens().any(|token| token.kind == NodeKind::Literal))
                .then_some((file, outline))
        });
        let mut bench =
            Bench { language, files: files.collect(), peer: tree_sitter::Parser::new(), random: Rng::with_seed(SEED) };
        bench.peer.set_language(&(language.tree_sitter)())?;
        println!("## {}, {} files\n", language.name, bench.files.len());
        for part in PARTS.into_iter().filter(|part| is_chosen(part, &PARTS)) {
            match part {
                "damage" => bench.damage(copies)?,
                "typing" => bench.type_in()?,
                "noise" => bench.garble(copies)?,
                _ => bench.time()?,
            }
        }
    }
    Ok(())
}

/// A copy of a valid text that is not valid, and its tree.
fn damaged(
    language: &Language,
    damage: Damage,
    (text, outline): (&str, &Outline),
    random: &mut Rng,
) -> Option<(Damaged, Outline)> {
    // A quote is a part of its string: without it, the tokens after it are text.
    let is_mark = |token: &&Node| token.kind == NodeKind::Literal && !token.name.contains(['"', '\'', '`']);
    let literals: Vec<_> = outline.tokens().filter(is_mark).collect();
    let (token, other) = (random.choice(&literals)?, random.choice(&literals)?);
    let damaged = damage.apply(text, token.range.clone(), other.name);
    let outline = (language.recover)(&damaged.text);
    (!outline.errors.is_empty()).then_some((damaged, outline))
}

impl Bench<'_> {
    fn damage(&mut self, copies: usize) -> Fallible<()> {
        let mut table =
            Table::new(["Token", "Copies", "The author's tree", "Errors", "Statements kept", "By tree-sitter"]);
        let mut by_token = BTreeMap::<&str, Tally>::new();
        for (damage, copies) in
            [(Damage::Deleted, copies), (Damage::Doubled, copies / 3), (Damage::Replaced, copies / 3)]
        {
            let (mut tally, mut kept) = (Tally::default(), [[0; 2]; 2]);
            while tally.copies < copies {
                let (file, original) = &self.files[self.random.usize(..self.files.len())];
                let Some((damaged, outline)) = damaged(self.language, damage, (&file.text, original), &mut self.random)
                else {
                    continue;
                };
                if !outline.spells(&damaged.text) {
                    return Err(format!(
                        "{}: {damage:?} at {:?}, the leaves do not spell the text",
                        file.name, damaged.old
                    )
                    .into());
                }
                let is_restored = outline.structure(&damaged.text).eq(original.structure(&file.text));
                tally.add(is_restored, outline.errors.len());
                let token = &file.text[damaged.old.clone()];
                if damage == Damage::Deleted {
                    by_token.entry(token).or_default().add(is_restored, outline.errors.len());
                }
                if !is_restored && env::var_os("LR_SHOW").is_some() {
                    let line = file.text[..damaged.old.start].matches('\n').count();
                    let (shown, errors) = (damaged.text.lines().nth(line).unwrap_or_default(), outline.errors.len());
                    println!(
                        "{damage:?} `{token}` {}:{}, {errors} errors\n{shown}\n{}\n",
                        file.name,
                        line + 1,
                        outline.errors[0].render(&damaged.text)
                    );
                }
                if tally.copies % PEER_SHARE == 0 {
                    let ours = [original, &outline].map(|outline| statements::ours(self.language, outline));
                    let theirs = [&file.text, &damaged.text].map(|text| {
                        self.peer.parse(text, None).as_ref().map(statements::tree_sitters).unwrap_or_default()
                    });
                    for (parser, (sums, [before, after])) in
                        ["lr", "tree-sitter"].iter().zip(kept.iter_mut().zip([ours, theirs]))
                    {
                        let [intact, all] = statements::kept(&before, after, &damaged);
                        if intact < all && env::var_os("LR_SHOW").is_some() {
                            let line = file.text[..damaged.old.start].matches('\n').count() + 1;
                            println!(
                                "{parser} loses {} statements: {damage:?} `{token}` {}:{line}\n",
                                all - intact,
                                file.name
                            );
                        }
                        *sums = [sums[0] + intact, sums[1] + all];
                    }
                }
            }
            table.push(&format!("{damage:?}"), tally.cells().into_iter().chain(kept.map(share)));
        }
        for (token, tally) in by_token.iter().filter(|(_, tally)| tally.copies * 100 >= copies) {
            table.push(&format!("Deleted `{token}`"), tally.cells().into_iter().chain([String::new(), String::new()]));
        }
        println!("{table}");
        Ok(())
    }

    /// A statement is complete once the whole of the token after it has been typed, and a character after that.
    fn type_in(&mut self) -> Fallible<()> {
        let mut small: Vec<_> = self
            .files
            .iter()
            .filter(|(file, _)| (LARGEST_TYPED_FILE / 2..LARGEST_TYPED_FILE).contains(&file.text.len()))
            .collect();
        self.random.shuffle(&mut small);
        let (mut prefixes, mut faulty) = (0, 0);
        for (file, whole) in small.into_iter().take(TYPED_FILES) {
            let (statements, tokens) = (statements::ours(self.language, whole), Vec::from_iter(whole.tokens()));
            for (end, _) in file.text.char_indices() {
                let outline = (self.language.recover)(&file.text[..end]);
                let typed = tokens.partition_point(|token| token.range.end < end);
                let complete_by = typed.checked_sub(1).map_or(0, |last| tokens[last].range.start);
                let known = statements::ours(self.language, &outline);
                let lost =
                    statements.iter().find(|statement| statement.1.end <= complete_by && !known.contains(statement));
                (prefixes, faulty) =
                    (prefixes + 1, faulty + usize::from(lost.is_some() || !outline.spells(&file.text[..end])));
                if let Some(lost) = lost.filter(|_| env::var_os("LR_SHOW").is_some()) {
                    println!(
                        "Prefix {} of {}: {lost:?}\n{}\n",
                        end,
                        file.name,
                        outline.errors.first().map(|it| it.render(&file.text[..end]).to_string()).unwrap_or_default()
                    );
                }
            }
        }
        println!("Of {prefixes} prefixes of {TYPED_FILES} files, {faulty} lose a complete statement.\n");
        Ok(())
    }

    /// Takes a few lines of a file, and puts pieces of it in the place of others.
    fn garble(&mut self, copies: usize) -> Fallible<()> {
        for _ in 0..copies {
            let characters: Vec<char> = self.files[self.random.usize(..self.files.len())].0.text.chars().collect();
            let mut piece = |longest: usize, of: usize| {
                let start = self.random.usize(..=of);
                start..of.min(start + self.random.usize(..longest))
            };
            let mut garbled = characters[piece(600, characters.len())].to_vec();
            for _ in 0..3 {
                garbled.splice(piece(4, garbled.len()), characters[piece(6, characters.len())].iter().copied());
            }
            let text = String::from_iter(garbled);
            if !(self.language.recover)(&text).spells(&text) {
                return Err(format!("the leaves do not spell {text:?}").into());
            }
        }
        println!("The leaves spell all of {copies} garbled pieces.\n");
        Ok(())
    }

    /// Whole files are joined into one, and those that make it invalid are left out.
    fn time(&mut self) -> Fallible<()> {
        let mut text = String::new();
        while text.lines().count() < TIMED_LINES {
            let next = &self.files[self.random.usize(..self.files.len())].0.text;
            let joined = if self.language.name == "lua" { format!("do\n{next}\nend\n") } else { format!("{next}\n") };
            if (self.language.recover)(&joined.repeat(2)).errors.is_empty() {
                text += &joined;
            }
        }
        let (original, mut ratios) = ((self.language.recover)(&text), Vec::new());
        let least = |work: &mut dyn FnMut()| {
            let times = [(); 3].map(|()| {
                let start = Instant::now();
                work();
                start.elapsed()
            });
            times.into_iter().min().unwrap_or_default()
        };
        while ratios.len() < TIMED_COPIES {
            let Some((damaged, _)) = damaged(self.language, Damage::Deleted, (&text, &original), &mut self.random)
            else {
                continue;
            };
            let ours = least(&mut || (self.language.build)(&damaged.text));
            let theirs = least(&mut || drop(black_box(self.peer.parse(&damaged.text, None))));
            ratios.push(Duration::from_secs_f64(ours.div_duration_f64(theirs)));
        }
        let [median, high] = [50, 99].map(|percent| percentile(&mut ratios, percent).as_secs_f64());
        println!(
            "With one token lost in {TIMED_LINES} lines, `recover_tree` takes {median:.3} of tree-sitter's time, and at most {high:.3}.\n"
        );
        Ok(())
    }
}
