"""Compares the output that a page of the docs shows with the real one. The examples here run as a test."""

import difflib
import re
from typing import Any

WILDCARD = "..."


def text_difference(shown: str, real: str) -> str:
    r"""A diff, or nothing if the texts match. A line of `...` stands for any lines, and `...` within one for any text.

    >>> text_difference("a\n...\nd ... f\n", "a\nb\nc\nd e f\n"), text_difference("...\na\n...\n", "a\n")
    ('', '')
    >>> print(text_difference("score 0.91\n...\n", "score 0.72\nmore\n"))
    --- shown
    +++ real
    @@ -1,2 +1,2 @@
    -score 0.91
    -...
    +score 0.72
    +more
    >>> wrong = ("a\n", "b\n", "a...b\n", "...\nb\n...\na\n", ".\nb\n", "")
    >>> [bool(text_difference(shown, "a\nb\n")) for shown in wrong]
    [True, True, True, True, True, True]
    """
    shown_lines, real_lines = ([line.rstrip() for line in text.splitlines()] for text in (shown, real))
    pattern = "".join(r"(?:.*\n)*?" if line.strip() == WILDCARD else line_pattern(line) + "\n" for line in shown_lines)
    if re.fullmatch(pattern, "".join(line + "\n" for line in real_lines)):
        return ""
    return "\n".join(difflib.unified_diff(shown_lines, real_lines, "shown", "real", lineterm=""))


def line_pattern(line: str) -> str:
    return ".*".join(re.escape(part) for part in line.split(WILDCARD))


def json_difference(shown: Any, real: Any, path: str = "") -> str:
    """The first value that differs, or nothing. Keys may be left out, and `...` in a string stands for any text.
    A list that ends in "..." shows some of the real items, in their order.

    >>> json_difference({"a": [2, 4, "..."], "b": "src.zip!..."}, {"a": [1, 2, 3, 4], "b": "src.zip!A.java", "c": 0})
    ''
    >>> json_difference({"a": [{"score": 0.91}, "..."]}, {"a": [{"score": 0.72}]})
    '/a/0/score is 0.72, not 0.91'
    >>> json_difference({"gone": None}, {}), json_difference([], [1]), json_difference([2, 1, "..."], [1, 2])
    ('/gone is not there', ' is [1], not []', '/1 is not there')
    """
    if isinstance(shown, dict) and isinstance(real, dict):
        differences = (json_difference(value, real[key], f"{path}/{key}") if key in real
                       else f"{path}/{key} is not there" for key, value in shown.items())
        return next(filter(None, differences), "")
    if isinstance(shown, list) and isinstance(real, list):
        if shown[-1:] == [WILDCARD]:
            return excerpt_difference(shown[:-1], real, path)
        if len(shown) == len(real):
            return json_difference(dict(enumerate(shown)), dict(enumerate(real)), path)
    if shown == real or isinstance(shown, str) and isinstance(real, str) and re.fullmatch(line_pattern(shown), real):
        return ""
    return f"{path} is {real!r}, not {shown!r}"


def excerpt_difference(shown: list[Any], real: list[Any], path: str) -> str:
    for position, item in enumerate(shown):
        differences = [json_difference(item, other, f"{path}/{position}") for other in real]
        if all(differences):
            # The real item that is meant most likely has the same first key, such as a name.
            first_key = dict(list(item.items())[:1]) if isinstance(item, dict) else item
            meant = [text for text, other in zip(differences, real) if not json_difference(first_key, other)]
            return [*meant, *differences, f"{path}/{position} is not there"][0]
        real = real[differences.index("") + 1:]
    return ""
