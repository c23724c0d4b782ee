%{
#include <stdio.h> /* %} */
%}
%union { int n; char *s; }
%token <n> NUM 300 "number"
%token LE "<="
%type <n> e
%nonassoc LE
%left '+' '-'
%precedence NEG
%right '^'
%start lines
%%
lines : %empty | lines e '\n' { printf("}%d", $2); } | lines error '\n' { yyerrok; } ;
e : NUM | e '+' e | e '-' e | e "<=" e | e '^' e | '-' e %prec NEG | '(' e ')' { $$ = $2; } ;
%%
int main() {}
