//! Lattices of rank 4 in an algebra.

use rug::{Integer, Rational};

use super::{Algebra, Quaternion};
use crate::arith::integer::{check_fraction_size, check_size, common_divisor};
use crate::arith::lattice::{Hermite, Row};
use crate::error::{Result, refuse};
use crate::params::MAX_GENERATORS;

/// The rows of a Hermite form over their least common denominator. Equal lattices are equal values,
/// and the first basis element generates the lattice's rational numbers.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Lattice {
    form: Hermite,
    denominator: Integer,
}

pub fn check_count(generators: usize) -> Result<()> {
    if generators > MAX_GENERATORS {
        refuse!(LimitExceeded, "{generators} generators are past the limit of {MAX_GENERATORS}");
    }
    Ok(())
}

/// The common denominator of a caller's generators, once they are within the size limits.
pub fn checked_denominator(generators: &[Quaternion]) -> Result<Integer> {
    check_count(generators.len())?;
    let mut denominator = Integer::from(1);
    for x in generators.iter().flat_map(Quaternion::coordinates) {
        check_fraction_size(x)?;
        denominator.lcm_mut(x.denom());
        check_size(&denominator).map_err(|error| error.at("the common denominator"))?;
    }
    Ok(denominator)
}

fn common_denominator(elements: &[Quaternion]) -> Integer {
    elements.iter().fold(Integer::from(1), |lcm, x| lcm.lcm(&x.denominator()))
}

impl Lattice {
    /// The Z-span of a caller's generators.
    pub fn span(generators: &[Quaternion]) -> Result<Self> {
        let denominator = checked_denominator(generators)?;
        let rows: Vec<_> = generators.iter().map(|x| x.numerators(&denominator)).collect();
        match (Self::from_rows(rows, denominator), generators.len()) {
            (Ok(lattice), _) => Ok(lattice),
            (Err(rank), 1) => refuse!(NotFullRank, "the one generator spans rank {rank}, not 4"),
            (Err(rank), n) => refuse!(NotFullRank, "the {n} generators span rank {rank}, not 4"),
        }
    }

    /// The Z-span of elements that the library computed, of any size and of rank 4.
    pub fn unchecked_span(elements: &[Quaternion]) -> Self {
        let denominator = common_denominator(elements);
        let rows: Vec<_> = elements.iter().map(|x| x.numerators(&denominator)).collect();
        Self::from_rows(rows, denominator).expect("they have rank 4")
    }

    /// The Z-span of rows over a positive denominator, or its rank if that is below 4.
    pub fn from_rows(
        rows: impl IntoIterator<Item = Row>,
        denominator: Integer,
    ) -> Result<Self, usize> {
        let mut form = Hermite::new(rows)?;
        let denominator = form.cancel(denominator);
        Ok(Self { form, denominator })
    }

    pub fn rows(&self) -> &[Row; 4] {
        self.form.rows()
    }

    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    pub fn basis(&self) -> [Quaternion; 4] {
        self.rows().clone().map(|row| Quaternion::over(row, &self.denominator))
    }

    /// The least positive rational number in the lattice.
    pub fn least_scalar(&self) -> Rational {
        (&self.rows()[0][0], &self.denominator).into()
    }

    /// The coordinates in the basis of row/denominator, if that lies in the lattice.
    pub fn coordinates(&self, row: Row, denominator: &Integer) -> Option<Row> {
        let row = row.map(|x| x * &self.denominator);
        let is_integral = row.iter().all(|x| x.is_divisible(denominator));
        is_integral.then(|| self.form.coordinates(row.map(|x| x.div_exact(denominator)))).flatten()
    }

    pub fn contains(&self, x: &Quaternion) -> bool {
        let denominator = x.denominator();
        self.coordinates(x.numerators(&denominator), &denominator).is_some()
    }

    /// The coordinates of any element in the basis, over their least denominator.
    pub fn fractional_coordinates(&self, x: &Quaternion) -> (Row, Integer) {
        let denominator = x.denominator();
        let index = self.form.determinant();
        let coordinates = self.coordinates_times(&index, x.numerators(&denominator));
        let denominator = denominator * index;
        let common = common_divisor(denominator.clone(), &coordinates);
        (coordinates.map(|n| n.div_exact(&common)), denominator.div_exact(&common))
    }

    /// The coordinates of an integer row, times the index of the Hermite form.
    fn coordinates_times(&self, index: &Integer, row: Row) -> Row {
        let factor = Integer::from(index * &self.denominator);
        self.form.coordinates(row.map(|x| x * &factor)).expect("the index kills the quotient")
    }

    /// The positive rational c such that x/c is a primitive vector of the lattice, or 0 for x = 0.
    pub fn content_of(&self, x: &Quaternion) -> Rational {
        let denominator = x.denominator();
        self.content_of_rows([x.numerators(&denominator)], &denominator)
    }

    /// The greatest rational c such that c times this lattice contains the other.
    pub fn content_of_lattice(&self, other: &Self) -> Rational {
        self.content_of_rows(other.rows().clone(), &other.denominator)
    }

    fn content_of_rows(
        &self,
        rows: impl IntoIterator<Item = Row>,
        denominator: &Integer,
    ) -> Rational {
        let index = self.form.determinant();
        let gcd = |gcd, row| common_divisor(gcd, &self.coordinates_times(&index, row));
        (rows.into_iter().fold(Integer::new(), gcd), Integer::from(&index * denominator)).into()
    }

    /// The square root of |det Tr(eₘ·eₙ)|: for an order, its reduced discriminant.
    pub fn discriminant(&self, algebra: &Algebra) -> Rational {
        let above = self.form.determinant() * algebra.a().numer() * algebra.b().numer() * 4u32;
        (above, self.denominator.clone().square().square() * algebra.scale()).into()
    }

    /// The span of all products e·x with e in the lattice and x among rows/denominator, not all zero.
    fn times_rows(&self, algebra: &Algebra, rows: &[Row], denominator: &Integer) -> Self {
        let products =
            rows.iter().flat_map(|x| self.rows().iter().map(|e| algebra.scaled_mul(e, x)));
        Self::from_rows(products, Integer::from(&self.denominator * denominator) * algebra.scale())
            .expect("there are no zero divisors")
    }

    pub fn times(&self, algebra: &Algebra, other: &Self) -> Self {
        self.times_rows(algebra, other.rows(), &other.denominator)
    }

    /// L·x₁ + L·x₂ + …, for elements that are not all zero.
    pub fn times_elements(&self, algebra: &Algebra, elements: &[Quaternion]) -> Self {
        let denominator = common_denominator(elements);
        let rows: Vec<_> = elements.iter().map(|x| x.numerators(&denominator)).collect();
        self.times_rows(algebra, &rows, &denominator)
    }

    /// Duality exchanges intersections and sums.
    pub fn intersection(&self, other: &Self) -> Self {
        Self::unchecked_span(&[self.dual().basis(), other.dual().basis()].concat()).dual()
    }

    /// The dual for the dot product of coordinates. Its basis is the columns of the inverse matrix.
    fn dual(&self) -> Self {
        let determinant = self.form.determinant();
        let adjugate: [Row; 4] = std::array::from_fn(|m| {
            let axis = std::array::from_fn(|n| determinant.clone() * u8::from(m == n));
            self.form.coordinates(axis).expect("the index kills the quotient")
        });
        let column = |n: usize| adjugate.each_ref().map(|row| row[n].clone() * &self.denominator);
        Self::from_rows((0..4).map(column), determinant).expect("the matrix is invertible")
    }

    pub fn conjugate(&self) -> Self {
        let rows = self.rows().clone().map(|[t, x, y, z]| [-t, x, y, z]);
        Self::from_rows(rows, self.denominator.clone()).expect("conjugation keeps the rank")
    }

    /// The lattice divided by a positive rational.
    pub fn divided(&self, divisor: &Rational) -> Self {
        let rows = self.rows().clone().map(|row| row.map(|x| x * divisor.denom()));
        Self::from_rows(rows, (&self.denominator * divisor.numer()).into())
            .expect("scaling keeps the rank")
    }
}
