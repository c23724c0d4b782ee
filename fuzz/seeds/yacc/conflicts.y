%token IF ELSE X
%expect 1
%%
s : IF s | IF s ELSE s | X | a 'c' 'd' | b 'c' 'e'
a : 'a' | /* empty */
b : 'a' { '}'; } // mid-rule
    'b' | 'a'
