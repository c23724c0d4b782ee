--[=[ a ]=]
local t <const> = { 0x.8p1 , b = "\65\u{41}\z " ; [ -1 ] = [[c]] }
function t.f:g ( a , ... ) if a then return ... else goto e end ::e:: end
for i = 1 , #t do t [ i ] : h 'd' ( i .. 2 ^ 3 ) end
