"""Checks two habits of the project's Verilog.

Usage: scripts/check_verilog.py FILE...

No instance connects a port or a parameter by position. And since each file must compile alone,
with no search path, a constant that several files need is repeated: its copies must be the same.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

IGNORED = r'"(?:\\.|[^"\\])*"|//[^\n]*|/\*.*?\*/|`(?:ifn?def|elsif|undef)\s+\w+|`(?:else|endif)\b'
MACRO = r"`define\s+(\w+)((?:\\\n|[^\n])*)"
NAME = r"[A-Za-z_]\w*"
# Words that can stand before a name or a bracket without being a module or an instance.
KEYWORDS = (
    "always and assert assign assume automatic begin case casex casez cover default else end "
    "endcase endfunction endgenerate endtask for forever function generate if initial integer "
    "module negedge or posedge real repeat task wait while"
)
# Shared are the codes of styles, regions and set words, and what follows from the word lengths.
SHARED_NAME = r"(STYLE|REGION|SET)_\w+"
WORD_LENGTH = r"\b(VOLTAGE|SIGNAL|GAIN|RATE|OPERAND|RANGE)\b"


class Token(NamedTuple):
    text: str
    line: int


class Source:
    def __init__(self, path: str) -> None:
        self.path = path
        text = re.sub(IGNORED, keep_lines, Path(path).read_text(), flags=re.DOTALL)
        self.macros = {f"`{name}": body.strip(" \\\n") for name, body in re.findall(MACRO, text)}
        self.tokens = [
            Token(word, number)
            for number, line in enumerate(re.sub(MACRO, keep_lines, text).split("\n"), 1)
            for word in re.findall(r"[`$]?[\w']+|\S", line)
        ]

    def text(self, at: int) -> str:
        return self.tokens[at].text if 0 <= at < len(self.tokens) else ";"

    def is_name(self, at: int) -> bool:
        return bool(re.fullmatch(NAME, self.text(at))) and self.text(at) not in KEYWORDS.split()

    def item_end(self, at: int) -> int:
        """The comma, semicolon or closing bracket that ends the item of a list."""
        depth = 0
        while self.text(at) != ";" and (depth or self.text(at) not in ",)]}"):
            depth += (self.text(at) in "([{") - (self.text(at) in ")]}")
            at += 1
        return at

    def bracket(self, at: int) -> tuple[bool, int]:
        """Whether all items in the bracket that opens here are named, and what follows it."""
        are_named = True
        while True:
            first = self.text(at + 1)
            are_named &= first == ")" or self.macros.get(first, first).startswith(".")
            at = self.item_end(at + 1)
            if self.text(at) != ",":
                return are_named, at + 1

    def instances_by_position(self, at: int) -> Iterator[int]:
        """The instances' names, if a module's name stands here."""
        are_set_by_name, at = True, at + 1
        if self.text(at) == "#":
            is_list = self.text(at + 1) == "("
            are_set_by_name, at = self.bracket(at + 1) if is_list else (False, at + 2)
        while self.is_name(at):
            name = at
            at = self.bracket(at + 1)[1] if self.text(at + 1) == "[" else at + 1
            if self.text(at) != "(":
                return
            are_connected_by_name, at = self.bracket(at)
            if not (are_set_by_name and are_connected_by_name):
                yield name
            if self.text(at) != ",":
                return
            at += 1

    def positional_faults(self) -> Iterator[str]:
        for at, token in enumerate(self.tokens):
            is_label_or_delay = self.text(at - 1) in (":", "#", "@")
            if self.is_name(at) and not is_label_or_delay:
                for name in self.instances_by_position(at):
                    yield f"{self.path}:{token.line}: {self.text(name)} connects by position"

    def shared_constants(self) -> Iterator[tuple[str, str, str]]:
        """Each one's name, definition and place."""
        for at, token in enumerate(self.tokens):
            if token.text.isupper() and self.text(at + 1) == "=" and self.text(at + 2) != "=":
                value = " ".join(map(self.text, range(at + 2, self.item_end(at + 2))))
                if re.fullmatch(SHARED_NAME, token.text) or re.search(WORD_LENGTH, value):
                    yield token.text, value, f"{self.path}:{token.line}"


def keep_lines(match: re.Match[str]) -> str:
    return " " + "\n" * match[0].count("\n")


def faults(sources: list[Source]) -> Iterator[str]:
    first: dict[str, tuple[str, str]] = {}
    for source in sources:
        yield from source.positional_faults()
        for name, value, place in source.shared_constants():
            first_value, first_place = first.setdefault(name, (value, place))
            if value != first_value:
                yield f"{place}: {name} is {value}, but {first_value} at {first_place}"


def main() -> int:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    found = list(faults([Source(path) for path in sys.argv[1:]]))
    for fault in found:
        print(fault, file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
