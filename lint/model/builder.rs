//! What a language calls, in the order of execution, to describe a program.

use rustc_hash::{FxHashMap, FxHashSet};

use super::flow::{PathId, Step};
use super::unresolved::{ScopeExtent, explain};
use super::*;
use crate::source::Span;
use crate::syntax::{Broken, Name};
use crate::wording::closest;

/// Bounds on "did you mean", which would otherwise cost names times findings.
const MAX_SUGGESTIONS: usize = 200;
const MAX_SUGGESTION_CANDIDATES: usize = 1000;
/// Each use of a variable looks at all its tracked parts.
const MAX_PARTS: usize = 64;
/// Up to this many keys, comparing each with each beats hashing.
const FEW_KEYS: usize = 8;

struct OpenScope {
    id: u32,
    first_visible: usize,
}

#[derive(Default)]
struct OpenFunction<'s> {
    scope: u32,
    /// Names that may exist though no declaration shows.
    uncertain: FxHashSet<&'s str>,
    /// Any name may exist.
    is_open: bool,
}

struct OpenLoop {
    step: usize,
    first_access: AccessId,
    start: u32,
}

pub struct Builder<'s> {
    pub(super) model: Model<'s>,
    innermost: FxHashMap<&'s str, BindingId>,
    visible: Vec<BindingId>,
    /// How many of the visible bindings are known to escape.
    escaped: usize,
    parts: FxHashMap<(BindingId, &'s str), BindingId>,
    part_counts: FxHashMap<BindingId, usize>,
    extents: Vec<ScopeExtent>,
    scopes: Vec<OpenScope>,
    /// The top level comes first.
    functions: Vec<OpenFunction<'s>>,
    loops: Vec<OpenLoop>,
    run: u32,
    jump_count: usize,
    /// From this offset on, any name may have been defined.
    open_from: Option<u32>,
    known_unset: Vec<AccessId>,
}

impl<'s> Builder<'s> {
    pub fn new(text: &'s str, dialect: &'static Dialect) -> Self {
        let model = Model {
            text,
            dialect,
            bindings: Vec::new(),
            accesses: Vec::new(),
            paths: Vec::new(),
            unresolved: Vec::new(),
            facts: Facts::default(),
            steps: Vec::new(),
            observations: Vec::new(),
            sizes: Default::default(),
            notes: None,
        };
        Self {
            model,
            innermost: FxHashMap::default(),
            visible: Vec::new(),
            escaped: 0,
            parts: FxHashMap::default(),
            part_counts: FxHashMap::default(),
            extents: vec![ScopeExtent { last_inside: u32::MAX, function: 0 }],
            scopes: vec![OpenScope { id: 0, first_visible: 0 }],
            functions: vec![OpenFunction::default()],
            loops: Vec::new(),
            run: 0,
            jump_count: 0,
            open_from: None,
            known_unset: Vec::new(),
        }
    }

    /// Completes the model and runs the flow analysis.
    pub fn finish(self) -> Model<'s> {
        let mut model = self.model;
        if let Some(offset) = self.open_from {
            // A function can be called after any statement.
            model.unresolved.retain(|it| it.name.span.start < offset && it.function_depth == 0);
        }
        explain(&mut model.unresolved, &model.bindings, &self.extents);
        (model.observations, model.sizes.readings) = analysis::analyze(&model);
        for id in self.known_unset {
            model.observations[id.index()] = Observation::UNSET;
        }
        model
    }

    pub fn facts(&mut self) -> &mut Facts<'s> {
        &mut self.model.facts
    }
}

/// Scopes and names.
impl<'s> Builder<'s> {
    pub fn scope(&self) -> u32 {
        self.scopes.last().map_or(0, |scope| scope.id)
    }

    pub fn function_depth(&self) -> usize {
        self.functions.len() - 1
    }

    pub fn open_scope(&mut self) {
        let id = self.extents.len() as u32;
        let function = self.functions.last().map_or(0, |function| function.scope);
        self.extents.push(ScopeExtent { last_inside: id, function });
        self.scopes.push(OpenScope { id, first_visible: self.visible.len() });
    }

    pub fn close_scope(&mut self) {
        let Some(scope) = self.scopes.pop() else { return };
        self.extents[scope.id as usize].last_inside = self.extents.len() as u32 - 1;
        self.escaped = self.escaped.min(scope.first_visible);
        for id in self.visible.drain(scope.first_visible..).rev() {
            let binding = &self.model.bindings[id.index()];
            match binding.shadows {
                Some(outer) => self.innermost.insert(binding.name, outer),
                None => self.innermost.remove(binding.name),
            };
        }
    }

    pub fn open_function(&mut self) {
        self.step(Step::Function);
        self.functions.push(OpenFunction { scope: self.extents.len() as u32, ..OpenFunction::default() });
        self.open_scope();
    }

    /// Opens the body of something whose first line is broken: it may see any name.
    pub fn open_orphan(&mut self) {
        self.open_function();
        if let Some(function) = self.functions.last_mut() {
            function.is_open = true;
        }
    }

    pub fn close_function(&mut self) {
        self.close_scope();
        self.functions.pop();
        self.step(Step::EndFunction);
    }

    pub fn binding(&self, id: BindingId) -> &Binding<'s> {
        self.model.binding(id)
    }

    /// The innermost visible binding of `name`.
    pub fn lookup(&self, name: &str) -> Option<BindingId> {
        self.innermost.get(name).copied()
    }

    /// The innermost binding of `name` that at most `function_depth` functions enclose.
    pub fn lookup_within(&self, name: &str, function_depth: usize) -> Option<BindingId> {
        std::iter::successors(self.lookup(name), |&id| self.binding(id).shadows)
            .find(|&id| self.binding(id).function_depth <= function_depth)
    }

    /// The innermost binding of `name`, if it belongs to the current function.
    pub fn lookup_local(&self, name: &str) -> Option<BindingId> {
        self.lookup(name).filter(|&id| self.binding(id).function_depth == self.function_depth())
    }

    pub fn declare(&mut self, name: Name<'s>, role: Role, mutability: Mutability, value: Option<Value>) -> BindingId {
        let id = self.add_binding(name, role, mutability);
        let binding = &mut self.model.bindings[id.index()];
        binding.is_initialized = value.is_some();
        binding.shadows = self.innermost.insert(name.text, id);
        self.visible.push(id);
        self.access(id, name.span, Action::Declare(value));
        id
    }

    /// The field or element `name` of `whole`, to be tracked by itself, unless too many are.
    pub fn part(&mut self, whole: BindingId, name: Name<'s>) -> Option<BindingId> {
        if let Some(&id) = self.parts.get(&(whole, name.text)) {
            return Some(id);
        }
        let variable = self.binding(whole).variable;
        let count = self.part_counts.entry(variable).or_default();
        *count = Some(*count + 1).filter(|&count| count <= MAX_PARTS)?;
        let id = self.add_binding(name, Role::Part, Mutability::Mutable);
        self.parts.insert((whole, name.text), id);
        self.model.bindings[whole.index()].parts.push(id);
        let part = &mut self.model.bindings[id.index()];
        (part.parent, part.variable) = (Some(whole), variable);
        Some(id)
    }

    fn add_binding(&mut self, name: Name<'s>, role: Role, mutability: Mutability) -> BindingId {
        let id = BindingId::new(self.model.bindings.len());
        self.model.bindings.push(Binding {
            name: name.text,
            span: name.span,
            role,
            mutability,
            modifier_at: None,
            is_initialized: false,
            shadows: None,
            variable: id,
            escapes: false,
            is_volatile: false,
            is_spoiled: false,
            scope: self.scope(),
            function_depth: self.function_depth(),
            parent: None,
            parts: Vec::new(),
        });
        id
    }

    pub fn allow_modifier(&mut self, id: BindingId, offset: u32) {
        self.model.bindings[id.index()].modifier_at = Some(offset);
    }

    /// Offers a fix for the finding at `span`, should there be one.
    pub fn offer(&mut self, span: Span, fix: Option<crate::fix::Fix>) {
        self.model.facts.fixes.extend(fix.map(|fix| (span, fix)));
    }

    /// Notes that code which the model does not show may read the variable.
    pub fn let_escape(&mut self, id: BindingId) {
        self.model.bindings[id.index()].escapes = true;
    }

    /// Notes that code which the model does not show may read any visible variable.
    pub fn let_all_escape(&mut self) {
        for id in self.visible.get(self.escaped..).unwrap_or_default() {
            self.model.bindings[id.index()].escapes = true;
        }
        self.escaped = self.visible.len();
    }

    /// Records a name that stands for nothing, unless it may exist unseen.
    pub fn unresolved(&mut self, name: Name<'s>, usage: Use) -> Option<&mut Unresolved<'s>> {
        self.unbound(name);
        if self.functions.iter().any(|function| function.is_open || function.uncertain.contains(name.text)) {
            return None;
        }
        if usage == Use::Write {
            // One cause gives one finding, so later uses pass.
            self.may_exist(name.text);
        }
        let candidates = self.visible.iter().rev().take(MAX_SUGGESTION_CANDIDATES).map(|&id| self.binding(id).name);
        let similar = (self.model.unresolved.len() < MAX_SUGGESTIONS).then(|| closest(name.text, candidates)).flatten();
        let (scope, function_depth) = (self.scope(), self.function_depth());
        let absence = Absence::NeverDeclared;
        self.model.unresolved.push(Unresolved { name, usage, absence, similar, help: None, scope, function_depth });
        self.model.unresolved.last_mut()
    }

    /// The names that are or may be defined here; `None` if any may be.
    pub fn known_names(&self) -> Option<impl Iterator<Item = &'s str>> {
        let uncertain = self.functions.iter().flat_map(|function| &function.uncertain);
        self.open_from.is_none().then(|| self.innermost.keys().chain(uncertain).copied())
    }

    /// For the rest of this function, `name` is no fault even if nothing declares it.
    pub fn may_exist(&mut self, name: &'s str) {
        if let Some(function) = self.functions.last_mut() {
            function.uncertain.insert(name);
        }
    }

    /// Gives up on every name in broken code.
    pub fn spoil<Block>(&mut self, broken: &Broken<'s, Block>) {
        for word in broken.words() {
            self.may_exist(word);
            if let Some(id) = self.lookup(word) {
                self.model.bindings[id.index()].is_spoiled = true;
                self.access(id, broken.source.span, Action::Forget);
            }
        }
    }

    /// Code that runs here may read, change or remove any variable.
    pub fn unknown_effect(&mut self) {
        self.step(Step::UnknownEffect);
        self.let_all_escape();
        for open in &self.loops {
            self.model.steps[open.step] = Step::Loop { has_unknown_effect: true };
        }
    }

    /// Code at `span` may define any name.
    pub fn unknown_names(&mut self, span: Span) {
        self.unseen_code();
        let from = self.loops.first().map_or(span.start, |outermost| outermost.start);
        self.open_from = Some(self.open_from.map_or(from, |earlier| earlier.min(from)));
    }

    /// Records each name in `keys` that repeats an earlier one, and tells whether there was any.
    pub fn check_distinct(&mut self, list: KeyList, keys: impl IntoIterator<Item = Name<'s>>) -> bool {
        let mut few = [Name::default(); FEW_KEYS];
        let mut many = FxHashMap::default();
        let repeated = &mut self.model.facts.repeated_keys;
        let count_before = repeated.len();
        for (index, again) in keys.into_iter().enumerate() {
            let mut first = few.iter().take(index).find(|key| key.text == again.text).map(|key| key.span);
            if let Some(free) = few.get_mut(index) {
                *free = again;
            } else if first.is_none() {
                first = Some(*many.entry(again.text).or_insert(again.span)).filter(|&span| span != again.span);
            }
            repeated.extend(first.map(|first| RepeatedKey { list, first, again }));
        }
        repeated.len() > count_before
    }
}

/// Accesses and control flow.
impl Builder<'_> {
    pub fn access(&mut self, binding: BindingId, span: Span, action: Action) -> AccessId {
        let function_depth = self.function_depth();
        let variable = self.binding(binding).variable;
        let variable = &mut self.model.bindings[variable.index()];
        let is_foreign = variable.function_depth != function_depth;
        variable.escapes |= is_foreign;
        variable.is_volatile |= is_foreign && !matches!(action, Action::Read | Action::Move | Action::Test);
        let id = AccessId::new(self.model.accesses.len());
        let repeats_from = self.loops.first().map_or(id, |outermost| outermost.first_access);
        self.model.accesses.push(Access { binding, span, action, is_foreign, run: self.run, repeats_from });
        self.model.steps.push(Step::Access(id));
        id
    }

    /// The access certainly finds no value, though the analysis does not follow variables into functions.
    pub fn known_unset(&mut self, access: AccessId) {
        self.known_unset.push(access);
    }

    pub fn open_branch(&mut self) {
        self.step(Step::Branch);
    }

    pub fn open_arm(&mut self) {
        self.step(Step::Arm);
    }

    /// `span` is what a finding points at to name this arm.
    pub fn close_arm(&mut self, span: Span) {
        let path = self.path(PathKind::Arm, span);
        self.step(Step::EndArm(path));
    }

    pub fn close_branch(&mut self, bypass: Bypass, span: Span) {
        let path = self.path(PathKind::NoArm, span);
        self.step(Step::EndBranch(bypass, path));
    }

    pub fn open_loop(&mut self, span: Span) {
        let first_access = AccessId::new(self.model.accesses.len());
        self.loops.push(OpenLoop { step: self.model.steps.len(), first_access, start: span.start });
        self.step(Step::Loop { has_unknown_effect: false });
    }

    pub fn close_loop(&mut self, bypass: Bypass, span: Span) {
        self.end_loop(bypass, false, span);
    }

    /// Closes a loop that only a jump can leave.
    pub fn close_endless_loop(&mut self, span: Span) {
        self.end_loop(Bypass::Never, true, span);
    }

    fn end_loop(&mut self, bypass: Bypass, is_endless: bool, span: Span) {
        self.loops.pop();
        let path = self.path(PathKind::NoRound, span);
        self.step(Step::EndLoop { bypass, is_endless, path });
    }

    /// How many jumps have been lowered.
    pub fn jump_count(&self) -> usize {
        self.jump_count
    }

    pub fn jump(&mut self, jump: Jump, span: Span) {
        self.jump_count += 1;
        let path = self.path(PathKind::Jump, span);
        self.step(Step::Jump(jump, path));
    }

    fn path(&mut self, kind: PathKind, span: Span) -> PathId {
        self.model.paths.push(Path { kind, span });
        PathId::new(self.model.paths.len() - 1)
    }

    fn step(&mut self, step: Step) {
        self.run += 1;
        self.model.steps.push(step);
    }
}
