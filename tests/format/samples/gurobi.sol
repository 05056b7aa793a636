# Solution for model depots
# Objective value = 1.3625e+01
Zürich 1
Malmö -0
trucks 2
loan 1.5
