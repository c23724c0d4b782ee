//! What the corpus is too old or too small for: recent syntax, line ends, messages and depth.

use javascript::Goal::{Module, Script};
use javascript::ast::{self, ArrowBody, Expr, Pattern, Statement};

use crate::{shape, tree};

#[track_caller]
fn assert_shapes(cases: &[(&str, &str)]) {
    for &(text, expected) in cases {
        let tree = tree(text, Script).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(shape(tree.root(), &|token| token.text(text).into()), expected, "{text:?}");
    }
}

#[test]
fn views_lead_through_a_program() {
    let text = "export const first = async ([head], ...rest) => head;";
    let tree = tree(text, Module).unwrap();
    let mut body = ast::Module::cast(tree.root()).unwrap().body();
    let Some(Statement::ExportDeclaration(export)) = body.next() else { panic!("{tree}") };
    let Some(Statement::Declare(declare)) = export.declaration() else { panic!("{tree}") };
    let declarator = declare.variables().unwrap().declarators().next().unwrap();
    assert_eq!(declarator.target().unwrap().text(text), "first");

    let Some(Expr::Arrow(arrow)) = declarator.value() else { panic!("{tree}") };
    let parameters: Vec<_> = arrow.parameters().unwrap().items().collect();
    assert!(matches!(parameters[..], [Pattern::ArrayPattern(_), Pattern::RestPattern(_)]));
    assert!(matches!(arrow.body(), Some(ArrowBody::Assignment(Expr::Variable(_)))));
}

#[test]
fn operators_group() {
    assert_shapes(&[
        ("a ** b ** -c", "Binary[a ** Binary[b ** Unary[- c]]]"),
        ("a ?? b | c", "Binary[a ?? Binary[b | c]]"),
        ("a ||= b &&= c", "Assign[a ||= Assign[b &&= c]]"),
        ("a?.5:1", "Conditional[a ? .5 : 1]"),
        ("a?.b?.[c]?.(d)", "Call[Index[Dot[a ?. b] ?. [ c ]] ?. d]"),
        ("new a.b(c)(d)", "Call[New[new Dot[a . b] c] d]"),
        ("new new a(b)", "New[new New[new a b]]"),
        ("a / b / c", "Binary[Binary[a / b] / c]"),
        ("a = /=[/]/g", "Assign[a = /=[/]/g]"),
    ]);
}

#[test]
fn line_ends_matter_only_where_they_should() {
    assert_shapes(&[
        ("a\n++\nb", "a Prefix[++ b]"),
        ("a.return\n(b)", "Call[Dot[a . return] b]"),
        ("async\n(a)", "Call[async a]"),
        ("async\na => b", "async Arrow[a => b]"),
        ("async a => b", "Arrow[async a => b]"),
        ("if (a) let\nb", "If[if a let] b"),
        ("let\nb", "Declare[Variables[let Declarator[b]]]"),
        ("for (;;) if (a) break\n; else b", "For[for If[if a Break[break] else b]]"),
    ]);
}

#[test]
fn yield_and_await_are_operators_only_in_their_functions() {
    assert_shapes(&[
        ("yield * a", "Binary[yield * a]"),
        ("await /a/g", "Binary[Binary[await / a] / g]"),
        ("async () => await /a/g", "Arrow[async Parameters[] => Await[await /a/g]]"),
        (
            "function* f() { yield\na, () => yield * b }",
            "Function[function * f Parameters[] Block[{ Yield[yield] \
             Sequence[a Arrow[Parameters[] => Binary[yield * b]]] }]]",
        ),
    ]);
}

#[test]
fn recent_syntax_is_accepted() {
    for text in [
        "#!/usr/bin/env node\nawait 1_000n",
        "import a, * as b from 'c'; import { 'x y' as as, from } from 'c'; import('d')",
        "export * as default from 'a'; export { b as 'c d', class } from 'e'",
        "export default async function () { for await (const a of b) import.meta }",
        "export default { a }",
        "class A extends B { static #a = super.b; get; set\n c(d) {} async\n *e() { #a in this } }",
        "class A { static { this.a = new.target } static async *[b]() { yield await c } ; static }",
        "try {} catch {} finally {}",
        "let { a, ...b } = { ...c }; ({ a = 1, ...d.e } = f(...g,))",
        "tag`\\unicode ${ { a: `${b}` } } $ $${c}`",
        "(async (a, { b = 1 }, [, c],) => {}), async(a, b)",
        "a: b: for (;;) { c: { continue a } c: break c }",
    ] {
        assert_eq!(tree(text, Module).err(), None, "{text}");
    }
}

#[test]
fn early_errors_name_the_rule_and_the_phrase() {
    for (text, expected) in [
        ("a?.b.c = 1", "a chain with `?.` cannot be assigned to: a?.b.c"),
        ("a?.b`c`", "a chain with `?.` cannot be the tag of a template: a?.b"),
        ("new a?.b()", "after `new`, this needs parentheses: a?.b"),
        ("-a ** b", "before `**`, this needs parentheses: -a"),
        ("a ?? b && c", "where `??` meets `||` or `&&`, one needs parentheses: b && c"),
        ("(a\n++)", "`++` or `--` must be on the line of what comes before it: ++"),
        ("({ ...[a] } = b)", "this cannot be assigned to: [a]"),
        ("({ #a: 1 })", "only a class has private names: #a"),
        ("({ __proto__: a, '__proto__': b })", "`__proto__` is set twice: '__proto__'"),
        ("({ #a: b } = c)", "only a class has private names: #a"),
        ("1 + #a in b", "a private name must follow `.`, or come before `in`: #a"),
        ("({ a() { super.#b } })", "`super` has no private names: super.#b"),
        ("import.meta", "only a module has `import.meta`: import.meta"),
        ("() => new.target", "`new.target` is outside a function: new.target"),
        (
            "async function f() { var await }",
            "in a module or an async function, `await` is no name: await",
        ),
        (
            "function* f(a = yield) {}",
            "parameters and static blocks cannot `yield` or `await`: yield",
        ),
        (
            "class A { a = () => arguments }",
            "a field or a static block has no `arguments`: arguments",
        ),
        ("class A { static { return } }", "`return` is outside a function: return"),
        (
            "class A { constructor() { super() } }",
            "only the constructor of a derived class can call `super`: super",
        ),
        ("class A { constructor }", "a field cannot be named `constructor`: constructor"),
        (
            "class A { static prototype() {} }",
            "a static member cannot be named `prototype`: prototype",
        ),
        ("class A { a() { delete this.#b } }", "a private field cannot be deleted: this.#b"),
        (
            "if (a) async function f() {}",
            "a declaration here needs braces around it: async function f() {}",
        ),
        ("if (a) let [b] = c", "a declaration here needs braces around it: let [b] = c"),
        ("a: { for (;;) continue a }", "this is not the label of a loop: a"),
        ("a: { () => { break a } }", "no statement around this has that label: a"),
        ("a: { a: ; }", "an outer statement has this label: a"),
        ("var \\u0069f", "a reserved word is no name, even with an escape: \\u0069f"),
        ("/a/gg", "the flags of a regular expression are `dgimsuy`, each at most once: /a/gg"),
        (" #!a", "`#!` must be the very first of a file: #!a"),
    ] {
        assert_eq!(tree(text, Script).err().as_deref(), Some(expected), "{text}");
    }
}

#[test]
fn syntax_errors_are_short_and_have_repairs() {
    for (text, message, repair) in [
        ("f(a b)", r#"expected "," or ")" after an expression, found "b""#, r#"insert ",""#),
        (
            "x = {a: 1 b: 2}",
            r#"expected "," or "}" after an expression, found "b""#,
            r#"insert ",""#,
        ),
        ("if a) b", r#"expected "(", found "a""#, r#"insert "(""#),
        ("a b", r#"expected ";" or a line break after an expression, found "b""#, r#"insert ";""#),
        (
            "a; export let b",
            "only the top level of a module can have an `export`",
            r#"delete "export""#,
        ),
    ] {
        let error = &javascript::parse(text, Script).errors[0];
        assert_eq!(error.message().to_string(), message);
        assert_eq!(error.repair().unwrap().to_string(), repair);
    }
}

#[test]
fn depth_and_length_take_no_stack() {
    for [before, middle, after] in [
        ["(", "a", ")"],
        ["[", "a", "]=b"],
        ["`${", "a", "}`"],
        ["(a)=>", "a", ""],
        ["if(a)b;else ", "c", ""],
        ["", "a", "+a"],
        ["", "a", ".b()"],
    ] {
        let text = [before.repeat(20_000), middle.into(), after.repeat(20_000)].concat();
        assert_eq!(tree(&text, Script).err(), None, "{before}{middle}{after}");
    }
}
