"""A class on JupyterHub: `python benchmarks/hub.py ACCOUNTS`, as root, on a machine meant for trials.

ACCOUNTS is a file of `name:password` lines for Linux accounts that exist and are in the group 'students'. It needs
`pip install jupyterhub psutil` and `npm install -g configurable-http-proxy`. The hub runs the configuration of the
teaching page on free loopback ports; everyone signs in, then runs the crack-width workbook at the same moment.
"""

import json
import socket
import subprocess
import sys
import tempfile
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path

import psutil
import requests
import websocket
from common import report

CONFIG = Path(__file__).resolve().parents[1] / "docs" / "jupyterhub_config.py"
WORKBOOK = "rcwidgets-workbooks/12-crack-width.ipynb"


def free_ports(count):
    with ExitStack() as stack:
        return [stack.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1] for _ in range(count)]


def until(ready, seconds=240):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        try:
            if ready():
                return
        except requests.ConnectionError:
            pass
        time.sleep(1)
    raise TimeoutError


def sign_in(address, name, password):
    session = requests.Session()
    session.trust_env = False
    session.get(f"{address}/hub/login")
    form = {"username": name, "password": password, "_xsrf": session.cookies["_xsrf"]}
    return session if session.post(f"{address}/hub/login", form, allow_redirects=False).status_code == 302 else None


def start_server(address, name, password):
    session = sign_in(address, name, password)
    session.get(f"{address}/hub/spawn")
    until(
        lambda: (
            (page := session.get(f"{address}/user/{name}/lab")).ok and page.url.split("?")[0].endswith(f"{name}/lab")
        )
    )
    session.headers["X-XSRFToken"] = session.cookies.get("_xsrf", path=f"/user/{name}/")
    return session


def run_workbook(address, name, session):
    api = f"{address}/user/{name}/api"
    cells = session.get(f"{api}/contents/{WORKBOOK}").json()["content"]["cells"]
    kernel = session.post(f"{api}/kernels").json()["id"]
    signed = session.prepare_request(requests.Request("GET", f"{api}/kernels"))
    headers = {key: signed.headers[key] for key in ("Cookie", "X-XSRFToken")}
    channel = websocket.create_connection(f"ws{api[4:]}/kernels/{kernel}/channels", header=headers, timeout=300)
    for cell in cells:
        if cell["cell_type"] == "code":
            header = {"msg_id": uuid.uuid4().hex, "msg_type": "execute_request", "session": name, "version": "5.3"}
            request = {"header": header, "parent_header": {}, "metadata": {}, "channel": "shell"}
            channel.send(json.dumps(request | {"content": {"code": cell["source"], "silent": False}}))
            while not (isinstance(text := channel.recv(), str) and json.loads(text)["msg_type"] == "execute_reply"):
                pass
            assert json.loads(text)["content"]["status"] == "ok", text


def megabytes(hub, word):
    processes = [
        child for child in psutil.Process(hub.pid).children(recursive=True) if word in " ".join(child.cmdline())
    ]
    return max(process.memory_info().rss for process in processes) / 1e6


def measure(accounts):
    public, inner, proxy = free_ports(3)
    address = f"http://127.0.0.1:{public}"
    ports = [
        f"--JupyterHub.bind_url={address}",
        f"--JupyterHub.hub_port={inner}",
        f"--ConfigurableHTTPProxy.api_url=http://127.0.0.1:{proxy}",
    ]
    with tempfile.TemporaryDirectory() as state, ThreadPoolExecutor(len(accounts)) as everyone:
        hub = subprocess.Popen([sys.executable, "-m", "jupyterhub", "-f", CONFIG, *ports], cwd=state)
        try:
            until(lambda: requests.get(f"{address}/hub/login").ok)
            for password in ("", "not the password"):
                assert sign_in(address, next(iter(accounts)), password) is None
            sessions = list(everyone.map(lambda name: start_server(address, name, accounts[name]), accounts))
            list(everyone.map(lambda name, session: run_workbook(address, name, session), accounts, sessions))
            memory = f"{megabytes(hub, 'ipykernel'):.0f} MB kernel, {megabytes(hub, 'singleuser'):.0f} MB server"
        finally:
            hub.terminate()
            hub.wait(120)
    return [
        (
            f"JupyterHub, per student; {len(accounts)} running workbook 12 at once",
            memory,
            "",
            "",
            "300 MB kernel",
        )
    ]


if __name__ == "__main__":
    report(measure(dict(line.split(":", 1) for line in Path(sys.argv[1]).read_text().splitlines())))
