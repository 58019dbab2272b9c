//! San's syntax tree to its AST.

use super::ast::*;
use super::kind::Kind;
use crate::syntax::{self, Field, Item, Tree};

type Node<'t, 's> = syntax::Node<'t, 's, Kind>;

pub fn program<'s>(tree: &Tree<'s, Kind>) -> Program<'s> {
    let has_unclosed_block = tree.errors.iter().any(|error| error.span.text(tree.text) == "begin");
    Program { body: block(tree.root()), has_unclosed_block }
}

fn block<'s>(node: Node<'_, 's>) -> Block<'s> {
    node.statements(|item| match item {
        Item::Sound(node) => Some(Statement { span: node.span(), kind: statement(node)? }),
        Item::Broken(broken) => {
            Some(Statement { span: broken.source.span, kind: StatementKind::Broken(broken.map(block)) })
        }
    })
}

fn body<'s>(node: Node<'_, 's>) -> Body<'s> {
    let statements = node.field(Field::Body).map(block).unwrap_or_default();
    Body { statements, label: node.child(Kind::EndLabel).map(Node::name) }
}

fn statement<'s>(node: Node<'_, 's>) -> Option<StatementKind<'s>> {
    let names = || node.children().filter(|child| child.kind() == Kind::Identifier).map(Node::name).collect();
    Some(match node.kind() {
        Kind::Assignment => assignment(node)?,
        Kind::FunctionDefinition => StatementKind::Proc(Proc { name: node.field_name(Field::Name), body: body(node) }),
        Kind::Parameters => StatementKind::Parameters(names()),
        Kind::ForStatement => StatementKind::Loop {
            variable: node.field_name(Field::Target),
            source: one(node, Field::Value)?,
            body: body(node),
        },
        Kind::BlockStatement => {
            StatementKind::UnknownBlock { kind: node.field_name(Field::Keyword), names: names(), body: body(node) }
        }
        Kind::ReturnStatement => StatementKind::Return(one(node, Field::Value)),
        Kind::PrintStatement => StatementKind::Print(all(node, Field::Value)),
        Kind::CallExpression => {
            let call = call(node)?;
            match node.field_name(Field::Function).text {
                // `print(x)` parses as a call.
                "print" | "put" | "emit" if !node.text().starts_with('<') => StatementKind::Print(call.arguments),
                _ => StatementKind::Call(call),
            }
        }
        _ => return None,
    })
}

fn assignment<'s>(node: Node<'_, 's>) -> Option<StatementKind<'s>> {
    let (target, value) = (|| one(node, Field::Target), || one(node, Field::Value));
    let (targets, values) = (|| all(node, Field::Target), || all(node, Field::Value));
    Some(match node.field_name(Field::Operator).text {
        "=" if node.field(Field::Keyword).is_some() => StatementKind::Set { target: target()?, value: value()? },
        "=" => StatementKind::Assign { targets: targets(), values: values() },
        "<-" => StatementKind::Push { target: target()?, values: values() },
        "->" => StatementKind::Pop { source: value()?, targets: targets() },
        "<->" => StatementKind::Swap(target()?, expression(node.fields(Field::Target).nth(1)?)?),
        folded => StatementKind::Fold { targets: targets(), operator: operator(folded)?, value: value()? },
    })
}

fn operator(text: &str) -> Option<Operator> {
    Some(match text.bytes().next()? {
        b'+' => Operator::Add,
        b'-' => Operator::Subtract,
        b'*' => Operator::Multiply,
        b'/' => Operator::Divide,
        _ => return None,
    })
}

fn one<'s>(parent: Node<'_, 's>, field: Field) -> Option<Expression<'s>> {
    expression(parent.field(field)?)
}

fn all<'s>(parent: Node<'_, 's>, field: Field) -> Vec<Expression<'s>> {
    let mut expressions = Vec::with_capacity(parent.fields(field).count());
    expressions.extend(parent.fields(field).filter_map(expression));
    expressions
}

fn expression<'s>(node: Node<'_, 's>) -> Option<Expression<'s>> {
    let inner = || one(node, Field::Value).map(Box::new);
    let kind = match node.kind() {
        Kind::Number => ExpressionKind::Number(node.text().parse().ok()?),
        Kind::String => ExpressionKind::String(node.name().trimmed(node.text().find('"')? + 1, 1).text),
        Kind::Identifier | Kind::CallExpression => {
            ExpressionKind::Place(Place { morph: morph(node)?, part: Part::Bare })
        }
        Kind::Sequent => ExpressionKind::Sequent(sequent(node)),
        Kind::UnaryExpression if node.text().starts_with('-') => ExpressionKind::Negation(inner()?),
        Kind::UnaryExpression | Kind::ParenthesizedExpression => ExpressionKind::Group(inner()?),
        Kind::BinaryExpression => {
            let (first, rest) = node.operands();
            let rest = rest.into_iter().map(|(sign, operand)| Some((operator(sign.text)?, expression(operand)?)));
            ExpressionKind::Arithmetic(Box::new(expression(first)?), rest.collect::<Option<_>>()?)
        }
        _ => ExpressionKind::Place(Place { morph: morph(node.field(Field::Base)?)?, part: part(node)? }),
    };
    Some(Expression { span: node.span(), kind })
}

fn morph<'s>(node: Node<'_, 's>) -> Option<Morph<'s>> {
    Some(match node.kind() {
        Kind::CallExpression => Morph::Result(Box::new(call(node)?)),
        _ => Morph::Named(node.name()),
    })
}

fn part<'s>(node: Node<'_, 's>) -> Option<Part<'s>> {
    let axis = |dotted| if node.has(dotted) { Axis::Columns } else { Axis::Rows };
    let mut indexes = node.fields(Field::Index).filter_map(expression);
    Some(match node.kind() {
        Kind::Vector => Part::Vector(axis(Kind::DotBrackets)),
        Kind::Table => Part::Table,
        Kind::Row => Part::Row(Box::new(indexes.next()?)),
        Kind::Column => Part::Column(Box::new(indexes.next()?)),
        Kind::IndexExpression => match (indexes.next()?, indexes.next()) {
            (row, Some(column)) => Part::Cell(Box::new([row, column])),
            (index, None) => Part::Element(axis(Kind::DotBracket), Box::new(index)),
        },
        Kind::Aspect => match node.field_name(Field::Name) {
            name if name.text == "nrow" => Part::Size(Axis::Rows),
            name if name.text == "ncol" => Part::Size(Axis::Columns),
            name => Part::Aspect(name),
        },
        _ => return None,
    })
}

fn call<'s>(node: Node<'_, 's>) -> Option<Call<'s>> {
    Some(Call { function: one(node, Field::Function)?, arguments: all(node, Field::Value) })
}

fn sequent<'s>(node: Node<'_, 's>) -> Sequent<'s> {
    let source = |item: Node<'_, 's>| match item.kind() {
        Kind::Range => Some(Source::Range(one(item, Field::Left)?, one(item, Field::Right)?)),
        _ => expression(item).map(Source::Items),
    };
    let filters = node.children().filter(|child| child.kind() == Kind::Filter);
    Sequent {
        sources: node.fields(Field::Value).filter_map(source).collect(),
        filters: filters
            .map(|it| Filter { name: it.field_name(Field::Name), arguments: all(it, Field::Value) })
            .collect(),
    }
}
