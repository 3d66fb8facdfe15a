"""What a method found, in sentences, for the command line and for a printed result."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from ..errors import option, uses_flag_names

__all__ = ["findings_in"]


def findings_in(info: Mapping[str, Any], shape: tuple[int, int]) -> Iterator[str]:
    """From the `info` of a result. Only `auto` and its variants name a structure."""
    if "strength" in info and info.get("structure"):
        yield _finding(info, "rows", shape[0])
    has_two_orders = shape[1] > 2 and not info.get("one_order")
    of_columns = info.get("column_structure") if "column_strength" in info else None
    if has_two_orders and of_columns not in (None, "shapes"):
        yield _finding(info, "columns", shape[1])
    for k, other in enumerate(info.get("alternatives", ()) if "strength" in info else ()):
        where = f'-m "{other.method}"' if uses_flag_names() else f"alternatives[{k}]"
        yield f"Another strong order shows {_shown(other.info, 'rows')}; see {where}."


def _finding(info: Mapping[str, Any], axis: str, size: int) -> str:
    from ..baselines.auto.axis import FEWEST_TO_TELL

    prefix = "" if axis == "rows" else "column_"
    if info[f"{prefix}structure"] == "none":
        if size < FEWEST_TO_TELL:
            return (
                f"Similar {axis} were put together, but there are too few {axis} to tell "
                "structure from chance."
            )
        nothing = f"Among the {axis}, found no structure that beats chance"
        if info[f"{prefix}joined"]:
            return f"{nothing}; near ones lie together."
        method = "-m fit_gradient" if uses_flag_names() else "the method fit_gradient"
        return f"{nothing}, and kept their order; {method} sorts anyway."
    strength, transform = info[f"{prefix}strength"], info[f"{prefix}transform"]
    if not strength:
        return f"Fitted {_shown(info, axis)}, with no more evidence than chance gives."
    found = f"Found {_shown(info, axis)} (evidence {strength:,.0f} nats)."
    if transform and axis == "rows":
        return f"{found} It is plainest with {option('transform', transform)}."
    return found


def _shown(info: Mapping[str, Any], axis: str) -> str:
    prefix = "" if axis == "rows" else "column_"
    groups = info.get(f"{prefix}groups")
    patterns = Counter(shape.pattern for shape in info.get("shapes", ())).most_common()
    shapes = ", ".join(f"{k} × {name}{' arm' * (name == 'cross')}" for name, k in patterns)
    return {
        "groups": f"{0 if groups is None else groups.max() + 1} groups of {axis}",
        "gradient": f"a gradient: the {axis} change gradually from first to last",
        "cycle": f"a cycle: the last {axis} lead back to the first",
        "ranking": f"a ranking: the strongest {axis} come first",
        "shapes": f"shapes: {shapes or info.get('pattern')}",
    }[info[f"{prefix}structure"]]
