import json

import pytest

from parsing.cli.main import main


@pytest.fixture
def run(request, tmp_path, monkeypatch, capsys):
    """Run a command in a folder that holds the test module's FILES."""
    monkeypatch.chdir(tmp_path)
    for name, text in request.module.FILES.items():
        (tmp_path / name).write_text(text, "utf-8")

    def command(*arguments, status=0, plain=False):
        assert main([*arguments, *["--json"] * (not plain)]) == status
        out, err = capsys.readouterr()
        return out + err if plain else [json.loads(line) for line in out.splitlines()]

    return command
