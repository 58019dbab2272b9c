//! SIN's syntax tree to its AST: expressions and types.

use super::Node;
use crate::lang::sin::ast::*;
use crate::lang::sin::kind::Kind;
use crate::syntax::Field;

pub fn expression<'s>(node: Node<'_, 's>) -> Option<Expression<'s>> {
    let part = |field| node.field(field).and_then(expression).map(Box::new);
    let name = |field| node.field_name(field);
    let kind = match node.kind() {
        Kind::Identifier => ExpressionKind::Name,
        Kind::ScopedName => ExpressionKind::Scoped(Box::new((name(Field::Type), name(Field::Name)))),
        Kind::Number if node.text().contains('.') => ExpressionKind::Float,
        Kind::Number => ExpressionKind::Integer,
        Kind::String => ExpressionKind::String,
        Kind::Character => ExpressionKind::Character,
        Kind::Boolean => ExpressionKind::Boolean,
        Kind::Null => ExpressionKind::Null,
        Kind::List => ExpressionKind::List(expressions(node)),
        Kind::Tuple => ExpressionKind::Tuple(expressions(node)),
        Kind::ConstructExpression => construct(node.field(Field::Type), node.child(Kind::Members)?),
        Kind::Members | Kind::Arguments => construct(None, node),
        Kind::ParenthesizedExpression => ExpressionKind::Parenthesized(part(Field::Value)?),
        Kind::QualifiedExpression => ExpressionKind::Qualified(part(Field::Value)?, qualifiers(node)),
        Kind::UnaryExpression => ExpressionKind::Unary(name(Field::Operator).text, part(Field::Value)?),
        Kind::BinaryExpression => {
            let (first, rest) = node.operands();
            let first = Some(first).filter(|it| it.kind() != Kind::BinaryExpression).and_then(expression)?;
            let rest = rest.into_iter().map(|(operator, operand)| Some((operator, expression(operand)?)));
            ExpressionKind::Binary(Box::new(first), rest.collect::<Option<_>>()?)
        }
        Kind::CastExpression => ExpressionKind::Cast(part(Field::Value)?, inner_type(node)?),
        Kind::CallExpression | Kind::CallStatement => {
            ExpressionKind::Call(part(Field::Function)?, expressions(node.child(Kind::Arguments)?))
        }
        Kind::IndexExpression => ExpressionKind::Index(part(Field::Value)?, part(Field::Index)?),
        Kind::MemberExpression => ExpressionKind::Member(part(Field::Value)?, name(Field::Name)),
        Kind::AttributeExpression => {
            ExpressionKind::Attribute(part(Field::Value).or_else(|| part(Field::Type))?, name(Field::Name))
        }
        Kind::PrimitiveType => ExpressionKind::Type(Box::new(type_(node)?)),
        _ => return None,
    };
    Some(Expression { source: node.name(), kind })
}

fn expressions<'s>(list: Node<'_, 's>) -> Vec<Expression<'s>> {
    list.children().filter_map(expression).collect()
}

fn construct<'s>(ty: Option<Node<'_, 's>>, list: Node<'_, 's>) -> ExpressionKind<'s> {
    let values = list.children().filter_map(|child| match child.kind() {
        Kind::MemberInitializer => Some((Some(child.field_name(Field::Name)), expression(child.field(Field::Value)?)?)),
        _ => Some((None, expression(child)?)),
    });
    ExpressionKind::Construct(Box::new(Construct { ty: ty.map(Node::name), values: values.collect() }))
}

pub fn type_<'s>(node: Node<'_, 's>) -> Option<Type<'s>> {
    let kind = match (node.kind(), node.text()) {
        (Kind::QualifiedType, _) => {
            let plain = type_(node.field(Field::Type)?)?;
            return Some(Type { span: node.span(), qualifiers: qualifiers(node), kind: plain.kind });
        }
        (Kind::PrimitiveType, "int") => TypeKind::Int,
        (Kind::PrimitiveType, "float") => TypeKind::Float,
        (Kind::PrimitiveType, "bool") => TypeKind::Bool,
        (Kind::PrimitiveType, "char") => TypeKind::Char,
        (Kind::PrimitiveType, "string") => TypeKind::String,
        (Kind::PrimitiveType, _) => TypeKind::Void,
        (Kind::TypeIdentifier, name) => TypeKind::Struct(name),
        (Kind::PointerType, _) => TypeKind::Pointer(inner_type(node)?),
        (Kind::ReferenceType, _) => TypeKind::Reference(inner_type(node)?),
        (Kind::ArrayType, _) => {
            TypeKind::Array(inner_type(node)?, node.field(Field::Length).and_then(expression).map(Box::new))
        }
        (Kind::TupleType, _) => TypeKind::Tuple(node.fields(Field::Type).filter_map(type_).collect()),
        (Kind::ProcedureType, _) => TypeKind::Procedure,
        _ => return None,
    };
    Some(Type { span: node.span(), qualifiers: Qualifiers::default(), kind })
}

fn inner_type<'s>(parent: Node<'_, 's>) -> Option<Box<Type<'s>>> {
    type_(parent.field(Field::Type)?).map(Box::new)
}

/// The qualifiers among the node's children, with or without `&`.
pub fn qualifiers(parent: Node) -> Qualifiers {
    parent.children().fold(Qualifiers::default(), |set, child| match child.kind() {
        Kind::Qualifiers => set.union(qualifiers(child)),
        Kind::Qualifier => qualifier(child.text()).map_or(set, |it| set.with(it)),
        _ => set,
    })
}

fn qualifier(word: &str) -> Option<Qualifier> {
    Some(match word {
        "const" => Qualifier::Const,
        "final" => Qualifier::Final,
        "static" => Qualifier::Static,
        "dynamic" => Qualifier::Dynamic,
        "extern" => Qualifier::Extern,
        "unmanaged" => Qualifier::Unmanaged,
        "long" => Qualifier::Long,
        "short" => Qualifier::Short,
        "signed" => Qualifier::Signed,
        "unsigned" => Qualifier::Unsigned,
        _ => return None,
    })
}
