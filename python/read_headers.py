"""Writes the module _api.py from the C headers, so that the binding cannot drift from them.

Usage: read_headers.py OUTPUT HEADER...
"""
import os
import pprint
import re
import sys
from pathlib import Path

_COMMENT_OR_DIRECTIVE = re.compile(r"/\*.*?\*/|^#[^\n]*", re.DOTALL | re.MULTILINE)
_ENUM = re.compile(r"typedef enum tvseg_(\w+) \{(.*?)\}", re.DOTALL)
_FUNCTION = re.compile(r"TVSEG_API\s+([^(]*?)\btvseg_(\w+)\(([^)]*)\)")


def enumerators(body: str) -> dict[str, int]:
    """Names them as the command does: TVSEG_METHOD_ADMM_NEWTON becomes admm-newton."""
    values = dict(re.findall(r"(\w+) = (\d+)", body))
    prefix = os.path.commonprefix(list(values)).rindex("_") + 1
    return {name[prefix:].lower().replace("_", "-"): int(value) for name, value in values.items()}


def type_of(declaration: str) -> str:
    """The C type of a parameter or result, where all pointers but strings are alike."""
    if re.fullmatch(r"const char \*\w*", declaration):
        return "string"
    if re.search(r"[*\[]|_callback ", declaration):
        return "pointer"
    return declaration.split()[0].removeprefix("tvseg_")


def main(output: str, *headers: str) -> None:
    text = "\n".join(Path(header).read_text(encoding="utf-8") for header in headers)
    text = _COMMENT_OR_DIRECTIVE.sub("", text)
    enums = {name: enumerators(body) for name, body in _ENUM.findall(text)}
    functions = {
        name: [type_of(result.strip())]
        + [type_of(each.strip()) for each in parameters.split(",") if each != "void"]
        for result, name, parameters in _FUNCTION.findall(text)
    }
    Path(output).write_text(
        '"""Written by read_headers.py."""\n'
        f"ENUMS = {pprint.pformat(enums, sort_dicts=False)}\n"
        f"FUNCTIONS = {pprint.pformat(functions)}\n",
        encoding="utf-8",
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
