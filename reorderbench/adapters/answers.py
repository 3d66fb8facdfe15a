"""The check of whatever a method returns."""

from ..baselines.registry import Solution
from ..core.arrays import as_order
from ..errors import InputError, InvalidAnswerError
from .portable.functions import split_answer

__all__ = ["as_solution"]


def as_solution(answer: object, shape: tuple[int, int]) -> Solution:
    """From an order, a pair of orders, a `Solution` or a `Reordering`."""
    rows, columns, info = split_answer(answer)
    try:
        rows = as_order(rows, shape[0], "the method's result")
        if columns is not None:
            columns = as_order(columns, shape[1], "the method's column order")
    except InputError as error:
        raise InvalidAnswerError(str(error)) from None
    return Solution(rows, columns, info)
