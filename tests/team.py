"""A pytest plugin with the PostgreSQL roles of the manual."""

import re
import uuid
from pathlib import Path

import pytest

from tests.databases import administer, with_options
from tests.storage.ledgers import fill, opened

MANUAL = Path(__file__).parents[1] / "docs" / "engineer" / "postgresql.md"


@pytest.fixture
def team(postgres_server):
    """The URL of each role, set up by the manual's own SQL under names of this test's."""
    name = f"peaje_{uuid.uuid4().hex}"
    roles = {role: f"{name}_{role}" for role in ("owner", "analyst", "auditor")}
    database = with_options(postgres_server, dbname=name)
    blocks = re.findall(r"```sql\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)
    for url, block in zip((postgres_server, database), blocks, strict=True):
        for statement in block.replace("peaje", name).splitlines():
            administer(url, statement)
    for role in roles.values():
        administer(postgres_server, f"ALTER ROLE {role} PASSWORD 'synthetic'")
    urls = {role: with_options(database, user=user, password="synthetic") for role, user in roles.items()}
    with opened(urls["owner"], create=True), opened(urls["analyst"]) as store:
        fill(store)
    yield urls
    administer(postgres_server, f"DROP DATABASE {name} WITH (FORCE)")
    administer(postgres_server, f"DROP ROLE {', '.join(roles.values())}")
