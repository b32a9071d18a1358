"""One cache for all results, bounded by the bytes that they hold. The least recently used go first."""

import sys
import threading
from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np
from cachetools import LRUCache

from geocore.core.formula import Expr, Step
from geocore.core.messages import Message

MOST_BYTES = 400 * 2**20
_ENTRY_BYTES, _EXPR_BYTES = 400, 200
_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_LEAVES = frozenset({str, Message, int, float, bool, type(None), np.float64})


class Shared:
    """This is a base for what many results point at, such as a profile. It counts only where it is the result
    itself.
    """

    __slots__ = ()


_results: LRUCache[Hashable, tuple[Any, int]] = LRUCache(MOST_BYTES, getsizeof=lambda entry: entry[1])
_lock = threading.Lock()


def cached(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Caches a pure function of hashable arguments. Its callers share the result, so none may change it."""

    @wraps(function)
    def recalled(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        key = _Key((function, *arguments, *keywords.items()))
        with _lock:
            entry = _results.get(key)
        if entry is None:
            result = function(*arguments, **keywords)
            # A file's content stays in memory for as long as it is a key.
            files = sum(len(argument) for argument in arguments if isinstance(argument, bytes))
            entry = result, _ENTRY_BYTES + files + bytes_held(result)
            if entry[1] <= _results.maxsize:
                with _lock:
                    entry = _results.setdefault(key, entry)
        found: _Result = entry[0]
        return found

    return recalled


class _Key:
    """It hashes its parts once, since hashing a model of inputs is the dearest step of a lookup."""

    __slots__ = ("hash", "parts")

    def __init__(self, parts: tuple[Any, ...]) -> None:
        self.parts, self.hash = parts, hash(parts)

    def __hash__(self) -> int:
        return self.hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Key) and self.parts == other.parts


def bytes_held(result: object) -> int:
    """Returns an estimate, from every array, container and object that the result leads to."""
    total, seen, waiting = 0, set(), [result]
    while waiting:
        one = waiting.pop()
        if (kind := type(one)) in _LEAVES or id(one) in seen:
            continue
        seen.add(id(one))
        if kind is Expr:
            # Most results are formulas, so these take the shortest way.
            total += _EXPR_BYTES
            waiting += (one.value, one.origin, *one.operands)  # type: ignore[attr-defined]
        elif kind is np.ndarray:
            total += sys.getsizeof(one)
            waiting.append(one.base)  # type: ignore[attr-defined]
        elif one is result or not isinstance(one, Shared | type):
            total += sys.getsizeof(one)
            waiting += _parts(one)
    return total


def _parts(one: Any) -> Any:
    if isinstance(one, tuple | list):
        return one
    if isinstance(one, dict):
        return one.values()
    if isinstance(one, Step):
        return (one.expr,)
    return () if callable(one) or not hasattr(one, "__dict__") else (vars(one),)


def forget(is_forgotten: Callable[[Callable[..., Any]], bool] = lambda function: True) -> None:
    """Empties the cache, or the part of it that belongs to some functions."""
    with _lock:
        for key in [key for key in _results if isinstance(key, _Key) and is_forgotten(key.parts[0])]:
            del _results[key]


def bytes_in_use() -> int:
    return int(_results.currsize)
