* Which depots to open, in fixed MPS.
NAME          depots
OBJSENSE
    MAX
ROWS
 N  profit
 L  budget
 G  north
 E  staff
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    Zürich    profit    7              budget    4.5
    Zürich    north     1              staff     2
    Malmö     profit    5              budget    3
    Malmö     north     1
    trucks    profit    -1.5e0         staff     -1
    MARKER    'MARKER'                 'INTEND'
    loan      profit    -.25           budget    -1
RHS
    RHS       budget    6              north     1
    RHS       profit    -10
RANGES
    RNG       north     1
BOUNDS
 BV BND       Zürich
 UP BND       trucks    4
 LO BND       loan      -2
ENDATA
