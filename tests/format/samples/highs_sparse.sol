Model status
Optimal

# Primal solution values
Feasible
Objective 13.625
Objective_bound 13.625
MIP_rel_gap 0
# Columns -3 sparse
Zürich 1 0
trucks 2 2
loan 1.5 3
