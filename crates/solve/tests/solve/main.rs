//! Holds the solver against the definitions, and its two methods against each other.

mod paper;
mod paper_objects;
