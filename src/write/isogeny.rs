//! An isogeny with the images of some points.

use rug::Integer;
use serde_json::{Value, json};

use super::json::{field_elements, quaternions, strings};
use super::script::System;
use super::text::{field, joined, labelled, presentation};
use super::{Format, Render, Style, sealed};
use crate::arith::poly::linear_combination;
use crate::curve::{Curve, Fp2Element, Point};
use crate::read::IsogenyAnswer;
use crate::read::in_field;

/// In the answer's field.
struct Step<'a> {
    degree: &'a Integer,
    j: Fp2Element,
    codomain: Curve,
    psi: Vec<Fp2Element>,
}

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

    fn elements(&self, xs: &[Fp2Element]) -> Vec<Fp2Element> {
        xs.iter().map(|x| self.element(x)).collect()
    }

    /// There is none for the neutral element.
    fn x(&self, point: &Point) -> Option<Fp2Element> {
        Some(self.element(&Fp2Element::new(point.x()?.clone())))
    }

    fn xs(&self) -> impl Iterator<Item = Option<Fp2Element>> {
        self.images.iter().map(|image| self.x(image))
    }

    fn kernel_xs(&self) -> Vec<Fp2Element> {
        self.kernel.iter().filter_map(|point| self.x(point)).collect()
    }

    fn written_steps(&self) -> impl Iterator<Item = Step<'_>> {
        self.steps.iter().flatten().map(|(step, psi)| Step {
            degree: step.degree(),
            j: self.element(&step.codomain().j_invariant()),
            codomain: in_field(&self.field, step.codomain().equation()),
            psi: self.elements(psi),
        })
    }

    fn json(&self) -> Value {
        let (ideal, [domain, codomain]) = (self.isogeny.ideal(), self.curves());
        let mut row = json!({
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
        });
        match &self.kernel_xs()[..] {
            [] => {}
            [x] => row["kernel"] = strings(x.coefficients()),
            xs => row["kernel"] = field_elements(xs),
        }
        if self.steps.is_some() {
            row["steps"] = Value::from_iter(self.written_steps().map(|step| {
                json!({
                    "degree": step.degree.to_string(),
                    "j": strings(step.j.coefficients()),
                    "codomain": field_elements(step.codomain.a_invariants()),
                    "kernel_polynomial": field_elements(&step.psi),
                })
            }));
        }
        if let Some((js, ell)) = &self.path {
            row["ell"] = json!(ell);
            row["path"] = field_elements(&self.elements(js));
        }
        row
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
        lines.extend(self.kernel_xs().into_iter().map(|x| ("kernel", image(Some(x)))));
        for Step { degree, j, codomain, psi } in self.written_steps() {
            let powers: Vec<_> = (0..psi.len()).map(power_of_x).collect();
            let terms =
                psi.iter().map(Fp2Element::as_factor).zip(powers.iter().map(String::as_str));
            let psi = linear_combination(terms.rev());
            lines.push(("step", format!("degree {degree}, kernel {psi}, to {codomain}, j = {j}")));
        }
        let path = self.path.iter().flat_map(|(js, _)| self.elements(js));
        lines.extend(path.map(|j| ("path", format!("j = {j}"))));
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
        let list =
            |xs: &[Fp2Element]| format!("[{}]", joined(xs.iter().map(|x| system.field_element(x))));
        let mut lines = vec![
            system.algebra(ideal.algebra()),
            system.set("ideal_basis", system.elements(&ideal.basis())),
            system.set("deg", self.isogeny.degree()),
            system.field(self.field.modulus()),
            system.set("E_domain", system.curve(domain.a_invariants())),
            system.set("E", system.curve(codomain.a_invariants())),
            system.set("jE", system.field_element(&self.j())),
            system.set("images", format_args!("{open}{images}{close}")),
        ];
        if self.steps.is_some() {
            let steps = self.written_steps().map(|Step { degree, codomain, psi, .. }| {
                format!(
                    "{open}{degree}, {}, {}{close}",
                    list(&psi),
                    system.curve(codomain.a_invariants())
                )
            });
            lines.push(system.set("kernel_xs", list(&self.kernel_xs())));
            lines.push(system.set("steps", format_args!("{open}{}{close}", joined(steps))));
        }
        if let Some((js, ell)) = &self.path {
            lines.extend([system.set("ell", ell), system.set("j_path", list(&self.elements(js)))]);
        }
        [system.prime(ideal.p()), lines].concat().join("\n")
    }
}

fn power_of_x(n: usize) -> String {
    match n {
        0 => String::new(),
        1 => "x".into(),
        _ => format!("x^{n}"),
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
