//! Tests of the commands in this area.
