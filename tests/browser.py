"""JupyterLab or Voilà on loopback, and Chromium to look at it. Shared by the tests and the benchmarks."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import tempfile
import threading
import time
import urllib.request
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from rcwidgets import launch

CHROMIUM = os.environ.get("RCWIDGETS_CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
FIREFOX = os.environ.get("RCWIDGETS_FIREFOX")  # the site is then tried in it too
QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
PATIENCE = 240_000
LAB_OPTIONS = [
    "--LabApp.expose_app_in_browser=True",
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
]
SETTINGS = {
    "apputils-extension/notification": '{"fetchNews": "false"}',
    "notebook-extension/tracker": '{"windowingMode": "none"}',
    "docmanager-extension/plugin": '{"autosave": false}',
}


def require_chromium():
    if not CHROMIUM:
        reason = "Chromium is not on PATH; install it, or name a Chromium-based browser in RCWIDGETS_CHROMIUM."
        (pytest.fail if os.environ.get("RCWIDGETS_REQUIRE_BROWSER") else pytest.skip)(reason)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_for(address, process):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    deadline = time.monotonic() + PATIENCE / 1000
    while process.poll() is None and time.monotonic() < deadline:
        try:
            return direct.open(address, timeout=30).read()
        except OSError:
            time.sleep(0.2)
    raise RuntimeError(f"Nothing answered at {address}")


@contextmanager
def server(command, ready="/api", port=None, **environment):
    """Yields the address and the token. `command` is a function of the options that set the port."""
    port, token = port or free_port(), secrets.token_hex(16)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        for name, content in SETTINGS.items():
            path = Path(scratch, "settings", "@jupyterlab", f"{name}.jupyterlab-settings")
            path.parent.mkdir(parents=True)
            path.write_text(content)
        folders = {
            "JUPYTERLAB_SETTINGS_DIR": "settings",
            "JUPYTERLAB_WORKSPACES_DIR": "spaces",
            "JUPYTER_RUNTIME_DIR": "run",
        }
        own = {name: str(Path(scratch, folder)) for name, folder in folders.items()} | {"JUPYTER_TOKEN": token}
        process = subprocess.Popen(
            command([f"--port={port}", "--no-browser"]),
            env=os.environ | own | environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        try:
            wait_for(f"http://127.0.0.1:{port}{ready}", process)
            yield f"http://127.0.0.1:{port}", token
        finally:
            process.terminate()
            process.wait(60)


def lab(folder):
    return server(lambda options: launch.lab_command(folder, options + LAB_OPTIONS))


def app(folder, port=None):
    return server(lambda options: launch.app_command(folder, options), ready="/voila/tree", port=port)


@contextmanager
def file_server(folder):
    """Python's plain one. Yields its address, and the list of the paths that it has sent whole."""
    sent = []

    class Handler(SimpleHTTPRequestHandler):
        def log_request(self, code="-", size="-"):
            if code != 304:
                sent.append(self.path)

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as running:
        threading.Thread(target=running.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{running.server_port}", sent
        finally:
            running.shutdown()


@contextmanager
def firefox():
    """An ordinary Firefox, which Playwright cannot drive.

    Yields a function that sends a command of WebDriver BiDi, and the folder of its downloads.
    """
    from websocket import create_connection

    port = free_port()
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        # A proxy that is not there leaves it only loopback.
        settings = {
            "network.proxy.type": 1,
            "network.proxy.socks": "127.0.0.1",
            "network.proxy.socks_port": free_port(),
        }
        settings |= {"browser.download.folderList": 2, "browser.download.dir": profile}
        Path(profile, "user.js").write_text("".join(f"user_pref({json.dumps(it)[1:-1]});\n" for it in settings.items()))
        command = [FIREFOX, "--headless", "--no-remote", "--profile", profile, f"--remote-debugging-port={port}"]
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        try:
            wait_for(f"http://127.0.0.1:{port}/", process)
            line = create_connection(f"ws://127.0.0.1:{port}/session", PATIENCE / 1000, suppress_origin=True)

            def send(method, **params):
                line.send(json.dumps({"id": 1, "method": method, "params": params}))
                answer = json.loads(line.recv())
                assert answer["type"] == "success", answer
                return answer["result"]

            send("session.new", capabilities={})
            yield send, Path(profile)
        finally:
            process.terminate()
            process.wait(60)


@contextmanager
def chromium(height=768, options=()):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=[*QUIET, *options])
        page = browser.new_page(viewport={"width": 1366, "height": height})
        page.set_default_timeout(PATIENCE)
        yield page
        browser.close()


def open_in_lab(page, address, token, notebook, kernel=True):
    if not page.url.startswith(address):
        page.goto(f"{address}/lab?token={token}&reset")
        page.wait_for_function("() => window.jupyterapp")
    page.evaluate(
        """async ([path, shouldStart]) => {
            await window.jupyterapp.restored;
            const request = {path, kernelPreference: {shouldStart, canStart: shouldStart}};
            await (await window.jupyterapp.commands.execute('docmanager:open', request)).context.ready;
        }""",
        [notebook, kernel],
    )
    if kernel:
        page.wait_for_function(
            "() => jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"
        )


def save_in_lab(page):
    page.evaluate("async () => { await window.jupyterapp.shell.currentWidget.context.save() }")


def close_in_lab(page):
    page.evaluate(
        """async () => {
            const open = window.jupyterapp.shell.currentWidget;
            await open.sessionContext.shutdown();
            open.dispose();
        }"""
    )


def run_all(page):
    page.evaluate("async () => { await window.jupyterapp.commands.execute('notebook:run-all-cells') }")
    page.wait_for_function("() => !document.querySelector('.jp-Notebook')?.innerText.includes('Loading widget')")


def field(page, name):
    return page.locator(f".rc-field-{name}:visible").first


def box(page, name):
    return field(page, name).get_by_role("textbox")


def type_into(page, name, text):
    box(page, name).fill(text)
    box(page, name).press("Enter")


def upload(form, button, name, content):
    with form.page.expect_file_chooser() as chooser:
        form.get_by_role("button", name=button).click()
    chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})


def drag(page, slider_field, share, steps=5):
    """Drag a field's slider to a share of its length."""
    slider = slider_field.get_by_role("slider")
    slider.hover()
    track = slider.bounding_box()
    page.mouse.down()
    page.mouse.move(track["x"] + share * track["width"], track["y"] + track["height"] / 2, steps=steps)
    page.mouse.up()
