//! `let`, `assign` and `export`.

use std::rc::Rc;

use super::array::Array;
use super::expand::Selection;
use super::ir::{Assignment, Pair, Type, Word};
use super::operators::{self, Refusal};
use super::scopes::{Reach, Symbol};
use super::shell::{Result, Shell, Stop};
use super::value::{Map, Scalar, Value};
use crate::lang::ion::ast::{Keyword, Operator};

/// A value, or the type that it or one of its parts lacks.
pub type Checked<'t, T> = std::result::Result<T, &'t Type>;

/// An assignment's own errors travel like those of its expansions: both are soft.
fn error(message: impl std::fmt::Display) -> Stop {
    Stop::expansion(message)
}

impl Shell<'_, '_> {
    #[inline]
    pub fn assign(&mut self, assignment: &Assignment) -> Result<()> {
        if self.assign_integer(assignment).is_some() {
            self.status = 0;
            return Ok(());
        }
        self.assign_anything(assignment)
    }

    /// The heart of most loops: one integer variable gets another integer.
    #[inline]
    fn assign_integer(&mut self, assignment: &Assignment) -> Option<()> {
        let Assignment { pairs, flaw: None, operator, keyword, reach } = assignment else { return None };
        let [Pair { name, index: None, wanted: Type::Str | Type::Int, value, .. }] = pairs.as_slice() else {
            return None;
        };
        if *keyword == Keyword::Export || self.run.is_tracing() {
            return None;
        }
        let right = self.known_integer(value)?;
        let Value::Scalar(Scalar::Int(left)) = self.state.scopes.get_mut(*name, *reach)? else { return None };
        *left = match operator {
            Operator::Set => right,
            operator => operators::integer_kernel(*operator)?.apply_exactly(*left, right)?,
        };
        Some(())
    }

    fn assign_anything(&mut self, assignment: &Assignment) -> Result<()> {
        let result = match (assignment.pairs.as_slice(), &assignment.flaw) {
            (pairs, _) if assignment.keyword == Keyword::Export => pairs.iter().try_for_each(|pair| self.export(pair)),
            ([pair], None) => self.assign_one(assignment, pair),
            _ => self.assign_all(assignment),
        };
        self.status = match (result, &assignment.flaw) {
            (Ok(()), None) => 0,
            (Ok(()), Some((message, _))) => self.fail(format_args!("ion: {message}"))?,
            (Err(Stop::Expansion(message)), _) => self.fail(format_args!("ion: assignment error: {message}"))?,
            (Err(stop), _) => return Err(stop),
        };
        Ok(())
    }

    /// With no other pair that could fail, a variable is changed where it lies.
    fn assign_one(&mut self, assignment: &Assignment, pair: &Pair) -> Result<()> {
        let Some((index, right)) = self.expand_pair(assignment, pair)? else { return Ok(()) };
        let Assignment { operator, reach, .. } = *assignment;
        if operator.is_compound() && index.is_none() {
            let old = self.before_change(pair.name, reach);
            if let Some(left) = self.state.scopes.get_mut(pair.name, reach) {
                let result = operators::apply(operator, left, &right, self.is_spec, self.span);
                result.map_err(|refusal| self.refused(pair, refusal))?;
                self.after_change(old, pair.name, reach, pair.span);
                return Ok(());
            }
        }
        let value = self.new_value(assignment, pair, index.as_ref(), right)?;
        self.store(assignment, pair, index, value)
    }

    /// Every value is worked out before any is stored.
    fn assign_all(&mut self, assignment: &Assignment) -> Result<()> {
        let mut changes = Vec::with_capacity(assignment.pairs.len());
        for pair in &assignment.pairs {
            if let Some((index, right)) = self.expand_pair(assignment, pair)? {
                let value = self.new_value(assignment, pair, index.as_ref(), right)?;
                changes.push((pair, index, value));
            }
        }
        if matches!(assignment.flaw, Some((_, false))) {
            return Ok(());
        }
        changes.into_iter().try_for_each(|(pair, index, value)| self.store(assignment, pair, index, value))
    }

    /// The key's index and the right side; `None` if `?=` has nothing to do.
    fn expand_pair(&mut self, assignment: &Assignment, pair: &Pair) -> Result<Option<(Option<Scalar>, Value)>> {
        if assignment.operator == Operator::SetIfUnset && self.state.scopes.get(pair.name, Reach::Plain).is_some() {
            return Ok(None);
        }
        let value = self.right_side(pair)?;
        let index = pair.index.as_ref().map(|index| self.scalar(index)).transpose();
        Ok(Some((index.map_err(|stop| self.about(pair, stop))?, value)))
    }

    fn right_side(&mut self, pair: &Pair) -> Result<Value> {
        let value = self.typed(&pair.value, &pair.wanted);
        value
            .and_then(|checked| checked.map_err(|wanted| error(format_args!("expected {}", wanted.name()))))
            .map_err(|stop| self.about(pair, stop))
    }

    fn about(&self, pair: &Pair, stop: Stop) -> Stop {
        match stop {
            Stop::Expansion(message) => error(format_args!("{}: {message}", self.symbols.name(pair.name))),
            other => other,
        }
    }

    fn refused(&self, pair: &Pair, refusal: Refusal) -> Stop {
        let (name, wanted) = (self.symbols.name(pair.name), pair.wanted.name());
        match refusal {
            Refusal::Type => {
                error(format_args!("type error: variable `{name}` of type `{wanted}` does not support operator"))
            }
            Refusal::Fault(fault) => fault.into(),
        }
    }

    fn new_value(&self, assignment: &Assignment, pair: &Pair, index: Option<&Scalar>, right: Value) -> Result<Value> {
        if index.is_some() && !self.is_spec && !matches!(right, Value::Scalar(_)) {
            return Err(error("multi-dimensional arrays are not yet supported"));
        }
        if assignment.keyword == Keyword::Let && !assignment.operator.is_compound() {
            return Ok(right);
        }
        // A released function reads the outer variable, and makes a local one.
        let reach = if self.is_spec { assignment.reach } else { Reach::Plain };
        let Some(current) = self.state.scopes.get(pair.name, reach) else {
            return Err(error(format_args!("cannot update non existing variable `{}`", self.symbols.name(pair.name))));
        };
        if !assignment.operator.is_compound() {
            return Ok(right);
        }
        let mut left = match index {
            Some(index) => self.element(current, index).map_err(|stop| self.about(pair, stop))?,
            None => current.clone(),
        };
        let result = operators::apply(assignment.operator, &mut left, &right, self.is_spec, self.span);
        result.map_err(|refusal| self.refused(pair, refusal))?;
        Ok(left)
    }

    fn element(&self, collection: &Value, index: &Scalar) -> Result<Value> {
        Ok(match collection {
            Value::Array(array) => match Selection::parse(index, true) {
                Some(Selection::Index(index)) => Value::Scalar(Selection::element(array, index)?),
                Some(range) => array.within(range.for_writing(array.len())?).collect::<Array>().into(),
                None => return Err(not_numeric(index)),
            },
            Value::Map(map) => map.entries().get(&*index.text()).cloned().unwrap_or_else(|| Value::Scalar("".into())),
            other => other.clone(),
        })
    }

    fn store(&mut self, assignment: &Assignment, pair: &Pair, index: Option<Scalar>, value: Value) -> Result<()> {
        let reach = if index.is_some() && assignment.reach == Reach::Block { Reach::Local } else { assignment.reach };
        let old = self.before_change(pair.name, reach);
        match index {
            None => self.state.scopes.set(pair.name, reach, value),
            Some(index) => {
                let inserts = !assignment.operator.is_compound();
                self.store_element(pair.name, reach, &index, value, inserts)?;
            }
        }
        self.after_change(old, pair.name, reach, pair.span);
        Ok(())
    }

    fn store_element(&mut self, name: Symbol, reach: Reach, index: &Scalar, value: Value, inserts: bool) -> Result<()> {
        let array = match self.state.scopes.get_mut(name, reach) {
            Some(Value::Array(array)) => Rc::make_mut(array),
            Some(Value::Map(map)) => return Ok(Rc::make_mut(map).insert(index.text().into(), value, self.span)?),
            Some(Value::Scalar(_)) => return Err(error("cannot assign to an index of a string")),
            _ => return Err(error("index value does not exist")),
        };
        let selection = Selection::parse(index, true).filter(|it| self.is_spec || matches!(it, Selection::Index(0..)));
        match (selection.ok_or_else(|| not_numeric(index))?, value) {
            (_, Value::Map(_)) => return Err(error("cannot insert hmap into index")),
            (Selection::Index(index @ 0..), Value::Scalar(item)) => {
                array.check_room_for(&item, self.span)?;
                array.set(index as usize, item);
            }
            (selection, value) => {
                let mut range = selection.for_writing(array.len())?;
                if inserts && matches!((selection, &value), (Selection::Index(_), Value::Array(_))) {
                    range.end = range.start;
                }
                let mut items = Array::default();
                value.flatten_into(&mut items);
                array.check_with(&items, self.span)?;
                array.splice(range, &items);
            }
        }
        Ok(array.check(self.span)?)
    }

    /// Expands a word as the value of a key or a parameter.
    pub fn typed<'t>(&mut self, word: &Word, wanted: &'t Type) -> Result<Checked<'t, Value>> {
        let Word::Array(elements) = word else { return Ok(check(self.scalar(word)?, wanted).map(Value::Scalar)) };
        match wanted {
            Type::Str => Ok(Ok(self.all_words(elements)?.into())),
            Type::Array(inner) => Ok(self.typed_array(elements, &inner.0)?.map(Value::from)),
            Type::Map(inner) => self.typed_map(elements, &inner.0),
            _ => self.all_words(elements).map(|_| Err(wanted)),
        }
    }

    fn typed_array<'t>(&mut self, elements: &[Word], wanted: &'t Type) -> Result<Checked<'t, Array>> {
        if !matches!(wanted, Type::Array(_) | Type::Map(_)) {
            return Ok(self.all_words(elements)?.iter().map(|item| check(item, wanted)).collect());
        }
        let mut items = Array::default();
        for element in elements {
            match self.typed(element, wanted)? {
                Ok(value) => value.flatten_into(&mut items),
                Err(wanted) => return Ok(Err(wanted)),
            }
            items.check(self.span)?;
        }
        Ok(Ok(items))
    }

    fn typed_map<'t>(&mut self, entries: &[Word], wanted: &'t Type) -> Result<Checked<'t, Value>> {
        let mut map = Map::default();
        for entry in entries {
            if let Word::Entry(entry) = entry {
                let key = self.scalar(&entry.0)?.with_text(|key| key.strip_suffix('=').unwrap_or(key).to_owned());
                match self.typed(&entry.1, wanted)? {
                    Ok(value) => map.insert(key, value, self.span)?,
                    failure => return Ok(failure),
                }
                continue;
            }
            for word in self.all_words(std::slice::from_ref(entry))?.iter() {
                let text = word.text();
                let Some((key, value)) = text.split_once('=') else { return Ok(Err(wanted)) };
                let Ok(value) = check(value.into(), wanted) else { return Ok(Err(wanted)) };
                map.insert(key.to_owned(), Value::Scalar(value), self.span)?;
            }
        }
        Ok(Ok(Value::Map(Rc::new(map))))
    }

    fn export(&mut self, pair: &Pair) -> Result<()> {
        let (name, value) = (self.symbols.name(pair.name), self.right_side(pair)?);
        if let Value::Map(_) = value {
            return Err(error(format_args!("{name}: export of type '{}' is not supported", pair.wanted.name())));
        }
        let value = value.joined(self.span)?;
        if self.run.is_tracing() {
            let old = self.environment(&name).map(|old| Value::Scalar(old.into()));
            self.trace(pair.span, &name, old, Some(Value::Scalar(value.clone())));
        }
        self.state.exported.insert(name.to_string(), value.text().into());
        Ok(())
    }

    pub fn export_existing(&mut self, names: &[Symbol]) -> Result<i32> {
        for &symbol in names {
            let name = self.symbols.name(symbol);
            let Some(value) = self.find_string(symbol, Reach::Plain) else {
                return self.fail(format_args!("ion: cannot export {name} because it does not exist."));
            };
            self.state.exported.insert(name.to_string(), value.text().into());
        }
        Ok(0)
    }
}

fn not_numeric(index: &Scalar) -> Stop {
    error(format_args!("index variable is not a numeric value: `{}`", index.text()))
}

fn check(scalar: Scalar, wanted: &Type) -> Checked<'_, Scalar> {
    match wanted {
        Type::Str => Ok(scalar),
        Type::Int if scalar.integer().is_some() => Ok(scalar),
        Type::Float if scalar.float().is_some() => Ok(scalar),
        Type::Bool => scalar.with_text(|text| match text {
            "true" | "1" | "y" => Ok("true".into()),
            "false" | "0" | "n" => Ok("false".into()),
            _ => Err(wanted),
        }),
        _ => Err(wanted),
    }
}
