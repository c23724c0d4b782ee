%left 'a'
%%
s : s s | a | b 'b' s | ;
a : a 'a' | c %prec 'a' ;
b : ;
c : b 'c' ;
