//! Arithmetic over unboxed numbers. Each loop is compiled once for every instruction set that
//! `pulp` knows, and the best that the processor has is chosen at run time.
//!
//! `ASSIGNLINT_SIMD=off` picks the scalar path, which takes one element at a time and gives the same bits.

use std::hint::black_box;
use std::sync::LazyLock;

use pulp::{Arch, Simd, WithSimd};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Operator {
    #[inline(always)]
    pub fn apply(self, left: f64, right: f64) -> f64 {
        match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide => left / right,
        }
    }

    /// Division truncates. `None` on overflow or a divisor of zero.
    #[inline]
    pub fn apply_exactly(self, left: i64, right: i64) -> Option<i64> {
        match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide => left.checked_div(right),
        }
    }
}

/// One side of an operation.
#[derive(Debug, Clone, Copy)]
pub enum Operand<'a> {
    /// What the output holds beforehand.
    Output,
    /// One number for each element of the output.
    Each(&'a [f64]),
    All(f64),
}

impl Operand<'_> {
    /// Its number for the element at `index`, which holds `own`.
    pub fn at(self, index: usize, own: f64) -> f64 {
        match self {
            Self::Output => own,
            Self::Each(numbers) => numbers[index],
            Self::All(number) => number,
        }
    }
}

/// A result does not fit an `i64`. The elements are as they were, for an exact path to take over.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Overflow;

#[derive(Debug, Clone, Copy)]
pub enum Kernels {
    Simd(Arch),
    Scalar,
}

/// Gives `$body` a closure for the operand, so that its loop is compiled for that form alone.
macro_rules! specialised {
    ($operand:expr, $length:expr, $get:ident => $body:expr) => {
        match $operand {
            Operand::Output => {
                let $get = |_: usize, own: f64| own;
                $body
            }
            Operand::Each(numbers) => {
                let numbers = &numbers[..$length];
                let $get = |index: usize, _: f64| numbers[index];
                $body
            }
            Operand::All(number) => {
                let $get = |_: usize, _: f64| number;
                $body
            }
        }
    };
}

impl Kernels {
    pub fn chosen() -> Self {
        static CHOSEN: LazyLock<Kernels> = LazyLock::new(|| match std::env::var_os("ASSIGNLINT_SIMD") {
            Some(setting) if setting == "off" => Kernels::Scalar,
            _ => Kernels::Simd(Arch::new()),
        });
        *CHOSEN
    }

    /// Sets each element of `output` to `left operator right`, as far as the shortest of the three goes.
    /// Says whether every result is finite.
    #[inline]
    pub fn floats(self, output: &mut [f64], left: Operand, operator: Operator, right: Operand) -> bool {
        let length_of = |operand| if let Operand::Each(numbers) = operand { numbers.len() } else { usize::MAX };
        let length = output.len().min(length_of(left)).min(length_of(right));
        let output = &mut output[..length];
        match self {
            Self::Simd(arch) => arch.dispatch(Floats { output, left, operator, right }),
            Self::Scalar => combine(output, left, right, |a, b| black_box(operator.apply(a, b))),
        }
    }

    /// Sets each of `numbers` to `number operator right`.
    pub fn integers(self, numbers: &mut [i64], operator: Operator, right: i64) -> Result<(), Overflow> {
        match (self, operator, right.checked_neg()) {
            (Self::Simd(arch), Operator::Add, _) => arch.dispatch(
                #[inline(always)]
                || add(numbers, right),
            ),
            (Self::Simd(arch), Operator::Subtract, Some(negated)) => arch.dispatch(
                #[inline(always)]
                || add(numbers, negated),
            ),
            (Self::Simd(arch), Operator::Multiply, _) => arch.dispatch(
                #[inline(always)]
                || multiply(numbers, right),
            ),
            _ => {
                numbers
                    .iter()
                    .try_for_each(|&number| operator.apply_exactly(number, right).map(drop))
                    .ok_or(Overflow)?;
                for number in numbers {
                    *number = black_box(operator.apply_exactly(*number, right).unwrap_or_default());
                }
                Ok(())
            }
        }
    }
}

/// Not a closure, since one this large is left out of line, and so without the wider instructions.
struct Floats<'a> {
    output: &'a mut [f64],
    left: Operand<'a>,
    operator: Operator,
    right: Operand<'a>,
}

impl WithSimd for Floats<'_> {
    type Output = bool;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> bool {
        let Self { output, left, operator, right } = self;
        match operator {
            Operator::Add => combine(output, left, right, |a, b| a + b),
            Operator::Subtract => combine(output, left, right, |a, b| a - b),
            Operator::Multiply => combine(output, left, right, |a, b| a * b),
            Operator::Divide => combine(output, left, right, |a, b| a / b),
        }
    }
}

#[inline(always)]
fn combine(output: &mut [f64], left: Operand, right: Operand, apply: impl Fn(f64, f64) -> f64) -> bool {
    let (length, mut index, mut signs) = (output.len(), 0, 0);
    specialised!(left, length, left => specialised!(right, length, right => {
        while index < length {
            let result = apply(left(index, output[index]), right(index, output[index]));
            output[index] = result;
            // Only an exponent of all ones carries into the sign bit.
            signs |= result.abs().to_bits() + (1 << 52);
            index += 1;
        }
    }));
    signs >> 63 == 0
}

/// Adds in one pass, and takes it back in the rare case of an overflow.
#[inline(always)]
fn add(numbers: &mut [i64], right: i64) -> Result<(), Overflow> {
    let mut signs = 0;
    for number in numbers.iter_mut() {
        let sum = number.wrapping_add(right);
        signs |= (*number ^ sum) & (right ^ sum);
        *number = sum;
    }
    if signs >= 0 {
        return Ok(());
    }
    numbers.iter_mut().for_each(|number| *number = number.wrapping_sub(right));
    Err(Overflow)
}

#[inline(always)]
fn multiply(numbers: &mut [i64], right: i64) -> Result<(), Overflow> {
    let (least, most) = numbers.iter().fold((0, 0), |(least, most), &number| (number.min(least), number.max(most)));
    least.checked_mul(right).and(most.checked_mul(right)).ok_or(Overflow)?;
    numbers.iter_mut().for_each(|number| *number = number.wrapping_mul(right));
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    const OPERATORS: [Operator; 4] = [Operator::Add, Operator::Subtract, Operator::Multiply, Operator::Divide];

    fn both() -> [Kernels; 2] {
        [Kernels::Simd(Arch::new()), Kernels::Scalar]
    }

    #[test]
    fn float_paths_agree_bit_for_bit() {
        const EDGES: [f64; 7] = [0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY, f64::MAX, f64::MIN_POSITIVE, 5e-324];
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let mut number =
                || random.choice(EDGES).filter(|_| random.u8(..4) == 0).unwrap_or(random.f64() * 2e3 - 1e3);
            let [start, each] = [(); 2].map(|()| (0..length).map(|_| number()).collect::<Vec<_>>());
            let operands = [Operand::Output, Operand::Each(&each), Operand::All(number())];
            for (left, right) in operands.iter().flat_map(|&left| operands.map(|right| (left, right))) {
                for operator in OPERATORS {
                    let [simd, scalar] = both().map(|kernels| {
                        let mut output = start.clone();
                        let are_finite = kernels.floats(&mut output, left, operator, right);
                        assert_eq!(are_finite, output.iter().all(|number| number.is_finite()));
                        output.iter().map(|number| number.to_bits()).collect::<Vec<_>>()
                    });
                    assert_eq!(simd, scalar, "{left:?} {operator:?} {right:?}");
                }
            }
        }
    }

    #[test]
    fn integer_paths_are_exact_or_change_nothing() {
        let mut random = fastrand::Rng::with_seed(2);
        for round in 0..2000 {
            let shift = random.u32(..64);
            let mut number = || match random.u8(..100) {
                0 => i64::MIN,
                1 => i64::MAX,
                _ => random.i64(..) >> shift,
            };
            let (start, right) = ((0..round % 40).map(|_| number()).collect::<Vec<_>>(), number());
            for (operator, kernels) in OPERATORS.iter().flat_map(|&operator| both().map(|it| (operator, it))) {
                let exact: Option<Vec<_>> = start.iter().map(|&left| operator.apply_exactly(left, right)).collect();
                let mut numbers = start.clone();
                assert_eq!(kernels.integers(&mut numbers, operator, right).is_ok(), exact.is_some());
                assert_eq!(&numbers, exact.as_ref().unwrap_or(&start), "{operator:?} {right}");
            }
        }
    }
}
