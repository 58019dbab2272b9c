//! A chain of operations on floats, as one loop. A strip of elements stays in registers from the first to the last.

use std::hint::black_box;

use pulp::{Simd, WithSimd};

use super::{Kernels, Operator};

/// Enough elements to pay for choosing each operation, and few enough for the registers of AVX2.
const STRIP: usize = 32;
/// As many floats as the widest register holds.
const LANES: usize = 8;

#[derive(Debug, Clone, Copy)]
pub enum Operand<'a> {
    /// What the output holds beforehand.
    Output,
    /// One number for each element of the output.
    Each(&'a [f64]),
    All(f64),
}

/// One operation on the result so far.
#[derive(Debug, Clone, Copy)]
pub struct Link<'a> {
    pub operator: Operator,
    pub operand: Operand<'a>,
    /// Whether the operand stands on the left.
    pub is_reversed: bool,
}

impl<'a> Link<'a> {
    pub fn new(operator: Operator, operand: Operand<'a>) -> Self {
        Self { operator, operand, is_reversed: false }
    }
}

impl Kernels {
    /// Sets each element of `output` to `first` with `links` applied. No operand may be shorter than `output`.
    /// Says whether `first` and every link's results are finite.
    #[inline]
    pub fn floats(self, output: &mut [f64], first: Operand, links: &[Link]) -> bool {
        let mut chain = Chain { output, first, links, done: 0 };
        match self {
            Self::Simd(arch) => arch.dispatch(chain),
            Self::Scalar => chain.strips::<1>(black_box),
        }
    }
}

/// Not a closure, since one this large is left out of line, and so without the wider instructions.
struct Chain<'a> {
    output: &'a mut [f64],
    first: Operand<'a>,
    links: &'a [Link<'a>],
    done: usize,
}

impl WithSimd for Chain<'_> {
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, _: S) -> bool {
        self.strips::<STRIP>(|strip| strip) & self.strips::<4>(|strip| strip) & self.strips::<1>(|strip| strip)
    }
}

impl Chain<'_> {
    /// Computes as many strips of `N` elements as are left, and passes each through `finish`.
    #[inline(always)]
    fn strips<const N: usize>(&mut self, finish: impl Fn([f64; N]) -> [f64; N]) -> bool {
        let mut marks = [0; LANES];
        for own in self.output[self.done..].as_chunks_mut::<N>().0 {
            let mut strip = load(self.first, self.done, own);
            for link in self.links {
                let operand = load(link.operand, self.done, own);
                match (link.operator, link.is_reversed) {
                    (Operator::Add, _) => combine(&mut strip, operand, |a, b| a + b),
                    (Operator::Multiply, _) => combine(&mut strip, operand, |a, b| a * b),
                    (Operator::Subtract, false) => combine(&mut strip, operand, |a, b| a - b),
                    (Operator::Subtract, true) => combine(&mut strip, operand, |a, b| b - a),
                    (Operator::Divide, false) => combine(&mut strip, operand, |a, b| a / b),
                    (Operator::Divide, true) => {
                        // Only as a divisor can what is not finite give what is.
                        mark(&mut marks, strip);
                        combine(&mut strip, operand, |a, b| b / a);
                    }
                }
            }
            mark(&mut marks, strip);
            *own = finish(strip);
            self.done += N;
        }
        marks.iter().all(|mark| mark >> 63 == 0)
    }
}

#[inline(always)]
fn load<const N: usize>(operand: Operand, start: usize, own: &[f64; N]) -> [f64; N] {
    match operand {
        Operand::Output => *own,
        Operand::Each(numbers) => numbers[start..][..N].as_chunks().0[0],
        Operand::All(number) => [number; N],
    }
}

#[inline(always)]
fn combine<const N: usize>(strip: &mut [f64; N], operand: [f64; N], apply: impl Fn(f64, f64) -> f64) {
    for index in 0..N {
        strip[index] = apply(strip[index], operand[index]);
    }
}

/// Sets the top bit of a mark if a number is not finite, as only an exponent of all ones carries into it.
#[inline(always)]
fn mark<const N: usize>(marks: &mut [u64; LANES], strip: [f64; N]) {
    for index in 0..N {
        marks[index % LANES] |= strip[index].abs().to_bits() + (1 << 52);
    }
}

#[test]
fn every_path_gives_the_bits_of_plain_arithmetic() {
    const EDGES: [f64; 7] = [0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY, f64::MAX, f64::MIN_POSITIVE, 5e-324];
    let mut random = fastrand::Rng::with_seed(1);
    // Which NaN an operation gives is not defined.
    let bits = |numbers: &[f64]| numbers.iter().map(|it| (!it.is_nan()).then(|| it.to_bits())).collect::<Vec<_>>();
    for round in 0..5000 {
        let length = round % 110;
        let mut number = || random.choice(EDGES).filter(|_| random.u8(..100) == 0).unwrap_or(random.f64() * 2e3 - 1e3);
        let [start, each] = [(); 2].map(|()| (0..length).map(|_| number()).collect::<Vec<_>>());
        let operands = [Operand::Output, Operand::Each(&each), Operand::All(number())];
        let first = operands[round % 3];
        let link = |_| Link {
            operator: Operator::ALL[random.usize(..4)],
            operand: operands[random.usize(..3)],
            is_reversed: random.bool(),
        };
        let links: Vec<_> = (0..=round % 4).map(link).collect();

        let mut are_finite = true;
        let plainly = |index: usize| {
            let at = |operand| load(operand, index, &[start[index]])[0];
            links.iter().fold(at(first), |result, link| {
                are_finite &= result.is_finite();
                let (left, right) =
                    if link.is_reversed { (at(link.operand), result) } else { (result, at(link.operand)) };
                link.operator.apply(left, right)
            })
        };
        let expected: Vec<_> = (0..length).map(plainly).collect();
        are_finite &= expected.iter().all(|it| it.is_finite());
        for kernels in Kernels::all() {
            let mut output = start.clone();
            assert_eq!(kernels.floats(&mut output, first, &links), are_finite, "{first:?} {links:?}");
            assert_eq!(bits(&output), bits(&expected), "{first:?} {links:?}");
        }
    }
}
