//! Tests through the public API and the command, in one binary so that they link once.

mod class_number_one;
mod class_polynomials;
mod command;
mod common;
mod fields;
mod header;
mod isogeny;
mod isogeny_command;
mod known_answers;
mod limits;
mod objects;
mod orders;
mod outside;
mod own_curves;
mod path_command;
mod printouts;
mod properties;
mod quaternions;
mod reader;
mod ring_command;
mod rings;
mod scripts;
mod solving;
mod table_command;
mod tables;
