//! A matrix while it is read: its distances, and the vertex of each row and column.

use std::borrow::Cow;
use std::collections::HashSet;

use equiloc_exact::Rational;
use equiloc_solve::{Matrix, MatrixError, Vertex};

use crate::bytes::source::Source;
use crate::draft::{Draft, Listing};
use crate::message::error::Result;
use crate::message::wording::quoted;
use crate::message::{Message, message};
use crate::options::{ReadOptions, flag};
use crate::values::id_index::{Ids, composed};
use crate::values::missing::{Marker, marker};

/// The two sides. A *line* is a row on the first, and a column on the second.
pub(super) const ORIGINS: usize = 0;
pub(super) const DESTINATIONS: usize = 1;

pub(super) struct Grid<'a, 'o> {
    pub(super) draft: Draft<'a>,
    pub(super) matrix: Matrix,
    pub(super) options: &'o ReadOptions,
    /// For each vertex, its line on each side.
    pub(super) lines: Vec<[Option<usize>; 2]>,
    /// The position of each line, if the input has them.
    pub(super) positions: [Vec<Option<(Rational, Rational)>>; 2],
    ids: Ids<'static>,
    places: HashSet<&'o str>,
    not_places: HashSet<&'o str>,
    /// The columns and rows that those options may name, beside the vertices.
    other_names: HashSet<String>,
    /// For each value that stands for no way, how many pairs have it.
    pub(super) stand_ins: Vec<usize>,
}

impl<'a, 'o> Grid<'a, 'o> {
    pub(super) fn new(source: &'a Source, options: &'o ReadOptions) -> Self {
        Self {
            draft: Draft::new(source, Listing::Nodes),
            matrix: Matrix::new(options.lengths.len()),
            options,
            lines: Vec::new(),
            positions: Default::default(),
            ids: Ids::default(),
            places: options.places.iter().map(|name| name.trim()).collect(),
            not_places: options.not_places.iter().map(|name| name.trim()).collect(),
            other_names: HashSet::new(),
            stand_ins: vec![0; options.no_way.len()],
        }
    }

    pub(super) fn into_draft(mut self) -> Draft<'a> {
        for side in [DESTINATIONS, ORIGINS] {
            let vertices = self.vertices_on(side).to_vec();
            for (vertex, position) in vertices.into_iter().zip(&mut self.positions[side]) {
                self.draft.vertices[vertex].position = position.take();
            }
        }
        Draft { matrix: Some(self.matrix), ..self.draft }
    }

    /// Whether an option says that this is a place, or that it is none.
    pub(super) fn is_place(&self, name: &str) -> Option<bool> {
        let is_none = self.not_places.contains(name).then_some(false);
        is_none.or(self.places.contains(name).then_some(true))
    }

    /// Remembers a column or a row that is no vertex.
    pub(super) fn pass_over(&mut self, name: &str) {
        self.other_names.insert(name.to_owned());
    }

    /// Refuses a name that those options have, and the matrix lacks.
    pub(super) fn check_named_places(&self) -> Result<()> {
        let Self { options, ids, other_names, .. } = self;
        let is_unknown =
            |name: &&String| ids.find(name.trim()).is_none() && !other_names.contains(name.trim());
        for (option, names) in
            [(flag::PLACES, &options.places), (flag::NOT_PLACES, &options.not_places)]
        {
            if let Some(name) = names.iter().find(is_unknown) {
                let cause =
                    format!(" names {}, which is no column or row of the matrix", quoted(name));
                return Err(self.draft.source.error(message!(option, cause)));
            }
        }
        Ok(())
    }

    pub(super) fn vertices_on(&self, side: usize) -> &[usize] {
        if side == ORIGINS { self.matrix.origins() } else { self.matrix.destinations() }
    }

    pub(super) fn count(&self, side: usize) -> usize {
        self.vertices_on(side).len()
    }

    pub(super) fn ids_on(&self, side: usize) -> impl Iterator<Item = &str> {
        self.vertices_on(side).iter().map(|&vertex| &*self.draft.vertices[vertex].id)
    }

    /// The row and the column of each vertex that has both.
    pub(super) fn shared(&self) -> Vec<[usize; 2]> {
        self.lines.iter().filter_map(|&[row, column]| Some([row?, column?])).collect()
    }

    pub(super) fn find(&self, id: &str) -> Option<usize> {
        self.ids.find(id)
    }

    /// The line of this id, which is added if it is new.
    pub(super) fn line(&mut self, side: usize, id: Cow<str>, at: usize) -> Result<usize> {
        let vertex = match self.ids.find(&id) {
            Some(vertex) => vertex,
            None if marker(&id) >= Some(Marker::Likely) => {
                let cause = format!("{} stands for a missing id; mend or remove it", quoted(&id));
                return Err(self.draft.source.error_at(at, cause));
            }
            None => {
                let id = composed(id).into_owned();
                let vertex = Vertex::new(&id, Vec::new());
                self.lines.push([None; 2]);
                self.draft.declare_vertex(&mut self.ids, at, id.into(), vertex)?
            }
        };
        self.line_of(side, vertex)
    }

    /// The same for a vertex.
    pub(super) fn line_of(&mut self, side: usize, vertex: usize) -> Result<usize> {
        if let Some(line) = self.lines[vertex][side] {
            return Ok(line);
        }
        let added = match side {
            ORIGINS => self.matrix.add_origin(vertex),
            _ => self.matrix.add_destination(vertex),
        };
        let line = added.map_err(|fault| self.draft.source.error(fault.to_string()))?;
        Ok(*self.lines[vertex][side].insert(line))
    }

    /// States a distance, or with `None` that there is no way.
    pub(super) fn set(
        &mut self,
        at: [usize; 3],
        mut distance: Option<&Rational>,
    ) -> Result<(), MatrixError> {
        // A matrix holds no negative number, so those cannot wait for the other stand-ins.
        let negative = distance.filter(|distance| distance.sign().is_lt());
        if let Some(index) = self.options.no_way.iter().position(|value| Some(value) == negative) {
            self.stand_ins[index] += 1;
            distance = None;
        }
        self.matrix.set(at[0], at[1], at[2], distance)
    }

    /// Keeps only these lines, and makes the sides two sets of vertices if they are to be `apart`.
    pub(super) fn keep_lines(&mut self, is_kept: &[Vec<bool>; 2], apart: bool) {
        let line_of = |vertex: usize, side: usize| {
            self.lines[vertex][side].filter(|&line| is_kept[side][line])
        };
        let vertices = 0..self.lines.len();
        let mut kept: Vec<(usize, [Option<usize>; 2])> = match apart {
            true => {
                let origins =
                    vertices.clone().map(|vertex| (vertex, [line_of(vertex, ORIGINS), None]));
                origins
                    .chain(vertices.map(|vertex| (vertex, [None, line_of(vertex, DESTINATIONS)])))
                    .collect()
            }
            false => vertices
                .map(|vertex| (vertex, [ORIGINS, DESTINATIONS].map(|side| line_of(vertex, side))))
                .collect(),
        };
        kept.retain(|(_, lines)| *lines != [None; 2]);
        let mut new_vertex = is_kept.each_ref().map(|side| vec![None; side.len()]);
        for (index, (_, lines)) in kept.iter().enumerate() {
            for (side, line) in lines.iter().enumerate() {
                line.inspect(|&line| new_vertex[side][line] = Some(index));
            }
        }
        self.matrix.renumber(&new_vertex[ORIGINS], &new_vertex[DESTINATIONS]);
        self.draft.vertices =
            kept.iter().map(|(old, _)| self.draft.vertices[*old].clone()).collect();
        self.draft.vertex_at = kept.iter().map(|(old, _)| self.draft.vertex_at[*old]).collect();
        self.draft.has_two_numberings = apart;
        self.lines = vec![[None; 2]; kept.len()];
        for (side, vertices) in new_vertex.iter().enumerate() {
            for (line, &vertex) in vertices.iter().flatten().enumerate() {
                self.lines[vertex][side] = Some(line);
            }
        }
    }
}

/// Why a matrix does not take a value, with the way on if there is one.
pub(super) fn cause_of(fault: &MatrixError, text: &str) -> Message {
    match fault {
        MatrixError::Negative => {
            message!(format!("{fault}; "), flag::NO_WAY.set_to(text), " reads it as no way")
        }
        _ => fault.to_string().into(),
    }
}
