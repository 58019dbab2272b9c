//! A variable's value: a scalar, two vectors, a table and aspects, all at once.

use std::rc::Rc;

use super::cells::Cells;
use super::item::{BLANK, Item};
use crate::lang::san::ast::Axis;
use crate::runtime::Fault;
use crate::source::Span;

/// `None` was never assigned, and reads as empty strings. So two long vectors do not cost a table.
pub type Storage = Option<Rc<Cells>>;

#[derive(Clone, Default)]
pub struct Morph {
    /// Whether any part was assigned.
    pub exists: bool,
    pub scalar: Option<Item>,
    /// `$nrow` and `$ncol`. These and the vectors are in the order of [`Axis`].
    pub sizes: [usize; 2],
    pub vectors: [Storage; 2],
    /// Row after row.
    pub table: Storage,
    /// Each name is an index into the program's texts.
    pub aspects: Vec<(usize, Item)>,
}

impl Morph {
    pub fn empty() -> Self {
        Self { exists: true, ..Self::default() }
    }

    pub fn size(&self, axis: Axis) -> usize {
        self.sizes[axis as usize]
    }

    pub fn aspect(&self, name: usize) -> Option<Item> {
        self.aspects.iter().find(|aspect| aspect.0 == name).map(|aspect| aspect.1)
    }

    pub fn set_aspect(&mut self, name: usize, item: Item) {
        self.exists = true;
        match self.aspects.iter_mut().find(|aspect| aspect.0 == name) {
            Some(aspect) => aspect.1 = item,
            None => self.aspects.push((name, item)),
        }
    }

    pub fn edit_vector(&mut self, axis: Axis, span: Span) -> Result<&mut Cells, Fault> {
        edit(&mut self.vectors[axis as usize], self.sizes[axis as usize], span)
    }

    pub fn edit_table(&mut self, span: Span) -> Result<&mut Cells, Fault> {
        edit(&mut self.table, self.sizes[0].saturating_mul(self.sizes[1]), span)
    }

    pub fn set_vector(&mut self, axis: Axis, cells: Rc<Cells>, span: Span) -> Result<(), Fault> {
        self.resize_table(axis, cells.len(), span)?;
        self.sizes[axis as usize] = cells.len();
        self.vectors[axis as usize] = Some(cells);
        Ok(())
    }

    /// Keeps what fits of the vector and the table, and pads them with the empty string.
    pub fn resize(&mut self, axis: Axis, size: usize, span: Span) -> Result<(), Fault> {
        if let Some(vector) = &mut self.vectors[axis as usize] {
            Cells::edit(vector, span)?.resize(size, span)?;
        }
        self.resize_table(axis, size, span)?;
        self.sizes[axis as usize] = size;
        Ok(())
    }

    fn resize_table(&mut self, axis: Axis, size: usize, span: Span) -> Result<(), Fault> {
        let [rows, columns] = self.sizes;
        let Some(table) = self.table.as_mut().filter(|_| size != self.sizes[axis as usize]) else { return Ok(()) };
        if axis == Axis::Rows {
            return Cells::edit(table, span)?.resize(size.saturating_mul(columns), span);
        }
        let mut resized = Cells::filled(BLANK, rows.saturating_mul(size), span)?;
        let kept = size.min(columns);
        if kept > 0 {
            for (new, old) in resized.chunks_mut(size).zip(table.chunks(columns)) {
                new[..kept].copy_from_slice(&old[..kept]);
            }
        }
        *table = Rc::new(resized);
        Ok(())
    }
}

#[inline]
pub fn item_at(storage: &Storage, index: usize) -> Item {
    storage.as_ref().and_then(|cells| cells.get(index).copied()).unwrap_or(BLANK)
}

#[inline]
fn edit(storage: &mut Storage, length: usize, span: Span) -> Result<&mut Cells, Fault> {
    let cells = match storage {
        Some(cells) => cells,
        None => storage.insert(Rc::new(Cells::filled(BLANK, length, span)?)),
    };
    Cells::edit(cells, span)
}
