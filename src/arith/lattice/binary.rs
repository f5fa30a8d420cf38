//! Positive definite binary quadratic forms, and their reduction after Lagrange and Gauss.

use super::ternary::Scalar;

/// ax² + bxy + cy², the norm of x·u + y·v. It stands for the point τ = (−b + √−d)/2a of the upper half plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Binary<T> {
    pub a: T,
    pub b: T,
    pub c: T,
}

/// A change of basis.
pub enum Move<T> {
    /// τ becomes τ + n, and v becomes v − n·u.
    Translate(T),
    /// τ becomes −1/τ, and (u, v) becomes (v, −u).
    Invert,
}

impl<T: Scalar> Binary<T> {
    /// The form of τ + n.
    pub fn translate(self, n: T) -> Self {
        let Self { a, b, c } = self;
        let step = a.clone() * n.clone();
        let halfway = b - step.clone();
        Self { a, b: halfway.clone() - step, c: c - halfway * n }
    }

    /// The form of −1/τ.
    pub fn invert(self) -> Self {
        Self { a: self.c, b: -self.b, c: self.a }
    }

    fn moved(self, step: Move<T>, observe: &mut impl FnMut(Move<T>, &Self)) -> Self {
        let form = match &step {
            Move::Translate(n) => self.translate(n.clone()),
            Move::Invert => self.invert(),
        };
        observe(step, &form);
        form
    }

    /// An equivalent form with |b| ≤ a ≤ c. `observe` hears each move, and the form that it leads to.
    pub fn shortened(mut self, observe: &mut impl FnMut(Move<T>, &Self)) -> Self {
        loop {
            // The integer nearest to b/2a, with halves taken away from zero.
            let (a, b) = (self.a.clone(), self.b.clone());
            let nearest = |size: T| (size + a.clone()).div_floor(a.clone() + a.clone());
            let n = if b < 0.into() { -nearest(-b) } else { nearest(b) };
            self = self.moved(Move::Translate(n), observe);
            if self.a <= self.c {
                return self;
            }
            self = self.moved(Move::Invert, observe);
        }
    }

    /// The one such form of its class that has b ≥ 0 if |b| = a or a = c.
    pub fn reduced_by(self, observe: &mut impl FnMut(Move<T>, &Self)) -> Self {
        match self.shortened(observe) {
            form if form.b == -form.a.clone() => form.moved(Move::Translate((-1).into()), observe),
            form if form.a == form.c && form.b < 0.into() => form.moved(Move::Invert, observe),
            form => form,
        }
    }

    pub fn reduced(self) -> Self {
        self.reduced_by(&mut |_, _| {})
    }
}
