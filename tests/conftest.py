import os
from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def corpora():
    folder = os.environ.get("PARSEWALK_CORPORA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("PARSEWALK_CORPORA does not name a folder of corpora; see docs/architecture.md")
    return Path(folder).resolve()
