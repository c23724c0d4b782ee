//! The syntax of Lua 5.4, after sections 3 and 9 of its reference manual.

use std::borrow::Cow;

use rightmost::grammar;

use crate::literal::{comment_length, long_length, long_string, numeral, short_string};
use crate::tree::*;

grammar! {
    /// The grammar of a chunk.
    pub struct Lua;
    // Strings and comments may be in any encoding, or in none.
    type Input = [u8];

    skip r"[ \t\r\n\v\f]+";
    #[scan(comment_length)]
    skip Comment = "--";

    #[label = "a name"]
    token Name = r"[A-Za-z_][A-Za-z0-9_]*";
    soft "const", "close";

    // Like Lua's own lexer this takes all that touches a numeral, so `3x` and `1..2` are malformed.
    #[label = "a numeral"]
    #[missing(Number::Integer(0))]
    token Numeral: Number
        = r"(0[xX]([0-9a-fA-F.]|[pP][+-]?)*|\.?[0-9]([0-9.]|[eE][+-]?)*)[0-9A-Za-z_.]*"
        => numeral($text).ok_or_else(|| format!("`{}` is a malformed numeral", $text.escape_ascii()))?;

    #[label = "a string"]
    #[missing(Cow::default())]
    token ShortString: Cow<'input, [u8]> = r#"(?xs)
          " ( [^"\\\r\n] | \\ (. | \r\n | \n\r | z [[:space:]]*) )* "
        | ' ( [^'\\\r\n] | \\ (. | \r\n | \n\r | z [[:space:]]*) )* '
    "# => short_string($text)?;

    #[label = "a long string"]
    #[scan(long_length)]
    #[missing(Cow::default())]
    token LongString: Cow<'input, [u8]> = r"\[=*\[" => long_string($text);

    left "or";
    left "and";
    left "<" ">" "<=" ">=" "~=" "==";
    left "|";
    left "~";
    left "&";
    left "<<" ">>";
    right "..";
    left "+" "-";
    left "*" "/" "//" "%";
    precedence UNARY;
    right "^";

    // In `a = f (g).x = 1` the parenthesis could call `f` or open a new statement. It calls.
    precedence COMPLETE;
    precedence "(";

    Block: Block<'input> -> statements:Statement* returns:Return? => Block { statements, returns };
    Return: Vec<Expr<'input>> -> "return" Expr ** "," ";"?;

    #[label = "a statement"]
    Statement: Statement<'input>
        -> ";" => Statement::Empty
         | targets:Variable ++ "," "=" values:Exprs => Statement::Assign { targets, values }
         | #[prec(COMPLETE)] Call => Statement::Call($1)
         | "::" Name "::" => Statement::Label($2)
         | "break" => Statement::Break
         | "goto" Name => Statement::Goto($2)
         | "do" Block "end" => Statement::Do($2)
         | "while" condition:Expr "do" body:Block "end" => Statement::While { condition, body }
         | "repeat" body:Block "until" condition:Expr => Statement::Repeat { body, condition }
         | "if" branches:(Expr "then" Block) ++ "elseif" otherwise:("else" Block)? "end"
            => Statement::If { branches, otherwise }
         | "for" name:Name "=" from:Expr "," to:Expr step:("," Expr)? "do" body:Block "end"
            => Statement::For { name, range: Box::new(Range { from, to, step }), body }
         | "for" names:Name ++ "," "in" values:Exprs "do" body:Block "end"
            => Statement::ForIn { names, values, body }
         | "function" path:Name ++ "." method:(":" Name)? function:Function
            => Statement::Function { path, method, function }
         | "local" "function" name:Name function:Function
            => Statement::LocalFunction { name, function }
         | "local" names:(Name ("<" Attribute ">")?) ++ "," values:("=" Exprs)?
            => Statement::Local { names, values: values.unwrap_or_default() };

    Attribute: Attribute -> "const" => Attribute::Const | "close" => Attribute::Close;

    Exprs: Vec<Expr<'input>> -> Expr ++ ",";

    #[label = "an expression"]
    Expr: Expr<'input>
        -> "nil" => Expr::Nil
         | "false" => Expr::Boolean(false)
         | "true" => Expr::Boolean(true)
         | "..." => Expr::Vararg
         | Numeral => Expr::Number($1)
         | "function" Function => Expr::Function($2)
         | String
         | Table
         | #[prec(COMPLETE)] Prefix
         | #[prec(UNARY)] UnaryOp Expr => Expr::Unary($1, Box::new($2))
         | Expr BinaryOp Expr => $1.binary($2, $3);

    // Inlined, so that a call need not become a prefix or a statement before the next token is
    // taken. Precedence can settle a shift against a reduction, but not two reductions.
    #[inline]
    Prefix: Expr<'input> -> Variable | Call | "(" Expr ")" => Expr::Parenthesized(Box::new($2));

    Variable: Expr<'input>
        -> Name => Expr::Name($1)
         | Prefix "[" Expr "]" => $1.suffixed(Suffix::Index($3))
         | Prefix "." Name => $1.suffixed(Suffix::Field($3));

    Call: Expr<'input>
        -> Prefix Arguments => $1.suffixed(Suffix::Call($2))
         | Prefix ":" Name Arguments => $1.suffixed(Suffix::Method($3, $4));

    #[label = "arguments"]
    Arguments: Vec<Expr<'input>> -> "(" Expr ** "," ")" | (Table | String) => vec![$1];

    #[label = "a string"]
    String: Expr<'input> -> (ShortString | LongString) => Expr::String($1);

    Function: Box<Function<'input>>
        -> "(" parameters:Parameters ")" body:Block "end"
            => Box::new(Function { parameters: parameters.0, is_vararg: parameters.1, body });

    Parameters: (Vec<Name<'input>>, bool)
        -> Name ** "," => ($1, false)
         | Name ++ "," "," "..." => ($1, true)
         | "..." => (Vec::new(), true);

    Table: Expr<'input>
        -> "{" "}" => Expr::Table(Vec::new())
         | "{" fields:Field ++ Separator Separator? "}" => Expr::Table(fields);

    Separator -> "," | ";";

    #[label = "a field"]
    Field: Field<'input>
        -> "[" Expr "]" "=" Expr => Field::Indexed($2, $5)
         | Name "=" Expr => Field::Named($1, $3)
         | Expr => Field::Positional($1);

    UnaryOp: UnaryOp
        -> "-" => UnaryOp::Negate | "not" => UnaryOp::Not
         | "#" => UnaryOp::Length | "~" => UnaryOp::BitNot;

    // Inlined, so that each operator lends its level to `Expr BinaryOp Expr`.
    #[inline]
    BinaryOp: BinaryOp
        -> "or" => BinaryOp::Or        | "and" => BinaryOp::And
         | "<" => BinaryOp::Less       | "<=" => BinaryOp::LessOrEqual
         | ">" => BinaryOp::Greater    | ">=" => BinaryOp::GreaterOrEqual
         | "==" => BinaryOp::Equal     | "~=" => BinaryOp::NotEqual
         | "|" => BinaryOp::BitOr      | "~" => BinaryOp::BitXor       | "&" => BinaryOp::BitAnd
         | "<<" => BinaryOp::ShiftLeft | ">>" => BinaryOp::ShiftRight  | ".." => BinaryOp::Concat
         | "+" => BinaryOp::Add        | "-" => BinaryOp::Subtract     | "*" => BinaryOp::Multiply
         | "/" => BinaryOp::Divide     | "//" => BinaryOp::FloorDivide | "%" => BinaryOp::Modulo
         | "^" => BinaryOp::Power;

    explain "if" Expr "=" => "expected \"then\", found \"=\"; to compare, write `==`";
    explain "if" Expr "do" => "the condition of an `if` is followed by `then`, not `do`";
    explain "while" Expr "then" => "the condition of a `while` is followed by `do`, not `then`";
    explain "local" "function" Name "." => "a local function has a plain name, without `.`";
}
