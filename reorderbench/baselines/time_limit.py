"""Giving an iterative method the parameter `time_limit`."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from .._runtime.deadline import time_limited
from ..core.parameters import Seconds

__all__ = ["stops_in_time"]

Function = TypeVar("Function", bound=Callable[..., Any])

_DESCRIPTION = """
time_limit
    Stop early, with the best order so far, after about so many seconds. The result then depends
    on the machine's speed."""


def stops_in_time(function: Function) -> Function:
    """Set the deadline that a method's loops keep. A method that stops early need not declare the
    parameter; one that searches for as long as it may does.
    """
    signature = inspect.signature(function)
    declared = "time_limit" in signature.parameters

    @wraps(function)
    def limited(*arguments: Any, **parameters: Any) -> Any:
        seconds = (parameters.get if declared else parameters.pop)("time_limit", None)
        with time_limited(seconds):
            return function(*arguments, **parameters)

    if not declared:
        added = inspect.Parameter(
            "time_limit", inspect.Parameter.KEYWORD_ONLY, default=None, annotation=Seconds | None
        )
        parameters = [*signature.parameters.values(), added]
        vars(limited)["__signature__"] = signature.replace(parameters=parameters)
        limited.__doc__ = f"{inspect.getdoc(function)}{_DESCRIPTION}"
    return cast(Function, limited)
