//! Lua by pomelo on logos.

use logos::Logos;

use super::token::Token;

pomelo::pomelo! {
    %stack_size 2000;
    %type chunk usize;
    %type block usize;
    %type statements usize;
    %left Or;
    %left And;
    %left Less Greater AtMost AtLeast NotEqual Equal;
    %left Bar;
    %left Tilde;
    %left Ampersand;
    %left ShiftLeft ShiftRight;
    %right Dots;
    %left Plus Minus;
    %left Star Slash Slashes Percent;
    %right Not;
    %right Caret;
    %nonassoc Complete;
    %nonassoc OpenParen;

    chunk ::= block;
    block ::= statements; block ::= statements(count) exit { count }
    statements ::= { 0 } statements ::= statements(count) statement { count + 1 }
    exit ::= Return; exit ::= Return Semicolon; exit ::= Return exprs;
    exit ::= Return exprs Semicolon;
    statement ::= Semicolon; statement ::= variables Assign exprs; statement ::= call [Complete];
    statement ::= Colons Name Colons; statement ::= Break; statement ::= Goto Name;
    statement ::= Do block End {} statement ::= While expr Do block End {}
    statement ::= Repeat block Until expr {} statement ::= branches End;
    statement ::= branches Else block End {}
    statement ::= For Name Assign expr Comma expr Do block End {}
    statement ::= For Name Assign expr Comma expr Comma expr Do block End {}
    statement ::= For names In exprs Do block End {} statement ::= Function path body;
    statement ::= Function path Colon Name body; statement ::= Local Function Name body;
    statement ::= Local locals; statement ::= Local locals Assign exprs;
    branches ::= If expr Then block {} branches ::= branches Elseif expr Then block {}
    path ::= Name; path ::= path Dot Name;
    names ::= Name; names ::= names Comma Name;
    locals ::= local; locals ::= locals Comma local;
    local ::= Name; local ::= Name Less Name Greater;
    variables ::= variable; variables ::= variables Comma variable;
    exprs ::= expr; exprs ::= exprs Comma expr;
    expr ::= Nil; expr ::= False; expr ::= True; expr ::= Ellipsis; expr ::= Numeral; expr ::= Text;
    expr ::= table; expr ::= Function body; expr ::= variable [Complete]; expr ::= call [Complete];
    expr ::= OpenParen expr CloseParen [Complete]; expr ::= Minus expr [Not];
    expr ::= Not expr [Not]; expr ::= Hash expr [Not]; expr ::= Tilde expr [Not];
    expr ::= expr Or expr; expr ::= expr And expr; expr ::= expr Less expr;
    expr ::= expr Greater expr; expr ::= expr AtMost expr; expr ::= expr AtLeast expr;
    expr ::= expr NotEqual expr; expr ::= expr Equal expr; expr ::= expr Bar expr;
    expr ::= expr Tilde expr; expr ::= expr Ampersand expr; expr ::= expr ShiftLeft expr;
    expr ::= expr ShiftRight expr; expr ::= expr Dots expr; expr ::= expr Plus expr;
    expr ::= expr Minus expr; expr ::= expr Star expr; expr ::= expr Slash expr;
    expr ::= expr Slashes expr; expr ::= expr Percent expr; expr ::= expr Caret expr;
    variable ::= Name; variable ::= variable OpenBracket expr CloseBracket;
    variable ::= call OpenBracket expr CloseBracket;
    variable ::= OpenParen expr CloseParen OpenBracket expr CloseBracket;
    variable ::= variable Dot Name; variable ::= call Dot Name;
    variable ::= OpenParen expr CloseParen Dot Name;
    call ::= variable arguments; call ::= call arguments;
    call ::= OpenParen expr CloseParen arguments; call ::= variable Colon Name arguments;
    call ::= call Colon Name arguments; call ::= OpenParen expr CloseParen Colon Name arguments;
    arguments ::= OpenParen CloseParen; arguments ::= OpenParen exprs CloseParen;
    arguments ::= table; arguments ::= Text;
    body ::= OpenParen parameters CloseParen block End {}
    parameters ::=; parameters ::= names; parameters ::= names Comma Ellipsis;
    parameters ::= Ellipsis;
    table ::= OpenBrace CloseBrace; table ::= OpenBrace fields CloseBrace;
    table ::= OpenBrace fields separator CloseBrace;
    fields ::= field; fields ::= fields separator field;
    separator ::= Comma; separator ::= Semicolon;
    field ::= OpenBracket expr CloseBracket Assign expr; field ::= Name Assign expr; field ::= expr;
}

/// Turns a token into pomelo's. Those that are listed have the same name there.
macro_rules! convert {
    ($token:expr; $($same:ident)*) => {
        match $token {
            Token::Name | Token::Const | Token::Close => parser::Token::Name,
            Token::ShortString | Token::LongString => parser::Token::Text,
            $(Token::$same => parser::Token::$same,)*
        }
    };
}

pub fn parse(text: &str) -> Option<usize> {
    let mut parser = parser::Parser::new();
    for token in Token::lexer(text) {
        let token = convert! { token.ok()?;
            Numeral And Break Do Else Elseif End False For Function Goto If In Local Nil Not Or
            Repeat Return Then True Until While Plus Minus Star Slash Slashes Percent Caret Hash
            Ampersand Tilde Bar ShiftLeft ShiftRight Equal NotEqual AtMost AtLeast Less Greater
            Assign OpenParen CloseParen OpenBrace CloseBrace OpenBracket CloseBracket Colons
            Semicolon Colon Comma Dot Dots Ellipsis
        };
        parser.parse(token).ok()?;
    }
    parser.end_of_input().ok()
}
