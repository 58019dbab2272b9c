//! The types that the linter infers. Width and sign are left out, since they never make a program invalid.
//! A type owns its names, because it may come from an included file.

use std::fmt;
use std::rc::Rc;

use super::ast::{Expression, ExpressionKind, Qualifier, Qualifiers, Type, TypeKind};

/// How many parts of a type are compared and printed, which keeps both cheap.
pub const MAX_PARTS: usize = 64;

#[derive(Debug, Clone, Default, PartialEq)]
pub enum Ty {
    #[default]
    Unknown,
    Int,
    Float,
    Bool,
    Char,
    String,
    Pointer(Rc<Data>),
    /// With its length, if that never changes.
    Array(Rc<Data>, Option<usize>),
    Tuple(Rc<[Data]>),
    Struct(Rc<str>),
}

/// A pointer may add protection, and never take it away.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Protection {
    #[default]
    None,
    Final,
    Const,
}

impl Protection {
    pub fn of(qualifiers: Qualifiers) -> Self {
        match qualifiers {
            it if it.has(Qualifier::Const) => Self::Const,
            it if it.has(Qualifier::Final) => Self::Final,
            _ => Self::None,
        }
    }
}

/// A type as a place in memory has it.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Data {
    pub ty: Ty,
    pub protection: Protection,
    /// A `ref<T>`, which acts as its `T`.
    pub is_reference: bool,
}

/// Gives the value of an integer constant, by its name.
pub type Constants<'a> = &'a dyn Fn(&str) -> Option<i64>;

impl Data {
    pub fn of(written: &Type, constants: Constants) -> Self {
        let inner = |written| Self::of(written, constants);
        let ty = match &written.kind {
            TypeKind::Int => Ty::Int,
            TypeKind::Float => Ty::Float,
            TypeKind::Bool => Ty::Bool,
            TypeKind::Char => Ty::Char,
            TypeKind::String => Ty::String,
            TypeKind::Void | TypeKind::Procedure => Ty::Unknown,
            TypeKind::Pointer(target) => Ty::Pointer(Rc::new(inner(target).of_any_length())),
            TypeKind::Reference(target) => return Self { is_reference: true, ..inner(target).of_any_length() },
            TypeKind::Array(element, _) => {
                let is_fixed = !written.qualifiers.has(Qualifier::Dynamic);
                Ty::Array(Rc::new(inner(element)), written_length(written, constants).filter(|_| is_fixed))
            }
            TypeKind::Tuple(parts) => Ty::Tuple(parts.iter().map(inner).collect()),
            TypeKind::Struct(name) => Ty::Struct((*name).into()),
        };
        Self { ty, protection: Protection::of(written.qualifiers), is_reference: false }
    }

    pub fn with_length(mut self, new: Option<usize>) -> Self {
        if let Ty::Array(_, length) = &mut self.ty {
            *length = new;
        }
        self
    }

    /// A pointer to an array can be given one of any length.
    fn of_any_length(self) -> Self {
        self.with_length(None)
    }
}

impl From<Ty> for Data {
    fn from(ty: Ty) -> Self {
        Self { ty, ..Self::default() }
    }
}

impl Ty {
    /// Whether a value of this type may be stored in `target`.
    pub fn fits(&self, target: &Self) -> bool {
        self.fits_within(target, &mut { MAX_PARTS })
    }

    fn fits_within(&self, target: &Self, budget: &mut usize) -> bool {
        let Some(left) = budget.checked_sub(1) else { return true };
        *budget = left;
        match (self, target) {
            // The compiler does not tell one struct from another.
            (Self::Unknown, _) | (_, Self::Unknown) | (Self::Struct(_), Self::Struct(_)) => true,
            (Self::Char, Self::String) => true,
            (Self::Pointer(from), Self::Pointer(to)) => {
                // Only a copy turns a character into a string.
                let needs_copy = (&from.ty, &to.ty) == (&Self::Char, &Self::String);
                !needs_copy && from.protection <= to.protection && from.ty.fits_within(&to.ty, budget)
            }
            (Self::Array(from, _), Self::Array(to, _)) => from.ty.fits_within(&to.ty, budget),
            (Self::Tuple(from), Self::Tuple(to)) => {
                let mut pairs = from.iter().zip(to.iter()).take(MAX_PARTS);
                from.len() == to.len() && pairs.all(|(from, to)| from.ty.fits_within(&to.ty, budget))
            }
            _ => self == target,
        }
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self, Self::Int | Self::Float | Self::Bool | Self::Char | Self::String)
    }

    fn write(&self, out: &mut fmt::Formatter, budget: &mut usize) -> fmt::Result {
        let (name, parts) = match self {
            Self::Unknown => ("…", &[][..]),
            Self::Int => ("int", &[][..]),
            Self::Float => ("float", &[][..]),
            Self::Bool => ("bool", &[][..]),
            Self::Char => ("char", &[][..]),
            Self::String => ("string", &[][..]),
            Self::Struct(name) => (&**name, &[][..]),
            Self::Pointer(target) => ("ptr", std::slice::from_ref(&**target)),
            Self::Array(element, _) => ("array", std::slice::from_ref(&**element)),
            Self::Tuple(parts) => ("tuple", &**parts),
        };
        out.write_str(name)?;
        for (index, part) in parts.iter().enumerate() {
            out.write_str(if index == 0 { "<" } else { ", " })?;
            let Some(left) = budget.checked_sub(1) else { return out.write_str("…>") };
            *budget = left;
            out.write_str(match part.protection {
                Protection::None => "",
                Protection::Final => "final ",
                Protection::Const => "const ",
            })?;
            part.ty.write(out, budget)?;
        }
        out.write_str(if parts.is_empty() { "" } else { ">" })
    }
}

impl fmt::Display for Ty {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.write(out, &mut { MAX_PARTS })
    }
}

/// The `N` of `array<N, T>`.
pub fn written_length(written: &Type, constants: Constants) -> Option<usize> {
    let TypeKind::Array(_, Some(length)) = &written.kind else { return None };
    constant(length, constants)?.try_into().ok()
}

/// The value of an integer expression over literals and constants, if it is too small to wrap at any width.
pub fn constant(expression: &Expression, constants: Constants) -> Option<i64> {
    let expression = expression.bare();
    match &expression.kind {
        ExpressionKind::Integer => expression.source.text.replace('_', "").parse().ok(),
        ExpressionKind::Name => constants(expression.source.text),
        ExpressionKind::Unary("-", operand) => constant(operand, constants)?.checked_neg(),
        ExpressionKind::Unary("+" | "constexpr", operand) => constant(operand, constants),
        ExpressionKind::Binary(first, rest) => {
            rest.iter().try_fold(constant(first, constants)?, |left, (operator, right)| {
                let right = constant(right, constants)?;
                let result = match operator.text {
                    "+" => left.checked_add(right),
                    "-" => left.checked_sub(right),
                    "*" => left.checked_mul(right),
                    "/" => left.checked_div(right),
                    _ => None,
                };
                result.filter(|&it| i16::try_from(it).is_ok())
            })
        }
        _ => None,
    }
}
