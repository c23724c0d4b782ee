"""Says what CPython makes of texts, in the notation of `dump.rs`.

    oracle.py library         the files of the standard library
    oracle.py statements N    N of their statements, each with one token changed
    oracle.py files N         N whole files that one changed token has made invalid
    oracle.py texts           the texts on standard input, which NULs separate
    oracle.py texts N         N of those, each with one token changed

Each case is written as its name, its text and its tree, with a NUL after each. The tree of a text
that is refused is `!` and the reason.
"""

import ast
import contextlib
import io
import keyword
import random
import re
import struct
import sys
import sysconfig
import token
import tokenize
import warnings
from collections.abc import Iterator
from pathlib import Path

Case = tuple[str, str, str]

UNDUMPED = {"ctx", "kind", "simple", "type_comment", "type_ignores"}
BARE_NAMES = {(ast.NamedExpr, "target"), (ast.TypeAlias, "name")}
VOCABULARY = [
    *keyword.kwlist,
    *keyword.softkwlist,
    *token.EXACT_TOKEN_TYPES,
    *("x", "1", "2.5", "3j", "'a'", "b'a'", "f'{a}'", "\n"),
]


def dump(node: object, is_placed: bool = True) -> str:
    """Writes a tree. Only statements and expressions have places, but not the parts of f-strings."""
    match node:
        case ast.AST():
            words = [type(node).__name__]
            if is_placed and isinstance(node, ast.stmt | ast.expr):
                words.append(
                    f"{node.lineno}:{node.col_offset}-{node.end_lineno}:{node.end_col_offset}"
                )
            for name, value in ast.iter_fields(node):
                if isinstance(node, ast.JoinedStr):
                    # Some versions leave empty texts among the parts.
                    words.append(
                        dump([it for it in value if getattr(it, "value", None) != ""], False)
                    )
                elif (type(node), name) in BARE_NAMES:
                    words.append(dump(value.id))
                elif name not in UNDUMPED:
                    words.append(dump(value, name != "format_spec"))
            return f"({' '.join(words)})"
        case list():
            return f"[{' '.join(dump(item, is_placed) for item in node)}]"
        case str():
            return "'" + re.sub("[\ud800-\udfff]", "\ufffd", node).replace("\0", r"\0") + "'"
        case bytes():
            return f"b'{node.hex()}'"
        case int() if node >= 1 << 64:
            return "big"
        case float():
            return struct.pack(">d", node).hex()
        case complex():
            return dump(node.imag) + "j"
        case _:
            return repr(node)


def judge(name: str, text: str) -> Case:
    try:
        return name, text, dump(ast.parse(text))
    except (SyntaxError, ValueError) as error:
        return name, text, f"!{error}"


def library() -> Iterator[tuple[str, str]]:
    """The path and text of each file that is in UTF-8."""
    root = Path(sysconfig.get_path("stdlib"))
    for path in sorted(root.rglob("*.py")):
        name = path.relative_to(root)
        if "site-packages" not in name.parts:
            try:
                yield str(name), path.read_bytes().decode("utf-8-sig")
            except UnicodeDecodeError:
                pass


def mutate(rng: random.Random, text: str) -> str:
    """Deletes a token, replaces it, or puts another before it. The new one is set off by spaces."""
    lines = io.StringIO(text).readlines()
    tokens = tokenize.generate_tokens(iter(lines).__next__)
    chosen = rng.choice(
        [it for it in tokens if it.string and it.type not in (token.COMMENT, token.NL)]
    )
    start, end = (
        sum(map(len, lines[: row - 1])) + column for row, column in (chosen.start, chosen.end)
    )
    word = rng.choice(VOCABULARY) + " "
    word, resume = rng.choice([("", end), (word, end), (word, start)])
    # Spaces at the start of a line would be a second change.
    if not text[start - chosen.start[1] : start].strip():
        return (
            text[:start] + word + (text[resume:] if resume == start else text[resume:].lstrip(" "))
        )
    return f"{text[:start]} {word}{text[resume:]}"


def statements(count: int) -> Iterator[Case]:
    rng = random.Random(312)
    pieces = []
    for name, text in library():
        with contextlib.suppress(SyntaxError):
            lines = io.StringIO(text).readlines()
            for node in ast.parse(text).body:
                first = min(it.lineno for it in [node, *getattr(node, "decorator_list", [])])
                pieces.append((f"{name}:{first}", "".join(lines[first - 1 : node.end_lineno])))
    pieces = [(name, text) for name, text in pieces if len(text) < 3000]
    # Weighted by length, or most would be imports.
    for name, text in rng.choices(pieces, [len(text) for _, text in pieces], k=count):
        yield judge(name, mutate(rng, text))


def is_valid(text: str) -> bool:
    try:
        ast.parse(text)
    except (SyntaxError, ValueError):
        return False
    return True


def has_code(text: str) -> bool:
    return re.search(r"^[^#\s]", text, re.MULTILINE) is not None


def files(count: int) -> Iterator[Case]:
    rng = random.Random(312)
    whole = [(name, text) for name, text in library() if has_code(text)]
    while count > 0:
        name, text = rng.choice(whole)
        broken = mutate(rng, text)
        if not is_valid(broken):
            count -= 1
            yield name, broken, "!"


def read_texts() -> list[str]:
    return sys.stdin.buffer.read().decode().split("\0")


def cases(arguments: list[str]) -> Iterator[Case]:
    match arguments:
        case ["library"]:
            return (judge(name, text) for name, text in library())
        case ["statements", count]:
            return statements(int(count))
        case ["files", count]:
            return files(int(count))
        case ["texts"]:
            return (judge(repr(text), text) for text in read_texts())
        case ["texts", count]:
            rng = random.Random(312)
            whole = [text for text in read_texts() if has_code(text)]
            changed = [mutate(rng, text) for text in rng.choices(whole, k=int(count))]
            return (judge(repr(text), text) for text in changed)
        case _:
            sys.exit(__doc__)


if __name__ == "__main__":
    if sys.version_info[:2] != (3, 12):
        sys.exit("this needs Python 3.12")
    warnings.simplefilter("ignore")
    sys.setrecursionlimit(10_000)
    for case in cases(sys.argv[1:]):
        sys.stdout.buffer.write("".join(f"{field}\0" for field in case).encode())
