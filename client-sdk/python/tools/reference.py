"""Prints docs/python.md, from the SDK's own signatures and docstrings."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

SOURCES = Path(__file__).parents[1] / "src" / "almanac"
WIDTH = 100

PREFACE = """\
<!-- Generated from the Python SDK by `make generate`. Edit its docstrings, and not this page. -->

# Python reference

[Clients](clients.md#python) says how to install and connect. `AsyncAlmanac` has `Almanac`'s
methods: await an answer, and use `async for` over an `Iterator`. An answer has the fields that the
[API reference](api.md) gives its message."""


def parse(path: Path) -> list[ast.stmt]:
    return ast.parse(path.read_text()).body


def find(file: str, name: str) -> ast.ClassDef:
    classes = (one for one in parse(SOURCES / file) if isinstance(one, ast.ClassDef))
    return next(one for one in classes if one.name == name)


def functions(body: list[ast.stmt]) -> list[ast.FunctionDef]:
    return [one for one in body if isinstance(one, ast.FunctionDef)]


def calls() -> dict[str, str]:
    """A link to each call of the API, and what the API says of it."""
    return {
        call.name: f"[{call.name}](api.md#{service.name.removesuffix('Servicer').lower()}): "
        + " ".join((ast.get_docstring(call) or "").split())
        for path in SOURCES.glob("v1/*_grpc.py")
        for service in parse(path)
        if isinstance(service, ast.ClassDef) and service.name.endswith("Servicer")
        for call in functions(service.body)
    }


def prose(node: ast.ClassDef | ast.FunctionDef) -> str:
    """The docstring, with its arguments or attributes as a list."""
    text = re.sub(r"^(Args|Attributes):\n", "", ast.get_docstring(node) or "", flags=re.MULTILINE)
    return re.sub(r"^    (\w+):", r"- `\1`:", text, flags=re.MULTILINE)


def signature(function: ast.FunctionDef, name: str) -> str:
    result = ast.unparse(function.returns) if function.returns else "None"
    if any(ast.unparse(one) == "property" for one in function.decorator_list):
        return f"{name}: {result}"
    written = re.sub(r"^self(, )?", "", ast.unparse(function.args))
    written = written.replace("=", " = ").replace("'", '"')
    arrow = "" if result == "None" else f" -> {result}"
    if len(name + written + arrow) < WIDTH:
        return f"{name}({written}){arrow}"
    lines = "".join(f"    {one},\n" for one in re.split(r", (?=\*|\w+: )", written))
    return f"{name}(\n{lines}){arrow}"


def entry(function: ast.FunctionDef, name: str, api: dict[str, str]) -> Iterator[str]:
    yield f"### {name}"
    yield f"```python\n{re.sub(r'(model|inputs)[.]', '', signature(function, name))}\n```"
    used = {one.attr for one in ast.walk(function) if isinstance(one, ast.Attribute)}
    yield from (api[call] for call in sorted(used & api.keys()))
    yield prose(function)


def section(kind: ast.ClassDef, api: dict[str, str], *bases: ast.ClassDef) -> Iterator[str]:
    yield f"## {kind.name}"
    yield prose(kind)
    for function in functions([one for owner in (*bases, kind) for one in owner.body]):
        if function.name == "__init__":
            yield from list(entry(function, kind.name, api))[1:]
        elif not function.name.startswith("_"):
            yield from entry(function, function.name, api)


def paragraphs() -> Iterator[str]:
    api = calls()
    yield PREFACE
    yield from section(find("client.py", "Almanac"), api, find("_connection.py", "Connection"))
    yield from section(find("_writes.py", "WriteOptions"), {})
    yield from section(find("gate/_gate.py", "OrderGate"), {})
    yield from section(find("gate/_findings.py", "Verdict"), {})
    yield from section(find("gate/_gate.py", "Terms"), {})


if __name__ == "__main__":
    print("\n\n".join(filter(None, paragraphs())))
