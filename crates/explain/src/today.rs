//! *Today* is the existing facilities with no new one.

use equiloc_solve::{Place, SolveError, Solver};

use crate::criteria::leaves_clients;
use crate::subject::Subject;

/// Asks about today, unless there is no facility or they leave a client with no way. A new facility
/// at the site of an old one changes nothing, and so stands for none.
pub(crate) fn ask_today<T>(
    solver: &Solver,
    ask: impl FnOnce(&Subject) -> Result<T, SolveError>,
) -> Result<Option<T>, SolveError> {
    let Some(&old) = solver.instance().existing().first() else { return Ok(None) };
    match ask(&Subject::site(solver, &Place::Vertex(old))) {
        Err(reason) if leaves_clients(&reason) => Ok(None),
        answer => answer.map(Some),
    }
}

/// A solver for the same question that nothing stops, since a stopped search is still explained.
pub(crate) fn unstoppable<'a>(solver: &'a Solver) -> Result<Solver<'a>, SolveError> {
    Solver::new(solver.instance(), solver.objective().clone())
}
