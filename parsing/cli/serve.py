"""Open the app in a browser."""

import runpy
import socket
import sys
from argparse import ArgumentParser, Namespace

from parsing.cli.inputs import between
from parsing.cli.output import DONE
from parsing.findings import InputError
from parsing.home import HOME

_LOOPBACK = "127.0.0.1"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--host", default=_LOOPBACK, metavar="H", help="the default admits this machine alone"
    )
    parser.add_argument(
        "--port", type=between(1, 65535), metavar="P", help="by default 8501 or the next free one"
    )


def run(arguments: Namespace) -> int:
    host, port = arguments.host, arguments.port
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port or 0), family=family).close()
    except (OSError, TypeError) as error:
        where = f"{host}, port {port}" if port else host
        raise InputError(f"Cannot listen on {where}: {error}.") from None
    # The other settings are in .streamlit/config.toml beside app.py, where Streamlit finds them.
    # Told no address to print, Streamlit would ask a server on the internet for one.
    shown = _LOOPBACK if host in ("0.0.0.0", "::") else host
    flags = [f"--server.address={host}", f"--browser.serverAddress={shown}"]
    flags += [f"--server.port={port}"] if port else []
    sys.argv = ["streamlit", "run", str(HOME / "app.py"), *flags]
    runpy.run_module("streamlit", run_name="__main__")
    return DONE
