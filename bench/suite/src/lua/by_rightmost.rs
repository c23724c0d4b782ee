//! Lua by Rightmost on logos, production for production as in `by_pomelo`.

use super::token::Token;

/// Declares the grammar, with any further alternatives for a statement.
macro_rules! lua {
    ($name:ident $($more:tt)*) => {
        rightmost::grammar! {
            pub struct $name;
            type Token = Token;

            token Name = Token::Name | Token::Const | Token::Close;
            token Numeral = Token::Numeral;
            token String = Token::ShortString | Token::LongString;
            token "and" = Token::And;         token "break" = Token::Break;
            token "do" = Token::Do;           token "else" = Token::Else;
            token "elseif" = Token::Elseif;   token "end" = Token::End;
            token "false" = Token::False;     token "for" = Token::For;
            token "goto" = Token::Goto;       token "function" = Token::Function;
            token "if" = Token::If;           token "in" = Token::In;
            token "local" = Token::Local;     token "nil" = Token::Nil;
            token "not" = Token::Not;         token "or" = Token::Or;
            token "repeat" = Token::Repeat;   token "return" = Token::Return;
            token "then" = Token::Then;       token "true" = Token::True;
            token "until" = Token::Until;     token "while" = Token::While;
            token "+" = Token::Plus;          token "-" = Token::Minus;
            token "*" = Token::Star;          token "/" = Token::Slash;
            token "//" = Token::Slashes;      token "%" = Token::Percent;
            token "^" = Token::Caret;         token "#" = Token::Hash;
            token "&" = Token::Ampersand;     token "~" = Token::Tilde;
            token "|" = Token::Bar;           token "=" = Token::Assign;
            token "<<" = Token::ShiftLeft;    token ">>" = Token::ShiftRight;
            token "==" = Token::Equal;        token "~=" = Token::NotEqual;
            token "<=" = Token::AtMost;       token ">=" = Token::AtLeast;
            token "<" = Token::Less;          token ">" = Token::Greater;
            token "(" = Token::OpenParen;     token ")" = Token::CloseParen;
            token "{" = Token::OpenBrace;     token "}" = Token::CloseBrace;
            token "[" = Token::OpenBracket;   token "]" = Token::CloseBracket;
            token "::" = Token::Colons;       token ";" = Token::Semicolon;
            token ":" = Token::Colon;         token "," = Token::Comma;
            token "." = Token::Dot;           token ".." = Token::Dots;
            token "..." = Token::Ellipsis;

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
            precedence COMPLETE;
            precedence "(";

            Block: usize -> Statements | count:Statements Return => count;
            Statements: usize -> () => 0 | count:Statements Statement => count + 1;
            Return -> "return" | "return" ";" | "return" Exprs | "return" Exprs ";";
            Statement
                -> ";" | Variables "=" Exprs | #[prec(COMPLETE)] Call
                 | "::" Name "::" | "break" | "goto" Name
                 | "do" Block "end" | "while" Expr "do" Block "end" | "repeat" Block "until" Expr
                 | Branches "end" | Branches "else" Block "end"
                 | "for" Name "=" Expr "," Expr "do" Block "end"
                 | "for" Name "=" Expr "," Expr "," Expr "do" Block "end"
                 | "for" Names "in" Exprs "do" Block "end"
                 | "function" Path Body | "function" Path ":" Name Body
                 | "local" "function" Name Body | "local" Locals | "local" Locals "=" Exprs
                 $($more)*;
            Branches -> "if" Expr "then" Block | Branches "elseif" Expr "then" Block;
            Path -> Name | Path "." Name;
            Names -> Name | Names "," Name;
            Locals -> Local | Locals "," Local;
            Local -> Name | Name "<" Name ">";
            Variables -> Variable | Variables "," Variable;
            Exprs -> Expr | Exprs "," Expr;
            Expr
                -> "nil" | "false" | "true" | "..." | Numeral | String | Table | "function" Body
                 | #[prec(COMPLETE)] Prefix
                 | #[prec(UNARY)] ("-" | "not" | "#" | "~") Expr
                 | Expr Operator Expr;
            #[inline]
            Operator
                -> "or" | "and" | "<" | ">" | "<=" | ">=" | "~=" | "==" | "|" | "~" | "&"
                 | "<<" | ">>" | ".." | "+" | "-" | "*" | "/" | "//" | "%" | "^";
            #[inline]
            Prefix -> Variable | Call | "(" Expr ")";
            Variable -> Name | Prefix "[" Expr "]" | Prefix "." Name;
            Call -> Prefix Arguments | Prefix ":" Name Arguments;
            Arguments -> "(" ")" | "(" Exprs ")" | Table | String;
            Body -> "(" Parameters ")" Block "end";
            Parameters -> () | Names | Names "," "..." | "...";
            Table -> "{" "}" | "{" Fields "}" | "{" Fields Separator "}";
            Fields -> Field | Fields Separator Field;
            Separator -> "," | ";";
            Field -> "[" Expr "]" "=" Expr | Name "=" Expr | Expr;
        }
    };
}

lua!(OnLogos);
lua!(RecoveringOnLogos | error);
