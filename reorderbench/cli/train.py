"""The command that trains the networks."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from . import options as o


def train(
    model: Annotated[str, Argument(metavar="scorer|reorderer")],
    out: Annotated[Path, Option(metavar="DIR", help="A new folder, or a training to resume.")],
    data: Annotated[
        str,
        Option(metavar="STORE|CONFIG", help="Its train split is used, and any validation split."),
    ] = "training",
    preset: Annotated[
        str,
        Option(
            metavar="small|shipped|paper",
            help="shipped makes the package's own weights. paper is for the reorderer.",
        ),
    ] = "small",
    device: Annotated[str, Option(help="As PyTorch names it, such as cuda.")] = "cpu",
    steps: int | None = None,
    batch: int | None = None,
    width: int | None = None,
    depth: int | None = None,
    rate: Annotated[float | None, Option(help="The peak learning rate.")] = None,
    samples: Annotated[int | None, Option(help="The size of the scorer's pool.")] = None,
    largest: Annotated[int | None, Option(help="Leave out larger sizes.")] = None,
    seed: int = 0,
    jobs: o.Jobs = None,
) -> None:
    """Train the network that estimates pattern scores, or that of the method neural.

    Options override the preset. The same command resumes a training.
    """
    from ..training.run import train

    print(
        train(
            model,
            data,
            out,
            preset=preset,
            device=device,
            jobs=jobs,
            progress=True,
            steps=steps,
            batch=batch,
            width=width,
            depth=depth,
            rate=rate,
            samples=samples,
            largest=largest,
            seed=seed,
        )
    )
