%token IF THEN ELSE WHILE DO END FOR RETURN ID NUM
%expect 1
%left '+' '-'
%left '*' '/'
%precedence NEG
%%
block: %empty | block stmt;
stmt: IF exp THEN stmt
    | IF exp THEN stmt ELSE stmt
    | WHILE exp DO block END
    | FOR ID '=' exp ',' exp DO block END
    | RETURN exp ';'
    | ID '=' exp ';'
    ;
exp: exp '+' exp | exp '-' exp | exp '*' exp | exp '/' exp
   | '-' exp %prec NEG { $$ = -$2; }
   | '(' exp ')' | ID | NUM
   ;
