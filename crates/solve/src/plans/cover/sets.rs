//! Which columns cover which rows, and the reductions that keep a least cover.

type Lists = Vec<Vec<u32>>;

#[derive(Clone)]
pub(in crate::plans) struct Sets {
    /// For each row its columns, and for each column its rows, in order.
    pub(super) rows: Lists,
    pub(super) columns: Lists,
    /// The site of each column.
    pub(super) sites: Vec<usize>,
    /// For each row, its multiplier in the latest bound.
    pub(super) multipliers: Vec<i64>,
}

impl Sets {
    pub(in crate::plans) fn new(
        sites: &[usize],
        rows: &[usize],
        covers: impl Fn(usize, usize) -> bool,
    ) -> Self {
        let column = |&site: &usize| {
            (0..).zip(rows).filter(|(_, row)| covers(site, **row)).map(|own| own.0).collect()
        };
        Self::of_columns(sites.iter().map(column).collect(), sites.to_vec(), vec![0; rows.len()])
    }

    fn of_columns(columns: Lists, sites: Vec<usize>, multipliers: Vec<i64>) -> Self {
        let mut rows = vec![Vec::new(); multipliers.len()];
        for (column, own) in (0..).zip(&columns) {
            own.iter().for_each(|&row| rows[row as usize].push(column));
        }
        Self { rows, columns, sites, multipliers }
    }

    pub(super) fn size(&self) -> usize {
        self.rows.iter().map(Vec::len).sum::<usize>() + self.rows.len() + self.columns.len()
    }

    /// With only some rows and columns. A column that then covers nothing goes too.
    pub(super) fn with_only(&self, keeps_row: &[bool], keeps_column: &[bool]) -> Self {
        let (mut numbers, mut multipliers) = (vec![None; self.rows.len()], Vec::new());
        for row in (0..self.rows.len()).filter(|&row| keeps_row[row]) {
            numbers[row] = Some(multipliers.len() as u32);
            multipliers.push(self.multipliers[row]);
        }
        let renumbered = |column: usize| -> (Vec<u32>, usize) {
            (
                self.columns[column].iter().filter_map(|&row| numbers[row as usize]).collect(),
                self.sites[column],
            )
        };
        let kept = (0..self.columns.len()).filter(|&column| keeps_column[column]).map(renumbered);
        let (columns, sites) = kept.filter(|own| !own.0.is_empty()).unzip();
        Self::of_columns(columns, sites, multipliers)
    }

    /// Marks the rows that some columns leave.
    pub(super) fn left_by(&self, columns: &[u32]) -> Vec<bool> {
        let mut is_left = vec![true; self.rows.len()];
        columns
            .iter()
            .flat_map(|&own| &self.columns[own as usize])
            .for_each(|&row| is_left[row as usize] = false);
        is_left
    }

    /// What is left to cover, and the sites that are needed; or `None` if `most` cannot do. A row goes
    /// if covering another covers it, and a column if another covers all that it does.
    pub(super) fn reduced(mut self, most: usize) -> Option<(Self, Vec<usize>)> {
        let mut needed = Vec::new();
        loop {
            let mut sole: Vec<u32> =
                self.rows.iter().filter(|own| own.len() == 1).map(|own| own[0]).collect();
            sole.sort_unstable();
            sole.dedup();
            needed.extend(sole.iter().map(|&column| self.sites[column as usize]));
            if needed.len() > most || self.rows.iter().any(Vec::is_empty) {
                return None;
            }
            let (mut keeps_row, mut keeps_column) =
                (self.left_by(&sole), vec![true; self.columns.len()]);
            if sole.is_empty() {
                each_inclusion(&self.rows, &self.columns, &mut keeps_row, |_, larger| larger);
                each_inclusion(&self.columns, &self.rows, &mut keeps_column, |smaller, _| smaller);
            }
            if !keeps_row.contains(&false) && !keeps_column.contains(&false) {
                return Some((self, needed));
            }
            self = self.with_only(&keeps_row, &keeps_column);
        }
    }
}

/// Where one list that is kept lies within another that is, drops the one that `pick` names.
/// `holders` has the lists that hold each member.
fn each_inclusion(
    lists: &Lists,
    holders: &Lists,
    is_kept: &mut [bool],
    pick: fn(usize, usize) -> usize,
) {
    let words = holders.len().div_ceil(64);
    let mut bits = vec![0_u64; lists.len() * words];
    for (index, list) in lists.iter().enumerate() {
        list.iter()
            .for_each(|&member| bits[index * words + member as usize / 64] |= 1 << (member % 64));
    }
    let bits_of = |index: usize| &bits[index * words..][..words];
    for (smaller, list) in lists.iter().enumerate() {
        let rarest =
            list.iter().map(|&member| &holders[member as usize]).min_by_key(|own| own.len());
        for larger in rarest.into_iter().flatten().map(|&own| own as usize) {
            if !is_kept[smaller] {
                break;
            }
            let is_within =
                || bits_of(smaller).iter().zip(bits_of(larger)).all(|(a, b)| a & !b == 0);
            if larger != smaller
                && is_kept[larger]
                && list.len() <= lists[larger].len()
                && is_within()
            {
                is_kept[pick(smaller, larger)] = false;
            }
        }
    }
}
