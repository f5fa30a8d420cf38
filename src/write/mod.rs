//! Results as text.

mod dot;
mod in_field;
mod info;
mod isogeny;
mod json;
mod remark;
mod script;
mod table;
mod text;

use crate::arith::poly::Polynomial;
use crate::error::Error;
use crate::quaternion::MaximalOrder;
pub use dot::{write_dot, write_dot_with};
pub use in_field::InField;
pub use info::Info;
pub(crate) use info::first_vectors;
use script::System;
pub use table::write_table;

/// A way to write results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// For people. The layout may change between releases.
    #[default]
    Text,
    /// One object on one line. Keys are only ever added.
    Json,
    /// Statements for PARI/GP. In this and the next two, variables are only ever added.
    Gp,
    /// Statements for Sage.
    Sage,
    /// Statements for Magma.
    Magma,
}

/// What the formats come down to.
enum Style {
    Text,
    Json,
    Script(System),
}

impl Format {
    fn style(self) -> Style {
        match self {
            Self::Text => Style::Text,
            Self::Json => Style::Json,
            Self::Gp => Style::Script(System::Gp),
            Self::Sage => Style::Script(System::Sage),
            Self::Magma => Style::Script(System::Magma),
        }
    }
}

/// What can be written in each [`Format`]. Only this crate implements it.
pub trait Render: sealed::Sealed {
    /// The text, without a final line end.
    fn render(&self, format: Format) -> String;
}

mod sealed {
    pub trait Sealed {}
}

macro_rules! render {
    ($($type:ty => $function:ident),+) => {$(
        impl sealed::Sealed for $type {}

        impl Render for $type {
            fn render(&self, format: Format) -> String {
                match format.style() {
                    Style::Text => text::$function(self),
                    Style::Json => remark::json_line(&json::$function(self)),
                    Style::Script(system) => script::$function(self, system),
                }
            }
        }
    )+};
}

render!(MaximalOrder => order, Polynomial => polynomial, Error => error);

impl sealed::Sealed for str {}

/// A remark, which stays text whatever it holds: a string in JSON, and otherwise one line of comment.
impl Render for str {
    fn render(&self, format: Format) -> String {
        match format.style() {
            Style::Text => remark::comment("#", self),
            Style::Json => remark::json_line(&self.into()),
            Style::Script(system) => system.comment(self),
        }
    }
}
