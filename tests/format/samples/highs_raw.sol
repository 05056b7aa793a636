Model status
Optimal

# Primal solution values
Feasible
Objective 13.625
Objective_bound 13.625
MIP_rel_gap 0
# Columns 4
Zürich 1
Malmö 0
trucks 2
loan 1.5
# Rows 3
budget 3
north 1
staff 0

# Dual solution values
None

# Basis
HiGHS_basis_file v2
None
