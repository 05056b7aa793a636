#!/usr/bin/env python3
"""Writes a random weighted set cover as MPS to standard output, the same for the same seed.

Each column covers 10 rows, and each row is covered by 20 columns on average and by at least one.
"""

import argparse
import random
import sys
from collections.abc import Iterator

ROWS_PER_COLUMN = 10
COLUMNS_PER_ROW = 20
LARGEST_COST = 100


def set_cover(nonzeros: int, seed: int) -> Iterator[str]:
    generator = random.Random(seed)
    columns, rows = nonzeros // ROWS_PER_COLUMN, nonzeros // COLUMNS_PER_ROW
    yield f"NAME cover{nonzeros}\nROWS\n N cost\n"
    yield from (f" G r{row}\n" for row in range(rows))
    yield "COLUMNS\n start 'MARKER' 'INTORG'\n"
    for column in range(columns):
        covered = {column % rows}
        while len(covered) < ROWS_PER_COLUMN:
            covered.add(int(generator.random() * rows))
        yield f" x{column} cost {1 + int(generator.random() * LARGEST_COST)}\n"
        yield "".join(f" x{column} r{row} 1\n" for row in sorted(covered))
    yield " end 'MARKER' 'INTEND'\nRHS\n"
    yield from (f" rhs r{row} 1\n" for row in range(rows))
    yield "BOUNDS\n"
    yield from (f" BV bound x{column}\n" for column in range(columns))
    yield "ENDATA\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("nonzeros", type=int, help=f"rounded down to {ROWS_PER_COLUMN}s")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if options.nonzeros < ROWS_PER_COLUMN * COLUMNS_PER_ROW:
        parser.error(f"at least {ROWS_PER_COLUMN * COLUMNS_PER_ROW} non-zeros are needed")
    sys.stdout.writelines(set_cover(options.nonzeros, options.seed))


if __name__ == "__main__":
    main()
