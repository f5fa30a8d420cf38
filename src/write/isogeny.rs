//! An isogeny with the images of some points.

use serde_json::{Value, json};

use super::json::{field_elements, quaternions, strings};
use super::script::System;
use super::text::{field, joined, labelled, presentation};
use super::{Format, Render, Style, sealed};
use crate::curve::{Curve, Fp2Element};
use crate::read::IsogenyAnswer;
use crate::read::in_field;

impl IsogenyAnswer {
    fn element(&self, x: &Fp2Element) -> Fp2Element {
        Fp2Element::new(self.field.coordinates(x))
    }

    fn curves(&self) -> [Curve; 2] {
        [self.isogeny.domain(), self.isogeny.codomain()]
            .map(|curve| in_field(&self.field, curve.equation()))
    }

    fn j(&self) -> Fp2Element {
        self.element(&self.isogeny.codomain().j_invariant())
    }

    /// There is none for a point of the kernel.
    fn xs(&self) -> impl Iterator<Item = Option<Fp2Element>> {
        self.images.iter().map(|image| Some(self.element(&Fp2Element::new(image.x()?.clone()))))
    }

    fn json(&self) -> Value {
        let (ideal, [domain, codomain]) = (self.isogeny.ideal(), self.curves());
        json!({
            "p": ideal.p().to_string(),
            "a": ideal.algebra().a().to_string(),
            "b": ideal.algebra().b().to_string(),
            "ideal": quaternions(&ideal.basis()),
            "side": "left",
            "degree": self.isogeny.degree().to_string(),
            "field": strings(self.field.modulus().coefficients()),
            "domain": field_elements(domain.a_invariants()),
            "codomain": field_elements(codomain.a_invariants()),
            "j": strings(self.j().coefficients()),
            "images": Value::from_iter(self.xs().map(|x| x.map(|x| strings(x.coefficients())))),
            "route": self.isogeny.route().name(),
        })
    }

    fn text(&self) -> String {
        let (ideal, [domain, codomain]) = (self.isogeny.ideal(), self.curves());
        let mut lines = vec![
            ("p", ideal.p().to_string()),
            ("algebra", presentation(ideal.algebra())),
            ("left ideal", joined(ideal.basis())),
            ("degree", self.isogeny.degree().to_string()),
            ("field", field(self.field.modulus())),
            ("domain", domain.to_string()),
            ("codomain", codomain.to_string()),
            ("j", self.j().to_string()),
        ];
        let image = |x: Option<Fp2Element>| x.map_or("infinity".into(), |x| format!("x = {x}"));
        lines.extend(self.xs().map(|x| ("image", image(x))));
        lines.push(("route", self.isogeny.route().to_string()));
        labelled(&lines, 0)
    }

    fn script(&self, system: System) -> String {
        let (ideal, [domain, codomain]) = (self.isogeny.ideal(), self.curves());
        let (infinity, [open, close]) = match system {
            System::Gp => ("oo", ["[", "]"]),
            System::Sage => ("None", ["[", "]"]),
            System::Magma => ("Infinity()", ["[* ", " *]"]),
        };
        let images =
            joined(self.xs().map(|x| x.map_or(infinity.into(), |x| system.field_element(&x))));
        let lines = [
            system.algebra(ideal.algebra()),
            system.set("ideal_basis", system.elements(&ideal.basis())),
            system.set("deg", self.isogeny.degree()),
            system.field(self.field.modulus()),
            system.set("E_domain", system.curve(domain.a_invariants())),
            system.set("E", system.curve(codomain.a_invariants())),
            system.set("jE", system.field_element(&self.j())),
            system.set("images", format_args!("{open}{images}{close}")),
        ];
        [system.prime(ideal.p()), lines.into()].concat().join("\n")
    }
}

impl sealed::Sealed for IsogenyAnswer {}

impl Render for IsogenyAnswer {
    fn render(&self, format: Format) -> String {
        match format.style() {
            Style::Text => self.text(),
            Style::Json => self.json().to_string(),
            Style::Script(system) => self.script(system),
        }
    }
}
