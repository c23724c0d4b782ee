%token IF THEN ELSE ID UNUSED
%left '+'
%%
stmt: IF exp THEN stmt | IF exp THEN stmt ELSE stmt | ID '=' exp;
exp: exp '+' exp | exp '*' exp | ID;
