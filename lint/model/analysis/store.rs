//! The state of all variables, with undo and merging whose cost follows what changed,
//! never how many variables there are.

use rustc_hash::FxHashMap;

use super::Observation;
use crate::model::BindingId;
use crate::model::flow::PathId;

pub type Changes = FxHashMap<BindingId, Observation>;

pub struct Store {
    states: Vec<Observation>,
    /// The old value of each change that is still in force.
    undo: Vec<(BindingId, Observation)>,
    /// The old value of every change, undoing included.
    history: Vec<(BindingId, Observation)>,
    open_junctions: usize,
}

/// A place where paths meet. It holds the merged state of the variables that any of them changed.
pub struct Junction {
    merged: Changes,
    first_path: Option<PathId>,
    /// How much of the history the last arrival has seen.
    seen: usize,
}

impl Junction {
    pub fn is_reached(&self) -> bool {
        self.first_path.is_some()
    }
}

impl Store {
    pub fn new(states: Vec<Observation>) -> Self {
        Self { states, undo: Vec::new(), history: Vec::new(), open_junctions: 0 }
    }

    pub fn get(&self, id: BindingId) -> Observation {
        self.states[id.index()]
    }

    pub fn set(&mut self, id: BindingId, state: Observation) {
        let old = std::mem::replace(&mut self.states[id.index()], state);
        if self.open_junctions > 0 && old != state {
            self.undo.push((id, old));
            self.history.push((id, old));
        }
    }

    pub fn set_all(&mut self, changes: &Changes) {
        changes.iter().for_each(|(&id, &state)| self.set(id, state));
    }

    pub fn mark(&self) -> usize {
        self.undo.len()
    }

    pub fn undo_to(&mut self, mark: usize) {
        for (id, state) in self.undo.drain(mark..).rev() {
            self.history.push((id, std::mem::replace(&mut self.states[id.index()], state)));
        }
    }

    pub fn open_junction(&mut self) -> Junction {
        self.open_junctions += 1;
        Junction { merged: Changes::default(), first_path: None, seen: self.history.len() }
    }

    /// Merges the current state into `junction`.
    pub fn arrive(&self, junction: &mut Junction, path: PathId) {
        self.arrive_as(junction, path, |state| state);
    }

    /// Merges the current state, as `adjust` has it, into `junction`.
    pub fn arrive_as(&self, junction: &mut Junction, path: PathId, adjust: fn(Observation) -> Observation) {
        for &(id, old) in &self.history[junction.seen..] {
            let current = adjust(self.get(id).via(path));
            // A variable that first changes now had its old value on all earlier paths.
            let earlier = junction.merged.get(&id).copied().or(junction.first_path.map(|first| old.via(first)));
            junction.merged.insert(id, earlier.map_or(current, |earlier| earlier.join(current)));
        }
        junction.seen = self.history.len();
        junction.first_path.get_or_insert(path);
    }

    pub fn close_junction(&mut self, junction: Junction) -> Changes {
        self.open_junctions -= 1;
        if self.open_junctions == 0 {
            self.undo.clear();
            self.history.clear();
        }
        junction.merged
    }
}
