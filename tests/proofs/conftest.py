import os
from pathlib import Path

import pytest


@pytest.fixture
def vectors():
    """Public test vectors: transparency-dev/merkle's, C2SP's examples and golang/mod's notes."""
    folder = os.environ.get("PEAJE_OUTSIDE_DATA")
    if not folder or not Path(folder, "proofs").is_dir():
        pytest.skip("PEAJE_OUTSIDE_DATA has no proof vectors")
    return Path(folder, "proofs")
