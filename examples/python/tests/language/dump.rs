//! Writes a tree with the nodes and fields of Python's `ast`, in the notation of `oracle.py`.

use std::fmt::Write;

use python::tree::*;
use rightmost::Span;
use unicode_normalization::UnicodeNormalization;

pub(crate) fn module(text: &str, body: &Block<'_>) -> String {
    let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1));
    let mut out = Out { text, line_starts: line_starts.collect(), dump: String::new() };
    out.node("Module", None, &[body]);
    out.dump
}

struct Out<'a> {
    text: &'a str,
    line_starts: Vec<usize>,
    dump: String,
}

impl Out<'_> {
    fn word(&mut self, word: impl std::fmt::Display) {
        write!(self.dump, "{word}").unwrap();
    }

    fn node(&mut self, name: &str, span: Option<Span>, fields: &[&dyn Dump]) {
        self.word(format_args!("({name}"));
        for (mark, offset) in span.iter().flat_map(|it| [(' ', it.start), ('-', it.end)]) {
            let line = self.line_starts.partition_point(|&start| start <= offset);
            let column = offset - self.line_starts[line - 1];
            self.word(format_args!("{mark}{line}:{column}"));
        }
        for field in fields {
            self.dump.push(' ');
            field.dump(self);
        }
        self.dump.push(')');
    }
}

trait Dump {
    fn dump(&self, out: &mut Out<'_>);
}

/// Written as it is.
struct Word<T>(T);

/// A node without a place.
struct Node<'a>(&'a str, &'a [&'a dyn Dump]);

/// The parts of an f-string.
struct Parts<'a>(&'a [Part<'a>]);

const NONE: Word<&str> = Word("None");

fn list<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    Vec::from_iter(items)
}

fn bool(value: bool) -> Word<&'static str> {
    Word(if value { "True" } else { "False" })
}

/// Implements `Dump` for each type by an expression in its value and the output.
macro_rules! dump {
    ($($(for $generic:ident in)? [$type:ty] |$it:pat_param, $out:ident| $body:expr;)*) => {$(
        impl<$($generic: Dump)?> Dump for $type {
            fn dump(&self, $out: &mut Out<'_>) {
                let $it = self;
                $body
            }
        }
    )*};
}

impl<T: std::fmt::Display> Dump for Word<T> {
    fn dump(&self, out: &mut Out<'_>) {
        out.word(&self.0);
    }
}

dump! {
    for T in [&T] |it, out| (**it).dump(out);
    for T in [Box<T>] |it, out| (**it).dump(out);
    for T in [Option<T>] |it, out| it.as_ref().map_or(&NONE as &dyn Dump, |it| it).dump(out);
    for T in [Vec<T>] |items, out| {
        out.word('[');
        for (index, item) in items.iter().enumerate() {
            out.word(if index > 0 { " " } else { "" });
            item.dump(out);
        }
        out.word(']');
    };
    [Name<'_>] |it, out| String::from_iter(it.nfkc()).dump(out);
    [String] |it, out| out.word(format_args!("'{}'", it.replace('\0', r"\0")));
    [Node<'_>] |Node(name, fields), out| out.node(name, None, fields);
    [UnaryOp] |it, out| out.word(format_args!("({it:?})"));
    [BinaryOp] |it, out| out.word(format_args!("({it:?})"));
    [CompareOp] |it, out| out.word(format_args!("({it:?})"));
    [Number<'_>] |it, out| match it {
        Number::Integer(value) => out.word(value),
        Number::BigInteger(_) => out.word("big"),
        Number::Float(value) => out.word(format_args!("{:016x}", value.to_bits())),
        Number::Imaginary(value) => out.word(format_args!("{:016x}j", value.to_bits())),
    };
    [Alias<'_>] |it, out| out.node("alias", None, &[&&*it.path.join("."), &it.rename]);
    [WithItem<'_>] |it, out| out.node("withitem", None, &[&it.context, &it.target]);
    [Handler<'_>] |it, out| out.node("ExceptHandler", None, &[&it.class, &it.name, &it.body]);
    [Case<'_>] |it, out| out.node("match_case", None, &[&it.pattern, &it.guard, &it.body]);
    [Variable<'_>] |it, out| out.node("arg", None, &[&it.name, &it.annotation]);
    [Clause<'_>] |Clause { head, conditions }, out| {
        let is_async = Word(u8::from(head.is_async));
        out.node("comprehension", None, &[&head.target, &head.iterable, conditions, &is_async]);
    };
    [TypeParam<'_>] |it, out| match it {
        TypeParam::TypeVar { name, bound } => out.node("TypeVar", None, &[name, bound]),
        TypeParam::TypeVarTuple(name) => out.node("TypeVarTuple", None, &[name]),
        TypeParam::ParamSpec(name) => out.node("ParamSpec", None, &[name]),
    };
    [Argument<'_>] |it, out| match it {
        Argument::Positional(value) => value.dump(out),
        Argument::Keyword(name, value) => out.node("keyword", None, &[name, value]),
        Argument::DoubleStarred(value) => out.node("keyword", None, &[&NONE, value]),
    };
}

/// The positional arguments, and the others.
fn split<'a>(arguments: &'a [Argument<'a>]) -> (Vec<&'a Argument<'a>>, Vec<&'a Argument<'a>>) {
    arguments.iter().partition(|it| matches!(it, Argument::Positional(_)))
}

struct Signature<'a>(&'a Parameters<'a>);

impl Dump for Signature<'_> {
    fn dump(&self, out: &mut Out<'_>) {
        let [mut positional_only, mut plain, mut keyword_only] = [const { Vec::new() }; 3];
        let (mut defaults, mut keyword_defaults) = (Vec::new(), Vec::new());
        let (mut star, mut double_star) = (None, None);
        for parameter in self.0 {
            match &parameter.kind {
                ParameterKind::Plain(variable, default) if star.is_some() => {
                    keyword_only.push(variable);
                    keyword_defaults.push(default);
                }
                ParameterKind::Plain(variable, default) => {
                    plain.push(variable);
                    defaults.extend(default);
                }
                ParameterKind::Slash => positional_only.append(&mut plain),
                ParameterKind::Star(variable) => star = Some(variable),
                ParameterKind::DoubleStar(variable) => double_star = Some(variable),
            }
        }
        let fields: [&dyn Dump; 7] = [
            &positional_only,
            &plain,
            &star,
            &keyword_only,
            &keyword_defaults,
            &double_star,
            &defaults,
        ];
        out.node("arguments", None, &fields);
    }
}

impl Dump for Stmt<'_> {
    fn dump(&self, out: &mut Out<'_>) {
        use StmtKind::*;
        let mut node = |name: &str, fields: &[&dyn Dump]| out.node(name, Some(self.span), fields);
        let named = |is_async, name| format!("{}{name}", if is_async { "Async" } else { "" });
        match &self.kind {
            Expr(value) => node("Expr", &[value]),
            Assign { targets, value } => node("Assign", &[targets, value]),
            AugAssign { target, op, value } => node("AugAssign", &[target, op, value]),
            AnnAssign { target, annotation, value } => {
                node("AnnAssign", &[target, annotation, value])
            }
            TypeAlias { name, type_params, value } => {
                node("TypeAlias", &[name, type_params, value])
            }
            Delete(targets) => node("Delete", &[targets]),
            Return(value) => node("Return", &[value]),
            Raise { exception, cause } => node("Raise", &[exception, cause]),
            Assert { test, message } => node("Assert", &[test, message]),
            Import(names) => node("Import", &[names]),
            ImportFrom { level, module, names } => {
                let module = (!module.is_empty()).then(|| module.join("."));
                let all = vec![Alias { path: vec!["*"], rename: None }];
                node(
                    "ImportFrom",
                    &[&module.as_deref(), names.as_ref().unwrap_or(&all), &Word(level)],
                );
            }
            Global(names) => node("Global", &[names]),
            Nonlocal(names) => node("Nonlocal", &[names]),
            Pass => node("Pass", &[]),
            Break => node("Break", &[]),
            Continue => node("Continue", &[]),
            If { test, body, otherwise } => node("If", &[test, body, otherwise]),
            While { test, body, otherwise } => node("While", &[test, body, otherwise]),
            For { head, body, otherwise } => {
                node(
                    &named(head.is_async, "For"),
                    &[&head.target, &head.iterable, body, otherwise],
                );
            }
            With { is_async, items, body } => node(&named(*is_async, "With"), &[items, body]),
            Try(it) => {
                let name = if it.is_star { "TryStar" } else { "Try" };
                node(name, &[&it.body, &it.handlers, &it.otherwise, &it.finally]);
            }
            Match { subject, cases } => node("Match", &[subject, cases]),
            Function { decorators, function: it } => node(
                &named(it.is_async, "FunctionDef"),
                &[
                    &it.name,
                    &Signature(&it.parameters),
                    &it.body,
                    decorators,
                    &it.returns,
                    &it.type_params,
                ],
            ),
            Class { decorators, class: it } => {
                let (bases, keywords) = split(&it.arguments);
                node(
                    "ClassDef",
                    &[&it.name, &bases, &keywords, &it.body, decorators, &it.type_params],
                );
            }
        }
    }
}

impl Dump for Expr<'_> {
    fn dump(&self, out: &mut Out<'_>) {
        use ExprKind as E;
        let mut node = |name: &str, fields: &[&dyn Dump]| out.node(name, Some(self.span), fields);
        match &self.kind {
            E::Name(name) => node("Name", &[name]),
            E::None => node("Constant", &[&NONE]),
            E::Ellipsis => node("Constant", &[&Word("Ellipsis")]),
            E::Bool(value) => node("Constant", &[&bool(*value)]),
            E::Number(value) => node("Constant", &[value]),
            E::Bytes(bytes) => {
                let digits = list(bytes.iter().map(|byte| format!("{byte:02x}"))).concat();
                node("Constant", &[&Word(format!("b'{digits}'"))]);
            }
            E::String(text) => node("Constant", &[&text.to_string()]),
            E::FString(parts) => node("JoinedStr", &[&Parts(parts)]),
            E::Tuple(items) => node("Tuple", &[items]),
            E::List(items) => node("List", &[items]),
            E::Set(items) => node("Set", &[items]),
            E::Dict(items) => {
                node(
                    "Dict",
                    &[&list(items.iter().map(|it| &it.0)), &list(items.iter().map(|it| &it.1))],
                );
            }
            E::Generator(item, clauses) => node("GeneratorExp", &[item, clauses]),
            E::ListComp(item, clauses) => node("ListComp", &[item, clauses]),
            E::SetComp(item, clauses) => node("SetComp", &[item, clauses]),
            E::DictComp(item, clauses) => node("DictComp", &[&item.0, &item.1, clauses]),
            E::Attribute(value, name) => node("Attribute", &[value, name]),
            E::Subscript(value, index) => node("Subscript", &[value, index]),
            E::Slice([start, stop, step]) => node("Slice", &[start, stop, step]),
            E::Call(function, arguments) => {
                let (positional, keywords) = split(arguments);
                node("Call", &[function, &positional, &keywords]);
            }
            E::Await(value) => node("Await", &[value]),
            E::Unary(op, operand) => node("UnaryOp", &[op, operand]),
            E::Binary(left, op, right) => node("BinOp", &[left, op, right]),
            E::Compare(first, rest) => {
                let (ops, operands) = (rest.iter().map(|it| it.0), rest.iter().map(|it| &it.1));
                node("Compare", &[first, &list(ops), &list(operands)]);
            }
            E::And(operands) => node("BoolOp", &[&Node("And", &[]), operands]),
            E::Or(operands) => node("BoolOp", &[&Node("Or", &[]), operands]),
            E::Conditional { body, test, otherwise } => node("IfExp", &[test, body, otherwise]),
            E::Lambda(parameters, body) => node("Lambda", &[&Signature(parameters), body]),
            E::Named(name, value) => node("NamedExpr", &[name, value]),
            E::Starred(value) => node("Starred", &[value]),
            E::Yield(value) => node("Yield", &[value]),
            E::YieldFrom(value) => node("YieldFrom", &[value]),
        }
    }
}

/// A part of an f-string as `ast` has it, where what a field echoes is in the text before it.
enum Piece<'a> {
    Text(String),
    Field(&'a Field<'a>),
}

impl Dump for Parts<'_> {
    fn dump(&self, out: &mut Out<'_>) {
        let mut pieces = Vec::new();
        for part in self.0 {
            let (text, field) = match part {
                Part::Text(text) => (&**text, None),
                Part::Field(it) => (&out.text[it.echo.unwrap_or_default().range()], Some(it)),
            };
            match pieces.last_mut() {
                Some(Piece::Text(last)) => last.push_str(text),
                _ if text.is_empty() => {}
                _ => pieces.push(Piece::Text(text.into())),
            }
            pieces.extend(field.map(|it| Piece::Field(it)));
        }
        pieces.dump(out);
    }
}

impl Dump for Piece<'_> {
    fn dump(&self, out: &mut Out<'_>) {
        match self {
            Self::Text(text) => out.node("Constant", None, &[text]),
            Self::Field(Field { value, echo, conversion, format }) => {
                let implied = (echo.is_some() && format.is_none()).then_some('r');
                let conversion = Word(conversion.or(implied).map_or(-1, |it| it as i32));
                let parts = Parts(format.as_deref().unwrap_or_default());
                let fields: [&dyn Dump; 1] = [&parts];
                let format = format.as_ref().map(|_| Node("JoinedStr", &fields));
                out.node("FormattedValue", None, &[value, &conversion, &format]);
            }
        }
    }
}

impl Dump for Pattern<'_> {
    fn dump(&self, out: &mut Out<'_>) {
        let mut node = |name: &str, fields: &[&dyn Dump]| out.node(name, None, fields);
        match self {
            Self::Wildcard => node("MatchAs", &[&NONE, &NONE]),
            Self::Capture(name) => node("MatchAs", &[&NONE, name]),
            Self::As(pattern, name) => node("MatchAs", &[pattern, name]),
            Self::Value(value) => match value.kind {
                ExprKind::None => node("MatchSingleton", &[&NONE]),
                ExprKind::Bool(value) => node("MatchSingleton", &[&bool(value)]),
                _ => node("MatchValue", &[value]),
            },
            Self::Sequence(items) => node("MatchSequence", &[items]),
            Self::Star(name) => node("MatchStar", &[name]),
            Self::Or(choices) => node("MatchOr", &[choices]),
            Self::Mapping { items, rest } => {
                let (keys, patterns) = (items.iter().map(|it| &it.0), items.iter().map(|it| &it.1));
                node("MatchMapping", &[&list(keys), &list(patterns), rest]);
            }
            Self::Class { class, positional, keywords } => {
                let names = list(keywords.iter().map(|it| it.0));
                node(
                    "MatchClass",
                    &[class, positional, &names, &list(keywords.iter().map(|it| &it.1))],
                );
            }
        }
    }
}
