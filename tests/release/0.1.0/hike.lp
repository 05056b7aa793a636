\ What to carry on a hike. The best load is worth 21.
Maximize
 value: 9 tent + 7 stove + 6 rope + 4 lamp + 3 map + 2 fuel
Subject To
 weight: 6 tent + 5 stove + 4 rope + 3 lamp + map + 2 fuel <= 14
 bulk: 5 tent + 2 stove + 3 rope + 2 lamp + 2 map + fuel <= 10
 cooking: stove - fuel <= 0
 light: lamp + stove + map = 2
Bounds
 fuel <= 3
General
 fuel
Binary
 tent stove rope lamp map
End
