//! Well-known binary (OGC 06-103r4, section 8) in hexadecimal, as PostGIS exports it.

use super::geometry::{Geometry, Position};
use super::lists::{Lists, Result};
use crate::limits::MAX_NESTING;

/// The flags of PostGIS, in the type's high bits.
const HAS_HEIGHTS: u32 = 1 << 31;
const HAS_MEASURES: u32 = 1 << 30;
const HAS_SYSTEM: u32 = 1 << 29;

/// The shortest geometry, a point, has 21 bytes.
pub(super) fn is_geometry(text: &str) -> bool {
    text.len() >= 42
        && (text.starts_with("01") || text.starts_with("00"))
        && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

pub(super) fn read(text: &str) -> Result<Geometry> {
    let mut parser = Parser { rest: text, is_little_endian: true, extras: [false; 2] };
    let mut geometry = Geometry::default();
    parser.add(&mut geometry, 0).map(|()| geometry)
}

struct Parser<'a> {
    rest: &'a str,
    is_little_endian: bool,
    /// Whether each position has a height, and a measure.
    extras: [bool; 2],
}

impl Parser<'_> {
    fn add(&mut self, geometry: &mut Geometry, depth: usize) -> Result<()> {
        self.is_little_endian = self.bytes(1)? == 1;
        let flagged = self.bytes(4)? as u32;
        // The standard counts the extra coordinates in thousands.
        let (thousands, kind) = ((flagged & 0xFFFF) / 1000, (flagged & 0xFFFF) % 1000);
        self.extras = [(HAS_HEIGHTS, 1), (HAS_MEASURES, 2)]
            .map(|(flag, bit)| flagged & flag != 0 || thousands & bit != 0);
        if flagged & HAS_SYSTEM != 0 {
            // Early versions of PostGIS write −1 for none.
            geometry.srid = (self.bytes(4)? as i32).max(0) as u32;
        }
        match kind {
            1 => geometry.add_point(self.position()?),
            2 => geometry.add_line(self.line()?),
            3 => geometry.add_area(self.area()?),
            4..=7 if depth < MAX_NESTING => self.list(|it| it.add(geometry, depth + 1))?,
            _ => return Err("it is no point, line or polygon".to_owned()),
        }
        Ok(())
    }

    fn float(&mut self) -> Result<f64> {
        self.bytes(8).map(f64::from_bits)
    }

    fn bytes(&mut self, count: usize) -> Result<u64> {
        let digits;
        (digits, self.rest) = self.rest.split_at_checked(2 * count).ok_or("it is cut short")?;
        let value = u64::from_str_radix(digits, 16).map_err(|error| error.to_string())?;
        Ok(if self.is_little_endian { value.swap_bytes() >> (64 - 8 * count) } else { value })
    }
}

impl Lists for Parser<'_> {
    fn list(&mut self, mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        (0..self.bytes(4)?).try_for_each(|_| item(self))
    }

    /// A float stands for its shortest decimal.
    fn position(&mut self) -> Result<Position> {
        let [x, y] = [self.float()?, self.float()?].map(|float| format!("{float:?}").parse());
        let [height, measure] = self.extras.map(|is_there| is_there.then(|| self.float()));
        measure.transpose()?;
        let point = x.ok().zip(y.ok()).ok_or("a coordinate is no number")?;
        Position::new(point, height.transpose()?)
    }
}
