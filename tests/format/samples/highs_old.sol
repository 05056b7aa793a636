4 3 : Number of columns and rows for primal or dual solution or basis
T Primal solution
F Dual solution
F Basis
Columns
1 
-0 
2 
1.5 
Rows
3 
1 
0 
