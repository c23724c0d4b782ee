/* A file that uses nearly all that the reader knows. Ünïcödé. */
%require "3.2"
%language "c++"
%define api.value.type {struct value}
%define parse.error verbose
%name-prefix="every"
%parse-param {int &depth} {char close = '}'}
%locations

%{
#include <cstdio> /* %} */
static const char *closer = "%}";
%}

%code requires { struct value { int n; }; }
%initial-action { depth = 0; }
%destructor { /* nothing */ } <*> <>
%printer { yyo << "}"; } <int> NAME;

%token END 0 "end of file"
%token <std::map<int, decltype(p->q)>> NAME _("name") <int> NUM 300 "number"
%token IF PLUS "+"
%nterm <int> exp
%type <int> stmt

%nonassoc "<="
%left "+"
%precedence NEG
%expect 0

%%

unit: stmt-list "end of file"

stmt-list: %empty
         | stmt-list stmt

stmt: exp ';'     { std::printf("%d }\n", $exp); }
    | error '\n'  { yyerrok; }
    | IF exp <int>{ $$ = depth++; }[old] { enter(); } stmt
        {
          // The depth before {
          depth = $old;
        }
    ;

%start unit;

exp[result]
    : "number"
    | exp[left] "+" exp[right] { $result = $left + $right; }
    | '-' exp { $$ = -$2; } %prec NEG
    | exp "<=" exp
    | type.name '\''
    ;

type.name: NAME | type.name '.' "name"

%%

int main() { return '}' == "%%"[0];
