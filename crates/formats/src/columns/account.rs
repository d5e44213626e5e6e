//! The role of every column of one table, from which the note on its reading is made.

use super::role::Role;
use crate::message::wording::listed;
use crate::syntax::header::{Column, Header};

pub(crate) struct Account {
    roles: Vec<Role>,
}

impl Account {
    pub(crate) fn new(header: &Header, role_of: impl FnMut(Column) -> Role) -> Self {
        Self { roles: header.columns().map(role_of).collect() }
    }

    pub(crate) fn role(&self, column: Column) -> Role {
        self.roles[column.0]
    }

    pub(crate) fn set(&mut self, column: Column, role: Role) {
        self.roles[column.0] = role;
    }

    pub(crate) fn columns(&self, role: Role) -> Vec<Column> {
        (0..self.roles.len()).filter(|&index| self.roles[index] == role).map(Column).collect()
    }

    /// A clause such as `; passed over "lat", "lon" (positions) and "pop" (weights)`, for the columns
    /// that have a name and are not `taken`. It is empty if there are none.
    pub(crate) fn passed_over(&self, header: &Header, taken: &[Column]) -> String {
        let mut groups: Vec<(&str, Vec<&str>)> = Vec::new();
        for column in header.columns().filter(|column| !taken.contains(column)) {
            let (name, role) = (header.name(column), self.roles[column.0]);
            match groups.iter_mut().find(|(noun, _)| *noun == role.noun()) {
                _ if name.is_empty() || role == Role::Destination => {}
                Some((_, names)) => names.push(name),
                None => groups.push((role.noun(), vec![name])),
            }
        }
        let group = |(noun, names): (&str, Vec<&str>)| format!("{} ({noun})", listed(names));
        let groups: Vec<String> = groups.into_iter().map(group).collect();
        if groups.is_empty() {
            String::new()
        } else {
            format!("; passed over {}", groups.join(" and "))
        }
    }
}
