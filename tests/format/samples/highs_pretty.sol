Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0                   1            1            1               Integer     Zürich
        1                   0            0           -0               Integer     Malmö
        2                   2            2            2               Integer     trucks
        3                 1.5          1.5          1.5               Continuous  loan
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0                -inf            6            3               budget
        1                   1            2            1               north
        2                   0            0            0               staff

Model status: Optimal

Objective value: 13.625
Objective bound: 13.625
MIP rel gap: 0%
