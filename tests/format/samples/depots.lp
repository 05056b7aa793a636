\Problem name: depots
Maximize
 profit: 7 Zürich + 5 Malmö - 1.5e0 trucks - .25 loan + 10
Subject To
 budget: 4.5 Zürich + 3 Malmö - loan <= 6
 north: 1 <= Zürich + Malmö <= 2
 staff: 2 Zürich
        - trucks = 0
Bounds
 trucks <= 4
 -2 <= loan <= +inf
General
 trucks
Binary
 Zürich Malmö
End
