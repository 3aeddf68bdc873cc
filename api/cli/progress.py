"""A progress bar on stderr, for imports long enough to want one."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from api.cli.output import harmless
from api.files.reading import Progress
from api.language.current import language, tr

_LONG_ROWS = 10_000


@contextmanager
def import_progress() -> Iterator[Progress | None]:
    """Nothing is drawn unless stderr is a terminal, and the bar is wiped when the import ends."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich import progress
    from rich.console import Console

    bar = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        console=Console(stderr=True),
        transient=True,
    )
    reading = bar.add_task("", visible=False)
    # What follows the reading has no measure, so its bar only shows that the work goes on.
    recording = bar.add_task(tr("Checking and recording"), total=None, visible=False)

    def tell(task: str, done: int, total: int) -> None:
        bar.reset(
            reading,
            description=harmless(language().say(task)),
            completed=done,
            total=total,
            visible=done < total,
        )
        bar.update(recording, visible=done >= total)
        if total >= _LONG_ROWS:
            bar.start()

    try:
        yield tell
    finally:
        if bar.live.is_started:
            bar.stop()
