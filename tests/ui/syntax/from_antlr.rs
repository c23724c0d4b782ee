//! Habits from ANTLR.

rightmost::grammar! {
    grammar Calc;
    import Common;
    options { caseInsensitive = true; };
    tokens { INDENT };
    @members { int depth; };
    fragment DIGIT : [0-9];
    mode Inside;
    ID : [a-z]+;
    WS : ' '+ -> skip;
    sum : left=ID '+' ID;
    value returns [int v] : ID;
    Labels -> left=ID | all+=ID | ID # Name;
    Power -> <assoc=right> ID "^" ID;
    Predicate -> { depth > 0 }? ID;
    Sets -> . | ~ID | [a-z]+ | ID EOF;
    Keyword -> 'while';
    Text -> ID => $ID.text;
}

fn main() {}
