//! Irreducible trinomials, and the matrix of Frobenius modulo one.

use rug::Integer;
use rug::ops::Pow;

use super::Element;
use super::residues::{self, Residues};
use crate::arith::field::{FixedPrime, bits, filled};
use crate::arith::poly::{Poly, PolyRing};
use crate::error::{Error, Result};
use crate::runtime::job::Job;

/// The constant term of a trinomial is below this.
pub const MAX_CONSTANT: u32 = 1 << 24;

/// F_p\[X\] modulo Xⁿ + Xˢ + b, where the stride s divides n and b is small. If s = n, it is Xⁿ + b.
pub struct Trinomial<F: FixedPrime> {
    pub field: F,
    pub degree: usize,
    pub stride: usize,
    b: F::Elem,
    pub residues: Option<Box<dyn Residues>>,
}

/// The degree in which [`Trinomial::irreducible`] searches, for an even n.
pub fn search_degree(n: usize, p_mod_4: u32) -> usize {
    (n >> n.trailing_zeros()) * if n.is_multiple_of(4) && p_mod_4 == 3 { 2 } else { 1 }
}

impl<F: FixedPrime> Trinomial<F> {
    pub fn new(f: &F, degree: usize, stride: usize, b: u32) -> Self {
        let residues = residues::if_faster(f, degree, stride, b);
        Self { field: f.clone(), degree, stride, b: f.int(b.into()), residues }
    }

    /// The polynomials in X², for an even stride. It is meant for a few products, and so has no residues.
    pub fn subring(&self) -> Self {
        let field = self.field.clone();
        Self { field, degree: self.degree / 2, stride: self.stride / 2, b: self.b, residues: None }
    }

    /// Passing one slice twice makes it a cheaper square.
    pub fn mul(&self, z: &[F::Elem], w: &[F::Elem]) -> Element<F> {
        let Some(residues) = &self.residues else { return self.reduced(self.field.convolve(z, w)) };
        let mut product = filled(self.field.zero(), self.degree);
        residues.mul(F::flat(z), F::flat(w), F::flat_mut(&mut product));
        product
    }

    pub fn one(&self) -> Element<F> {
        let mut one = vec![self.field.zero(); self.degree];
        one[0] = self.field.one();
        one
    }

    /// An irreducible one of even degree n, and Xᵖ modulo it.
    ///
    /// If h is irreducible of degree m and its root is no square, then so is h(X²), and so is h(X^(2ᵃ))
    /// if pᵐ ≡ 1 mod 4. So only h is searched for, of the least such degree. About one b in 2m will do.
    pub fn irreducible(f: &F, n: usize, job: &Job) -> Result<(Self, Element<F>)> {
        let (p, m) = (f.prime(), search_degree(n, f.prime().mod_u(4)));
        let stride = n / m;
        let sign = |exponent: usize| if exponent.is_multiple_of(2) { 1i32 } else { -1 };
        let (first, second) =
            (Integer::from(m).pow(m as u32), Integer::from(m - 1).pow(m as u32 - 1) * sign(m - 1));
        for constant in (1..MAX_CONSTANT).take_while(|b| *p > *b) {
            let b = Integer::from(constant);
            if (b.clone() * sign(m)).jacobi(p) != -1 {
                continue;
            }
            // Stickelberger: the discriminant tells the parity of the number of factors.
            let power =
                b.clone().pow_mod(&(m - 1).into(), p).expect("the exponent is not negative");
            let discriminant = (power * &first + &second) * sign(m * (m - 1) / 2);
            if m > 1 && discriminant.jacobi(p) != sign(m - 1) {
                continue;
            }
            let h = Self::new(f, m, 1, constant);
            if m == 1 || h.is_irreducible(job)? {
                // With θ = Xˢ, Xᵖ = X^(p mod s)·θ^(p div s).
                let (mut x_to_the_p, offset) = (vec![f.zero(); n], p.mod_u(stride as u32) as usize);
                let power = h.power_of_x(&(p.clone() / stride), job)?;
                x_to_the_p[offset..]
                    .iter_mut()
                    .step_by(stride)
                    .zip(power)
                    .for_each(|(x, c)| *x = c);
                return Ok((Self::new(f, n, stride, constant), x_to_the_p));
            }
        }
        Err(Error::internal(format!("no irreducible trinomial of degree {n} was found")))
    }

    /// Ben-Or's test: no factor of any degree up to half.
    fn is_irreducible(&self, job: &Job) -> Result<bool> {
        let (ring, modulus) = (PolyRing(&self.field), self.polynomial());
        let is_coprime =
            |power: &Element<F>| ring.gcd(&modulus, &ring.sub(power.clone(), &ring.x())).len() == 1;
        let mut power = self.power_of_x(self.field.prime(), job)?;
        if !is_coprime(&power) {
            return Ok(false);
        }
        let frobenius = Frobenius::new(self, &power, job)?;
        for _ in 2..=self.degree / 2 {
            job.checkpoint()?;
            power = frobenius.apply(&self.field, &power);
            if !is_coprime(&power) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn power_of_x(&self, e: &Integer, job: &Job) -> Result<Element<F>> {
        let mut power = self.one();
        for bit in bits(e) {
            job.checkpoint()?;
            power = self.mul(&power, &power);
            if bit {
                power = self.times_x(&power);
            }
        }
        Ok(power)
    }

    pub fn polynomial(&self) -> Poly<F> {
        self.polynomial_in_power(1)
    }

    /// As a polynomial in Xᵈ, for a divisor d of the stride.
    pub fn polynomial_in_power(&self, d: usize) -> Poly<F> {
        let mut poly = vec![self.field.zero(); self.degree / d + 1];
        (poly[0], poly[self.stride / d], poly[self.degree / d]) =
            (self.b, self.field.one(), self.field.one());
        poly
    }

    /// Folds the terms from Xⁿ on into the first n.
    pub fn reduced(&self, mut terms: Vec<F::Elem>) -> Element<F> {
        let (f, n) = (&self.field, self.degree);
        for low in (0..terms.len() - n).rev() {
            let top = terms[low + n];
            terms[low] = f.sub(&terms[low], &f.mul(&top, &self.b));
            if self.stride < n {
                terms[low + self.stride] = f.sub(&terms[low + self.stride], &top);
            }
        }
        terms[..n].to_vec()
    }

    /// The nonzero traces to F_p of the powers of X below 2n − 1, with their exponents. By Newton's identities,
    /// only 1 and Xⁿ⁻ˢ have one below Xⁿ.
    pub fn traces(&self) -> Vec<(usize, F::Elem)> {
        let (f, n, gap) = (&self.field, self.degree, self.degree - self.stride);
        let mut traces = vec![f.zero(); n];
        traces[gap] = f.int(-(gap as i64));
        traces[0] = f.int(n as i64);
        for low in 0..n - 1 {
            let middle = if gap > 0 { traces[low + self.stride] } else { f.zero() };
            traces.push(f.neg(&f.add(&middle, &f.mul(&self.b, &traces[low]))));
        }
        traces.into_iter().enumerate().filter(|(_, trace)| !f.is_zero(trace)).collect()
    }

    pub fn times_x(&self, z: &[F::Elem]) -> Element<F> {
        self.reduced([&[self.field.zero()], z].concat())
    }
}

/// The linear map z ↦ zᵖ. It takes exponents that are r modulo the stride to ones that are p·r, so only
/// one entry in each stride is stored.
pub struct Frobenius<F: FixedPrime> {
    stride: usize,
    p_mod_stride: usize,
    /// For each coefficient of the image, the weights of those that it depends on, last first.
    rows: Vec<F::Elem>,
}

impl<F: FixedPrime> Frobenius<F> {
    pub fn new(ring: &Trinomial<F>, x_to_the_p: &[F::Elem], job: &Job) -> Result<Self> {
        let Trinomial { field, degree: n, stride, .. } = ring;
        let (n, stride, p_mod_stride) = (*n, *stride, field.prime().mod_u(*stride as u32) as usize);
        let (mut rows, mut power) = (vec![field.zero(); n * n / stride], ring.one());
        for source in 0..n {
            job.checkpoint()?;
            for target in (source * p_mod_stride % stride..n).step_by(stride) {
                rows[(target + 1) * (n / stride) - 1 - source / stride] = power[target];
            }
            power = ring.mul(&power, x_to_the_p);
        }
        Ok(Self { stride, p_mod_stride, rows })
    }

    pub fn apply(&self, f: &F, z: &[F::Elem]) -> Element<F> {
        let (mut image, width) = (vec![f.zero(); z.len()], z.len() / self.stride);
        let mut sources = Vec::with_capacity(width);
        for residue in 0..self.stride {
            sources.clear();
            sources.extend(z[residue..].iter().step_by(self.stride));
            if sources.iter().all(|c| f.is_zero(c)) {
                continue;
            }
            for target in (residue * self.p_mod_stride % self.stride..z.len()).step_by(self.stride)
            {
                image[target] = f.cross(&sources, &self.rows[target * width..][..width]);
            }
        }
        image
    }
}
