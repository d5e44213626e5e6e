//! Lines and areas as lists of positions, which is how well-known text and binary both have them.

use super::geometry::{Area, Line, Position};

pub(super) type Result<T> = std::result::Result<T, String>;

pub(super) trait Lists {
    /// Calls `item` at the start of each item of the next list.
    fn list(&mut self, item: impl FnMut(&mut Self) -> Result<()>) -> Result<()>;

    fn position(&mut self) -> Result<Position>;

    fn line(&mut self) -> Result<Line> {
        let mut line = Line::default();
        self.list(|it| it.position().map(|point| line.push(point)))?;
        Ok(line)
    }

    fn area(&mut self) -> Result<Area> {
        let mut rings = Area::new();
        self.list(|it| {
            let mut ring = Vec::new();
            it.list(|it| it.position().map(|point| ring.push(point.xy())))?;
            rings.push(ring);
            Ok(())
        })?;
        Ok(rings)
    }
}
