//! The commands of a serial console. This needs only `core`, and `lr-runtime` with `default-features = false`.

use lr_macro::grammar;

/// The bytes of one `write`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Payload {
    bytes: [u8; 8],
    length: usize,
}

impl Payload {
    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.length]
    }

    fn with(mut self, byte: u8) -> Result<Self, &'static str> {
        *self.bytes.get_mut(self.length).ok_or("a `write` takes at most 8 bytes")? = byte;
        self.length += 1;
        Ok(self)
    }
}

grammar! {
    #![stack(16)]
    // A wire may deliver any byte.
    #![bytes]
    #![ignore_case]
    /// Parses one line.
    pub parser Console;
    type Error = &'static str;

    skip r"[ \t\r]+";
    #[label("a number")]
    token Decimal: u8 = "[0-9]+";
    #[label("a number")]
    token Hex: u8 = "0[xX][0-9a-fA-F]+" => hexadecimal(&text!()[2..]).ok_or("this number is more than a byte")?;
    #[label("a name")]
    token Name: &'src str = "[A-Za-z][A-Za-z0-9_]*";

    // The device may be called `led`.
    soft "led" "on" "off" "read" "write" "name";
    left "|";
    left "<<";

    enum Command {
        Led = "led" Switch,
        Read = "read" address:Byte,
        Write = "write" address:Byte "=" payload:Payload,
        Rename = "name" Name,
    }

    enum Switch { On = "on", Off = "off" }

    // The value of `Byte+ % ","` would be a `Vec`. Left recursion fills a buffer instead, and keeps the stack flat.
    rule Payload -> Payload {
        byte:Byte => Payload::default().with(byte)?,
        payload:Payload "," byte:Byte => payload.with(byte)?,
    }

    rule Byte -> u8 {
        left:Byte "|" right:Byte => left | right,
        value:Byte "<<" bits:Byte => value.checked_shl(bits.into()).ok_or("a byte has only 8 bits")?,
        "(" Byte ")",
        Decimal,
        Hex,
    }
}

fn hexadecimal(digits: &[u8]) -> Option<u8> {
    u8::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
}
