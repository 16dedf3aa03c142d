//! The console of a device that has no allocator. Only this file, which plays its serial port, uses `std`.
//!
//! ```text
//! printf 'write 0x10 = 1 << 3 | 1, 7\nread 16\n' | cargo run --example device
//! ```
//!
//! The other commands are `led on`, `led off` and `name NAME`.

mod firmware;
mod grammar;

use std::io::{self, Read, Write};

use firmware::Device;

fn main() -> io::Result<()> {
    serve(io::stdin().lock(), &mut io::stdout())
}

fn serve(input: impl io::BufRead, out: &mut impl Write) -> io::Result<()> {
    let mut device = Device::NEW;
    for byte in input.chain(&b"\n"[..]).bytes() {
        let mut answer = String::new();
        device.receive(byte?, &mut answer).map_err(io::Error::other)?;
        out.write_all(answer.as_bytes())?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    fn answers(input: &[u8]) -> String {
        let mut out = Vec::new();
        super::serve(input, &mut out).unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn commands_are_obeyed_in_any_case() {
        let input = b"WRITE 0x10 = 1 << (1 | 2) | 1, 255\r\n\r\nread 16\nRead 0X11\nled On\nname Led";
        assert_eq!(answers(input), "ok\n0x09\n0xFF\nthe light is on\nthis is Led\n");
    }

    #[test]
    fn a_bad_line_is_explained_and_has_no_effect() {
        let (deep, long) = (format!("write 0 = {}", "(".repeat(14)), format!("write 0 = 1{}", " ".repeat(70)));
        let cases: [(&[u8], &str); 8] = [
            (b"led dim", "expected `on` or `off`, found a name"),
            (b"write 0 = 1 \xFF", r"unexpected byte `\xFF`"),
            (b"write 0 = 256", "too large"),
            (b"write 0 = 0x100", "more than a byte"),
            (b"write 0 = 1,2,3,4,5,6,7,8,9", "at most 8 bytes"),
            (b"write 255 = 1,2", "the last register"),
            (deep.as_bytes(), "the depth limit is 16"),
            (long.as_bytes(), "at most 80 bytes"),
        ];
        for (line, words) in cases {
            let answers = answers(&[line, b"\nread 0"].concat());
            assert!(answers.contains(words) && answers.ends_with("\n0x00\n"), "{answers}");
        }
    }
}
