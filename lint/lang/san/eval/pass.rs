//! A vector or table expression whose operands are known, and the one pass that computes it.
//!
//! All its steps run on one short block before the next, so what lies between them stays in the first-level cache.

use std::rc::Rc;

use super::cells::Cells;
use super::code::{Side, Step};
use super::item::{self, BLANK, Item};
use super::morph::Storage;
use crate::runtime::kernels::{Kernels, Operand, Operator};
use crate::runtime::{Clock, Fault};
use crate::source::Span;
use crate::wording::counted;

const BLOCK: usize = 512;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Vector(usize),
    Table([usize; 2]),
}

impl Extent {
    pub fn length(self) -> usize {
        match self {
            Self::Vector(length) => length,
            Self::Table([rows, columns]) => rows.saturating_mul(columns),
        }
    }

    pub fn describe(self) -> String {
        match self {
            Self::Vector(length) => counted(length, "element"),
            Self::Table([rows, columns]) => format!("{} by {}", counted(rows, "row"), counted(columns, "column")),
        }
    }
}

/// Where the elements of a vector lie in some storage.
#[derive(Clone, Copy)]
pub struct Layout {
    pub start: usize,
    pub stride: usize,
}

impl Layout {
    pub const WHOLE: Self = Self { start: 0, stride: 1 };
}

#[derive(Clone)]
pub enum Input {
    Same(Item),
    /// Counts up from this.
    Range(f64),
    Stored(Rc<Cells>, Layout),
    /// In the storage that the pass writes to.
    Target(Layout),
}

#[derive(Clone)]
pub struct Pass<'c> {
    pub span: Span,
    pub extent: Extent,
    pub inputs: Vec<Input>,
    pub steps: &'c [Step],
    /// One more step, which folds the result into a target.
    pub fold: Option<Step>,
    /// The vectors that a table brings with it.
    pub vectors: [Storage; 2],
}

/// What passes compute in.
pub struct Workspace {
    kernels: Kernels,
    registers: Vec<Vec<Item>>,
    /// For each side of a step, if it is not one run of memory.
    gathered: [Vec<Item>; 2],
}

impl Workspace {
    pub fn new() -> Self {
        Self { kernels: Kernels::chosen(), registers: Vec::new(), gathered: Default::default() }
    }
}

/// Raises San's exception for operands of different sizes.
#[inline]
pub fn check_sizes(left: (Span, Extent), right: (Span, Extent)) -> Result<(), Fault> {
    if left.1 == right.1 { Ok(()) } else { Err(size_error(left, right)) }
}

#[cold]
fn size_error(left: (Span, Extent), right: (Span, Extent)) -> Fault {
    let (name, kind) = match left.1 {
        Extent::Vector(_) => ("vector-size-error", "vectors"),
        Extent::Table(_) => ("table-size-error", "tables"),
    };
    let (expected, found) = (left.1.describe(), right.1.describe());
    let fault = Fault::new(name, right.0, format!("{kind} of different sizes: {expected} against {found}"));
    fault.label(found).related(left.0, expected).help("give both the same size")
}

impl Input {
    /// Gives `length` elements from `first` on.
    #[inline(always)]
    fn block<'a>(&'a self, target: &'a [Item], first: usize, length: usize, spare: &'a mut Vec<Item>) -> Operand<'a> {
        let (cells, &Layout { start, stride }) = match self {
            Self::Same(item) => return Operand::All(*item),
            Self::Range(from) => {
                spare.clear();
                // The limit on elements keeps these within an `i32`, which converts in SIMD.
                spare.extend((first as i32..(first + length) as i32).map(|offset| from + f64::from(offset)));
                return Operand::Each(spare);
            }
            Self::Stored(cells, layout) => (&cells[..], layout),
            Self::Target(layout) => (target, layout),
        };
        let cells = &cells[start + first * stride..];
        if stride == 1 {
            return Operand::Each(&cells[..length]);
        }
        spare.clear();
        spare.extend(cells.iter().step_by(stride).take(length));
        Operand::Each(spare)
    }
}

impl<'c> Pass<'c> {
    pub fn plain(input: Input, extent: Extent, span: Span) -> Self {
        Self { span, extent, inputs: vec![input], steps: &[], fold: None, vectors: [None, None] }
    }

    pub fn vector(cells: Rc<Cells>, span: Span) -> Self {
        let extent = Extent::Vector(cells.len());
        Self::plain(Input::Stored(cells, Layout::WHOLE), extent, span)
    }

    /// Makes this `target operator this`.
    pub fn fold_into(&mut self, target: Input, span: Span, operator: Operator) {
        let value = if self.steps.is_empty() { Side::Operand(0) } else { Side::Register(0) };
        let sides = [Side::Operand(self.inputs.len()), value];
        self.fold = Some(Step { register: 0, operator, sides, spans: [span, self.span] });
        self.inputs.push(target);
    }

    /// The storage that holds just the result, if there is one already.
    pub fn ready(&self) -> Option<&Rc<Cells>> {
        match self.inputs.as_slice() {
            [Input::Stored(cells, _)] if cells.len() == self.extent.length() => Some(cells),
            _ => None,
        }
    }

    pub fn collect(&self, workspace: &mut Workspace, clock: &Clock) -> Result<Rc<Cells>, Fault> {
        if let Some(cells) = self.ready() {
            return Ok(Rc::clone(cells));
        }
        let mut cells = Cells::filled(0.0, self.extent.length(), self.span)?;
        self.run(&mut cells, Layout::WHOLE, workspace, clock)?;
        Ok(Rc::new(cells))
    }

    /// Whether nothing but its morph and this pass holds `target`.
    pub fn has_to_itself(&self, target: &Rc<Cells>) -> bool {
        let reads = |input: &&Input| matches!(input, Input::Stored(cells, _) if Rc::ptr_eq(cells, target));
        Rc::strong_count(target) == 1 + self.inputs.iter().filter(reads).count()
    }

    /// Lets go of `target`, so that the part at `written` can be changed in place.
    pub fn release(&mut self, target: &Rc<Cells>, written: Layout) -> Result<(), Fault> {
        for input in &mut self.inputs {
            let Input::Stored(cells, layout) = input else { continue };
            if !Rc::ptr_eq(cells, target) {
                continue;
            }
            if layout.stride == written.stride {
                *input = Input::Target(*layout);
                continue;
            }
            // A row crosses a column, so one block could overwrite what a later one reads.
            let mut copy = Cells::filled(0.0, self.extent.length(), self.span)?;
            let crossing = cells.iter().skip(layout.start).step_by(layout.stride);
            copy.iter_mut().zip(crossing).for_each(|(new, old)| *new = *old);
            *input = Input::Stored(Rc::new(copy), Layout::WHOLE);
        }
        Ok(())
    }

    /// Writes the result to the part of `target` at `layout`.
    pub fn run(&self, target: &mut [Item], layout: Layout, space: &mut Workspace, clock: &Clock) -> Result<(), Fault> {
        let total = self.extent.length();
        let is_computed = !self.steps.is_empty() || self.fold.is_some();
        let reads_target = self.inputs.iter().any(|input| matches!(input, Input::Target(_)));
        for first in (0..total).step_by(BLOCK) {
            clock.check(self.span)?;
            let length = BLOCK.min(total - first);
            // A block that fails is computed again to find out why, so it must not overwrite its own operands.
            if is_computed && !reads_target && layout.stride == 1 {
                let cells = &mut target[layout.start + first..][..length];
                if self.compute::<false>(&[], Some(cells), first, length, space)? {
                    continue;
                }
                cells.fill(BLANK);
            }
            let result = if is_computed {
                if !self.compute::<false>(target, None, first, length, space)? {
                    self.compute::<true>(target, None, first, length, space)?;
                }
                &space.registers[0][..length]
            } else {
                self.load(target, first, length, space)
            };
            let cells = &mut target[layout.start + first * layout.stride..];
            match layout.stride {
                1 => cells[..length].copy_from_slice(result),
                stride => cells.iter_mut().step_by(stride).zip(result).for_each(|(cell, item)| *cell = *item),
            }
        }
        Ok(())
    }

    /// One block of the only input.
    fn load<'w>(&self, target: &[Item], first: usize, length: usize, space: &'w mut Workspace) -> &'w [Item] {
        let [spare, result] = &mut space.gathered;
        result.clear();
        match self.inputs[0].block(target, first, length, spare) {
            Operand::Each(items) => result.extend_from_slice(items),
            Operand::All(item) => result.resize(length, item),
            Operand::Output => {}
        }
        result
    }

    /// Leaves one block in `result`, or else in register 0, and says whether all went well.
    /// If `CAREFUL`, it takes one element at a time, and raises what did not.
    fn compute<const CAREFUL: bool>(
        &self,
        target: &[Item],
        mut result: Option<&mut [Item]>,
        first: usize,
        length: usize,
        Workspace { kernels, registers, gathered: [left_spare, right_spare] }: &mut Workspace,
    ) -> Result<bool, Fault> {
        for step in self.steps.iter().chain(&self.fold) {
            if registers.len() <= step.register {
                registers.resize(step.register + 1, vec![0.0; BLOCK]);
            }
            let (lower, higher) = registers.split_at_mut(step.register + 1);
            // With the result as register 0, the waits for its memory and for the operands' overlap.
            let output = match &mut result {
                Some(result) if step.register == 0 => result,
                _ => &mut lower[step.register][..length],
            };
            let operand = |side, spare| match side {
                Side::Operand(index) => self.inputs[index].block(target, first, length, spare),
                Side::Register(register) if register == step.register => Operand::Output,
                Side::Register(_) => Operand::Each(&higher[0][..length]),
            };
            let (left, right) = (operand(step.sides[0], left_spare), operand(step.sides[1], right_spare));
            if CAREFUL {
                for (index, own) in output.iter_mut().enumerate() {
                    *own = item::apply(left.at(index, *own), step.operator, right.at(index, *own), step.spans)?;
                }
            } else if !kernels.floats(output, left, step.operator, right) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
