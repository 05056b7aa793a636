c Problem:    depots
c Rows:       4
c Columns:    4
c Non-zeros:  11
c Status:     INTEGER OPTIMAL
c Objective:  profit = 13.625 (MAXimum)
c
s mip 4 4 o 13.625
i 1 13.625
i 2 3
i 3 1
i 4 0
j 1 1
j 2 0
j 3 2
j 4 1.5
e o f
