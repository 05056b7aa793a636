\ Model shifts
\ LP format - for model browsing. Use MPS format to capture full model detail.
Minimize
  3 early-1 + 2 late+ - 2nd + 4 Constant
Subject To
 cover-1: early-1 + late+ + spare-1 >= 1
Lazy Constraints 2
 rest: late+ + 2nd <= 1
Bounds
 -2 <= 2nd <= 3
 Constant = 1
Binaries
 early-1 late+
Generals
 2nd
End
