Problem:    depots
Rows:       4
Columns:    4 (3 integer, 0 binary)
Non-zeros:  11
Status:     INTEGER OPTIMAL
Objective:  profit = 13.625 (MAXimum)

   No.   Row name        Activity     Lower bound   Upper bound
------ ------------    ------------- ------------- -------------
     1 profit                 13.625                             
     2 budget                      3                           6 
     3 north                       1             1             2 
     4 staff                       0             0             = 

   No. Column name       Activity     Lower bound   Upper bound
------ ------------    ------------- ------------- -------------
     1 Zürich      *              1             1             = 
     2 Malmö       *              0             0             = 
     3 trucks       *              2             2             = 
     4 loan                      1.5           1.5             = 

Integer feasibility conditions:

KKT.PE: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.PB: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

End of output
