//! Optimal embeddings of imaginary quadratic orders, at the cost of Eriksen and Leroux (ePrint 2024/146).
//!
//! Those of discriminant −d are the primitive vectors of norm d in the Gross lattice. Its Gram matrix G has rank 1
//! modulo p, so the norm is L(y)²/Gₖₖ there, for a row L whose Gₖₖ is a unit. Hence a vector of norm d, or its
//! negative, lies in the coset where L(y) is one chosen root of d·Gₖₖ. The kernel of L has determinant 4p⁴, so for
//! most orders about 1 + d/p^(4/3) lines of the coset come near enough to the origin.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use rug::{Integer, Rational};

use super::{MaximalOrder, Quaternion};
use crate::arith::integer::{check_discriminant, check_size, common_divisor, sqrt_mod};
use crate::arith::lattice::{Representations, Ternary};
use crate::error::{Result, brief};
use crate::options::Options;
use crate::runtime::cost::Cost;
use crate::runtime::job::Job;

impl MaximalOrder {
    /// The optimal embeddings of the quadratic order of a negative discriminant D.
    ///
    /// Each is given by an element of trace 0 or 1 and of discriminant D, one for each pair of conjugates, in
    /// ascending order of coordinates. Embeddings that a unit conjugates are listed apart. The time is about
    /// 1 + |D|/p^(4/3) for most orders. One with a very small discriminant of its own may need √(|D|/p).
    ///
    /// ```
    /// use deuring::{MaximalOrder, Options, Quaternion};
    ///
    /// let order = MaximalOrder::standard(&419.into())?;
    /// let embeddings = order.optimal_embeddings(&(-4).into(), &Options::default())?;
    /// assert_eq!(embeddings, [Quaternion::new([0, 1, 0, 0])]);
    /// # Ok::<(), deuring::Error>(())
    /// ```
    pub fn optimal_embeddings(
        &self,
        discriminant: &Integer,
        options: &Options,
    ) -> Result<Vec<Quaternion>> {
        check_size(discriminant)?;
        check_discriminant(discriminant)?;
        let d = -discriminant.clone();
        let vectors = Job::run(options, 0.0, |job| self.primitive_vectors(&d, job))?;
        let trace = Quaternion::scalar(d.mod_u(2));
        Ok(vectors.into_iter().map(|y| (&trace + &Quaternion::new(y)).scaled((1, 2))).collect())
    }

    /// The primitive vectors of norm d in the Gross lattice whose first nonzero coordinate is positive.
    fn primitive_vectors(&self, d: &Integer, job: &Job) -> Result<BTreeSet<[Rational; 4]>> {
        let gross = self.gross_lattice();
        let mut vectors = BTreeSet::new();
        let Some(coset) = coset(gross.form(), self.p(), d) else { return Ok(vectors) };
        let gram = coset.each_ref().map(|x| coset.each_ref().map(|y| gross.form().inner(x, y)));
        let solutions = Representations::new(&gram, d, 1.into());
        let what = || format!("the search for embeddings of D = -{}", brief(d));
        job.admit(Cost::seconds(solutions.seconds()), what)?;
        solutions.visit(job, &mut |x| {
            let y = [0, 1, 2].map(|n| Integer::dot(coset.iter().map(|e| &e[n]).zip(&x)).into());
            if common_divisor(Integer::new(), &y) == 1 {
                // If p divides 2d, the coset holds both signs, and the set keeps one.
                let vector = gross.vector(y);
                let [plus, minus] = [1, -1].map(|sign| vector.element().scaled(sign));
                vectors.insert(plus.coordinates().max(minus.coordinates()).clone());
            }
            ControlFlow::<()>::Continue(())
        })?;
        Ok(vectors)
    }
}

/// A reduced basis of the kernel of L, and then a vector of norm d modulo p, if there is one.
fn coset(form: &Ternary<Integer>, p: &Integer, d: &Integer) -> Option<[[Integer; 3]; 4]> {
    let k = (0..3).find(|&k| !form.0[k][k].is_divisible(p)).expect("the rank modulo p is 1");
    let row = &form.0[k];
    let inverse = row[k].clone().invert(p).expect("p is prime");
    let mut origin = <[Integer; 3]>::default();
    origin[k] = sqrt_mod(&Integer::from(d * &inverse), p)?;

    let mut kernel = Ternary::<Integer>::identity();
    for (n, vector) in kernel.iter_mut().enumerate() {
        vector[k] = if n == k { p.clone() } else { -Integer::from(&row[n] * &inverse) % p };
    }
    let gram = kernel.each_ref().map(|x| kernel.each_ref().map(|y| form.inner(x, y).div_exact(p)));
    Ternary(gram).reduce_long(&mut kernel);
    let [first, second, third] = kernel;
    Some([first, second, third, origin])
}
