Optimal - objective value 13.62500000
      0 budget     3      0
      1 north      1      0
      2 staff      0      0
      0 Zürich     1      7
      1 Malmö      0      5
**    2 trucks     2   -1.5
      3 loan     1.5  -0.25
