%require "3.8"
%define lr.type ielr
%define api.value.type {struct v}
%code requires { int x; }
%glr-parser
%no-default-prec
%destructor { free($$); } <*> a
%token END 0 _("end") A.b-c '\x41' '\101'
%nterm <std::vector<int>> s
%start s t
%%
s[out] : 'a' a[x] 'c' | 'a' b 'd' | 'b' a 'd' | 'b' b 'c' %dprec 1 %merge <f> ;
%left 'e' ;
a : 'e' <int>{ } ; b : 'e' { } %prec 'e' ;
t : s END | %?{ ok } A.b-c ;
