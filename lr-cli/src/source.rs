//! Reads a file of text, or says why it is none.

use std::cell::OnceCell;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::ops::Range;
use std::path::Path;

use lr_core::yacc::wide_encoding;

use crate::text::printable;

/// Keeps a device or a stray archive from filling the memory. PostgreSQL's grammar has half a megabyte.
const MAX_MEGABYTES: usize = 32;
const MAX_BYTES: usize = MAX_MEGABYTES << 20;

/// An offset in a translation, and the bytes of the original that the text from there on stands for.
type Origin = (usize, Range<usize>);

/// A file without its byte-order mark, and with LF for CRLF, as rustc sees one. It need not be UTF-8.
pub struct Source {
    name: String,
    bytes: Vec<u8>,
    line_starts: OnceCell<Vec<usize>>,
    /// The files of a grammar's parts, each with the offset that stands for its first byte.
    attached: Vec<(usize, Source)>,
    /// If this is a translation: the file that the user has, and the origins in order.
    original: Option<(Box<Source>, Vec<Origin>)>,
}

impl Source {
    /// The error is a whole message.
    pub fn read(path: &Path) -> Result<Self, String> {
        let name = printable(&path.to_string_lossy());
        let bytes = contents(path).map_err(|cause| match cause.kind() {
            ErrorKind::NotFound => format!("cannot read {name}: there is no such file"),
            _ if path.is_dir() => format!("cannot read {name}: it is a directory\nname a Rust or yacc file in it"),
            _ => format!("cannot read {name}: {cause}"),
        })?;
        let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes);
        if let Some(encoding) = wide_encoding(text) {
            Err(format!("{name} is in {encoding}\nsave it as UTF-8"))
        } else if bytes.len() > MAX_BYTES {
            Err(format!("{name} is larger than the limit of {MAX_MEGABYTES} MB"))
        } else if text.trim_ascii().is_empty() {
            Err(format!("{name} is empty"))
        } else {
            Ok(Self {
                name,
                bytes: with_line_feeds(text),
                line_starts: OnceCell::new(),
                attached: Vec::new(),
                original: None,
            })
        }
    }

    /// A translation of this file. Messages about it show this file.
    pub fn translated(self, text: String, origins: Vec<Origin>) -> Self {
        let name = self.name.clone();
        Self {
            name,
            bytes: text.into_bytes(),
            line_starts: OnceCell::new(),
            attached: Vec::new(),
            original: Some((Box::new(self), origins)),
        }
    }

    /// The file that the user has, and what these bytes are in it.
    pub fn origin(&self, range: &Range<usize>) -> (&Self, Range<usize>) {
        let Some((original, origins)) = &self.original else { return (self, range.clone()) };
        let of = |offset| {
            origins[..origins.partition_point(|(start, _)| *start <= offset)].last().map_or(0..0, |it| it.1.clone())
        };
        let (first, last) = (of(range.start), of(range.end.saturating_sub(1)));
        (original, first.start..first.end.max(last.end))
    }

    /// The path as the user gave it, fit for printing.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Lets offsets past the end of this file stand for those of another. Returns the one for its first byte.
    pub fn attach(&mut self, other: Self) -> usize {
        let end = self.attached.last().map_or(self.bytes.len(), |(start, last)| start + last.bytes.len());
        self.attached.push((end + 1, other));
        end + 1
    }

    /// The file that a range starts in, and the range within that.
    pub fn resolve(&self, range: &Range<usize>) -> (&Self, Range<usize>) {
        match self.attached.iter().rfind(|(start, _)| *start <= range.start) {
            Some((start, file)) => (file, range.start - start..range.end - start),
            None => (self, range.clone()),
        }
    }

    /// The number, from 1, of the line that holds a byte, and the offset at which that line starts.
    pub fn line_at(&self, offset: usize) -> (usize, usize) {
        let starts = self.line_starts.get_or_init(|| {
            (0..=self.bytes.len()).filter(|&start| start == 0 || self.bytes[start - 1] == b'\n').collect()
        });
        let line = starts.partition_point(|&start| start <= offset);
        (line, starts[line - 1])
    }
}

/// At most one byte more than the limit.
fn contents(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn with_line_feeds(text: &[u8]) -> Vec<u8> {
    if !text.contains(&b'\n') {
        // Lines end as on the old Macintosh.
        return text.iter().map(|&byte| if byte == b'\r' { b'\n' } else { byte }).collect();
    }
    let mut bytes = Vec::with_capacity(text.len());
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        match line.strip_suffix(b"\r\n") {
            Some(bare) => bytes.extend(bare.iter().chain(b"\n")),
            None => bytes.extend_from_slice(line),
        }
    }
    bytes
}
