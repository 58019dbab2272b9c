//! Object initialisers, and the values of the attributes that they leave out.

use std::rc::Rc;

use super::{Compiler, node, repeated};
use crate::lang::spp::ast::{Argument, Type};
use crate::lang::spp::eval::code::{Node, Operation};
use crate::lang::spp::eval::number::Number;
use crate::lang::spp::eval::value::{Class, Kind, Value};
use crate::lang::spp::types::Ty;
use crate::runtime::Fault;
use crate::source::Span;
use crate::syntax::Name;
use crate::wording::code;

/// How many values the defaults of one initialiser may hold, since a class can contain itself.
const MAX_DEFAULT_PARTS: usize = 200;

impl<'p> Compiler<'_, 'p> {
    pub(super) fn object(&mut self, class: &'p Type<'p>, arguments: &'p [Argument<'p>], span: Span) -> Operation<'p> {
        if let Some(unnamed) = arguments.iter().find(|argument| argument.attribute().is_none()) {
            return Operation::Fail(Fault::unsupported(
                unnamed.value.span(),
                "an initialiser's argument without a name",
            ));
        }
        if let Some(fault) = repeated(arguments.iter().filter_map(Argument::attribute)) {
            return Operation::Fail(fault);
        }
        let mut budget = MAX_DEFAULT_PARTS;
        match self.items.resolve(class, &Ty::Unknown) {
            ty if arguments.is_empty() && !matches!(Kind::of(&ty), Kind::Any | Kind::Object(_)) => {
                self.default(&ty, span, &mut budget)
            }
            _ => {
                let given = arguments
                    .iter()
                    .filter_map(|it| Some((it.attribute()?, self.expression(&it.value, true))))
                    .collect();
                self.initializer(self.object_name(class), given, span, &mut budget)
            }
        }
    }

    fn initializer(
        &self,
        name: &'p str,
        given: Vec<(Name<'p>, Node<'p>)>,
        span: Span,
        budget: &mut usize,
    ) -> Operation<'p> {
        let item = self.items.class(name);
        let declared = item.map_or(&[][..], |item| &item.attributes);
        let mut attributes: Vec<_> = declared.iter().map(|(name, _)| name.text).collect();
        let type_at = |position: usize| {
            declared.get(position).map(|it| self.items.resolve(it.1, &Ty::Unknown)).unwrap_or_default()
        };
        let mut is_given = vec![false; declared.len()];
        let mut parts = Vec::new();
        for (attribute, value) in given {
            let position = declared.iter().position(|(known, _)| known.text == attribute.text);
            match position {
                Some(position) => is_given[position] = true,
                None if item.is_none_or(|item| item.is_open) => attributes.push(attribute.text),
                None => {
                    let message = format!("{} has no attribute {}", code(name), code(attribute.text));
                    return Operation::Fail(Fault::error(attribute.span, message));
                }
            }
            let position = position.unwrap_or(attributes.len() - 1);
            parts.push((position, Kind::of(&type_at(position)), value));
        }
        for (position, (attribute, _)) in declared.iter().enumerate().filter(|&(position, _)| !is_given[position]) {
            let default = self.values.get(&attribute.span).map(|&id| Operation::Constant(id));
            let value = default.unwrap_or_else(|| self.default(&type_at(position), span, budget));
            parts.push((position, Kind::Any, node(span, value)));
        }
        let class = Class { name, attributes, copies: item.is_some_and(|item| item.copies) };
        Operation::Object { class: Rc::new(class), parts }
    }

    fn default(&self, ty: &Ty<'p>, span: Span, budget: &mut usize) -> Operation<'p> {
        match (ty, Kind::of(ty)) {
            (_, Kind::Bool) => Operation::Literal(Value::Bool(false)),
            (_, Kind::Integer(sized)) => Operation::Literal(Value::Number(Number::Integer(0, sized))),
            (_, Kind::Float(sized)) => Operation::Literal(Value::Number(Number::Float(0.0, sized))),
            (_, Kind::Str) => Operation::Literal(Value::Str("".into())),
            (Ty::Class { name, .. }, _) if *budget > 0 => {
                *budget -= 1;
                self.initializer(name, Vec::new(), span, budget)
            }
            (Ty::Tuple(parts), _) => {
                Operation::Tuple(parts.iter().map(|part| node(span, self.default(part, span, budget))).collect())
            }
            (Ty::Array(element, Some(length)), _) => Operation::Repeat {
                element: Box::new(node(span, self.default(element, span, budget))),
                length: Box::new(node(span, Operation::Literal(Value::Number(Number::Integer(*length as i128, None))))),
            },
            _ => Operation::Fail(
                Fault::unsupported(span, &format!("a default value of type `{ty}`"))
                    .help("give every attribute a value"),
            ),
        }
    }
}
