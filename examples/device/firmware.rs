//! What runs on the device: it collects a line, and answers it. Like the grammar, this needs only `core`.

use core::fmt::{self, Write};

use super::grammar::{Command, Console, Switch};

const MAX_LINE: usize = 80;

pub struct Device {
    registers: [u8; 256],
    line: [u8; MAX_LINE],
    /// Counts on past the end of `line`.
    received: usize,
}

impl Device {
    pub const NEW: Self = Self { registers: [0; 256], line: [0; MAX_LINE], received: 0 };

    /// Takes one byte from the serial port.
    pub fn receive(&mut self, byte: u8, port: &mut impl Write) -> fmt::Result {
        if byte != b'\n' {
            if let Some(place) = self.line.get_mut(self.received) {
                *place = byte;
            }
            self.received = self.received.saturating_add(1);
            return Ok(());
        }
        let length = core::mem::take(&mut self.received);
        let Some(line) = self.line.get(..length).map(<[u8]>::trim_ascii_end) else {
            return writeln!(port, "error: a line has at most {MAX_LINE} bytes");
        };
        match Console::command().parse(line) {
            Ok(command) => obey(command, &mut self.registers, port),
            Err(_) if line.is_empty() => Ok(()),
            Err(error) => writeln!(port, "{}", error.render(line)),
        }
    }
}

fn obey(command: Command<'_>, registers: &mut [u8; 256], port: &mut impl Write) -> fmt::Result {
    match command {
        Command::Led(Switch::On) => writeln!(port, "the light is on"),
        Command::Led(Switch::Off) => writeln!(port, "the light is off"),
        Command::Rename(name) => writeln!(port, "this is {name}"),
        Command::Read { address } => writeln!(port, "0x{:02X}", registers[usize::from(address)]),
        Command::Write { address, payload } => {
            let Some(target) = registers[usize::from(address)..].get_mut(..payload.bytes().len()) else {
                return writeln!(port, "error: the last register is 0xFF");
            };
            target.copy_from_slice(payload.bytes());
            writeln!(port, "ok")
        }
    }
}
