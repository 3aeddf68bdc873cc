"""A throwaway PostgreSQL cluster, made from the local binaries and reached only by its own socket."""

import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

PASSWORD = "synthetic-password-7f3a"


def find_binaries():
    packaged = sorted(
        Path("/usr/lib/postgresql").glob("*/bin/initdb"), key=lambda path: float(path.parts[-3])
    )
    initdb = packaged[-1] if packaged else shutil.which("initdb")
    if not initdb:
        pytest.skip("PostgreSQL is not installed")
    return Path(initdb).resolve().parent


def unprivileged():
    """The arguments that run a process as someone other than root, whom PostgreSQL refuses."""
    if os.geteuid() != 0:
        return {}
    import pwd

    nobody = pwd.getpwnam("nobody")
    return {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}


class Cluster:
    def __init__(self, durable=False):
        """Only a `durable` one has PostgreSQL's own defaults; the others trade safety for speed."""
        self.durable = durable
        self.binaries = find_binaries()
        # Not pytest's folder: only its owner may enter that, and a socket's path must be short.
        self.folder = Path(tempfile.mkdtemp(prefix="peaje-pg-", dir="/tmp"))
        if owner := unprivileged():
            os.chown(self.folder, owner["user"], owner["group"])
        self.data = self.folder / "data"
        self.url = f"postgresql://peaje:{PASSWORD}@/postgres?host={self.folder}&port=5432"

    def run(self, program, *arguments, check=True, **options):
        done = subprocess.run(
            [self.binaries / program, *map(str, arguments)],
            cwd=self.folder,
            env={"LC_ALL": "C"},
            capture_output=True,
            text=True,
            **unprivileged(),
            **options,
        )
        assert not (check and done.returncode), done.stdout + done.stderr

    def initialise(self):
        secret = self.folder / "password"
        secret.write_text(PASSWORD)
        secret.chmod(0o644)
        access = ["--username=peaje", "--auth=scram-sha-256", f"--pwfile={secret}"]
        quick = [] if self.durable else ["--wal-segsize=1", "--no-sync"]
        self.run("initdb", self.data, *access, "--encoding=UTF8", *quick)

    def start(self, **options):
        quick = "" if self.durable else "-c fsync=off -c shared_buffers=32MB"
        settings = f"-k {self.folder} -p 5432 -c listen_addresses= {quick}"
        self.run(
            "pg_ctl", "start", "-w", "-D", self.data, "-l", self.folder / "log", "-o", settings, **options
        )

    def crash(self):
        """Stop at once, with no checkpoint, as in a power cut."""
        self.run("pg_ctl", "stop", "-w", "-D", self.data, "-m", "immediate", check=False)


@contextmanager
def throwaway_cluster(*, replica_of=None, durable=False):
    cluster = Cluster(durable)
    try:
        if replica_of:
            copying = ["--write-recovery-conf", "--checkpoint=fast", "--no-sync"]
            cluster.run("pg_basebackup", "-d", replica_of.url, "-D", cluster.data, *copying)
        else:
            cluster.initialise()
        cluster.start()
        yield cluster
    finally:
        cluster.crash()
        shutil.rmtree(cluster.folder, ignore_errors=True)
