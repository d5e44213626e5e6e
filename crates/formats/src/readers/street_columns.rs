//! The columns or attributes that describe a street, in a table, a graph or a map alike.

use std::collections::BTreeSet;

use crate::columns::role::is_from_osmnx;
use crate::columns::{Length, LengthColumns, Lengths, SpeedColumn};
use crate::draft::{Direction, DirectionColumns, Draft, Link, Mark, Origin, TagColumns};
use crate::message::error::Result;
use crate::message::message;
use crate::message::wording::{listed, quoted};
use crate::options::{Directions, ReadOptions, flag};
use crate::syntax::header::{Column, Header};
use crate::syntax::name::name;
use crate::syntax::record::Record;

/// A note could not list more.
const MOST_USES: usize = 20;

/// One record, but for its ends and its shape.
pub(super) struct Street {
    pub(super) name: Option<String>,
    /// `None` if no column has it.
    pub(super) length: Option<Length>,
    pub(super) origin: Origin,
    pub(super) link: Link,
}

pub(super) struct StreetColumns {
    pub(super) lengths: LengthColumns,
    pub(super) directions: DirectionColumns,
    pub(super) tags: TagColumns,
    speed: Option<SpeedColumn>,
    name: Option<Column>,
    /// Where GMNS says who may use a link, and the values so far.
    uses: Option<(Column, BTreeSet<String>)>,
    keeps_directions: bool,
}

impl StreetColumns {
    /// `usual` are the names for a length that need no option.
    pub(super) fn find(header: &Header, usual: &[&str], options: &ReadOptions) -> Result<Self> {
        Ok(Self {
            lengths: LengthColumns::find(header, usual, options)?,
            directions: DirectionColumns::find(header),
            tags: TagColumns::find(header),
            speed: SpeedColumn::find(header, options)?,
            name: header.get("name"),
            uses: header.get("allowed_uses").map(|column| (column, BTreeSet::new())),
            keeps_directions: options.keeps_directions(),
        })
    }

    pub(super) fn read(&mut self, header: &Header, record: &impl Record) -> Result<Street> {
        let Lengths { length, back, open } = self.lengths.read(header, record)?;
        // A road that is closed both ways is dropped later, and until then needs some length.
        let lacks_length = length.is_none() && !self.lengths.columns.is_empty();
        let length = length.or(lacks_length.then(|| Length::Fixed(1.into())));
        let direction = self.directions.read(header, record)?;
        let is_directed = self.directions.are_stated() && direction.mark == Mark::Along;
        let speed = self.speed.as_ref().map(|speed| speed.read(header, record)).transpose()?;
        if let Some((column, uses)) = self.uses.as_mut().filter(|(_, uses)| uses.len() < MOST_USES)
        {
            uses.insert(record.get(*column).unwrap_or_default().to_owned());
        }
        let origin = Origin {
            at: record.at(),
            level: self.tags.level(record),
            direction: Direction { open, back: back.map(Box::new), lacks_length, ..direction },
            speed: speed.map(Box::new),
            ..Origin::default()
        };
        let link = Link { is_directed, ways: self.tags.ways(record), ..Link::default() };
        Ok(Street { name: name(record, self.name), length, origin, link })
    }

    /// Says what the columns show of the whole network, and what was passed over.
    pub(super) fn finish(&self, header: &Header, draft: &mut Draft) {
        draft.is_from_osmnx = is_from_osmnx(header);
        draft.was_undirected = draft.is_from_osmnx && self.directions.has_course();
        draft.known_unit = self.lengths.unit(header).or(draft.known_unit.take());
        draft.notices.extend(self.lengths.note_on_choice(header));
        let marks = draft.origins.iter_mut().map(|origin| &mut origin.direction.mark);
        if let Some(column) = self.directions.finish(marks).filter(|_| self.keeps_directions) {
            let note = format!(
                "passed over values of {} that do not plainly say which way; ",
                quoted(header.name(column))
            );
            let keep = flag::DIRECTIONS.set_to(Directions::Keep);
            draft.notices.push(message!(note, keep, r#" reads "oneway", with yes, no or -1"#));
        }
        if let Some((column, uses)) = self.uses.as_ref().filter(|(_, uses)| uses.len() > 1) {
            let (name, uses) =
                (quoted(header.name(*column)), listed(uses.iter().map(String::as_str)));
            let note = format!(
                "paths take every link, though {name} differs among them ({uses}); remove the links that your travellers may not use"
            );
            draft.notices.push(note.into());
        }
    }
}
