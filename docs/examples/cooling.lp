\ The example of docs/equations.md: the cheapest way to two units of cooling.
Minimize
 power: 2 pump + fan + 3 vent
Subject To
 cooling: 2 pump + fan + vent >= 2
Binary
 pump fan vent
End
