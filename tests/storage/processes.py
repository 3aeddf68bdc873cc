"""Writers that run in processes of their own, and the mishaps that can be arranged for them."""

import multiprocessing
import os
import resource
import signal
from functools import partial
from itertools import count

from api import Peaje
from ledger.errors import PeajeError

# A fork server starts each process quickly, and with none of the test's own connections.
CONTEXT = multiprocessing.get_context("forkserver")
CONTEXT.set_forkserver_preload([__name__, "api.files.reading", "ledger.storage.postgres"])
PATIENCE_SECONDS = 300


def run_together(*jobs):
    """Run each (function, *arguments) in a process, all from one moment. A killed one gives None."""
    start, running = CONTEXT.Barrier(len(jobs)), []
    try:
        for job in jobs:
            reader, writer = CONTEXT.Pipe(duplex=False)
            process = CONTEXT.Process(target=_run, args=(start, writer, *job))
            process.start()
            writer.close()
            running.append((process, reader))
        return [_outcome(*each) for each in running]
    finally:
        for process, _ in running:
            process.kill()


def _run(start, writer, function, *arguments):
    start.wait(PATIENCE_SECONDS)
    try:
        writer.send(function(*arguments))
    except PeajeError as error:
        writer.send(error.code)


def _outcome(process, reader):
    process.join(PATIENCE_SECONDS)
    assert process.exitcode in (0, -signal.SIGKILL)
    return None if process.exitcode else reader.recv()


def importing(location, path):
    """Gives the number of rows added."""
    with Peaje.create(location) as peaje:
        return peaje.import_files(path).added


def closing(location, year):
    with Peaje.open(location) as peaje:
        return peaje.close_year(year).position


def verifying(location, times):
    with Peaje.open(location, read_only=True) as peaje:
        return all(peaje.evidence.verify().ok for _ in range(times))


def limit_files(size):
    """As a full disk does, fail every write that would take a file past this size."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def importing_onto_a_full_disk(location, path, size):
    limit_files(size)
    return importing(location, path)


def exporting_onto_a_full_disk(location, path, size):
    limit_files(size)
    with Peaje.open(location, read_only=True) as peaje:
        return peaje.evidence.export(path).position


def at_moment(database, moment, mishap):
    """Cause a mishap at the n-th moment of writing: in the midst of some rows, or right after them."""
    moments = count(1)

    def tick():
        if next(moments) == moment:
            mishap()

    def watched(rows):
        for index, row in enumerate(rows := list(rows)):
            if index == len(rows) // 2:
                tick()
            yield row

    def interrupted(write, *arguments):
        *table, rows = arguments
        write(*table, watched(rows))
        tick()

    database.insert = partial(interrupted, database.insert)
    database.append = partial(interrupted, database.append)
    return tick


def importing_until_killed(location, path, moment):
    with Peaje.open(location) as peaje:
        tick = at_moment(peaje.store.database, moment, lambda: os.kill(os.getpid(), signal.SIGKILL))
        added = peaje.import_files(path).added
        tick()
        return added
