"""App mode: Voilà, but the saved page is shown at once and comes to life behind the reader."""

import asyncio
import posixpath
from contextlib import suppress
from pathlib import Path
from typing import Any

import nbformat
from jupyter_server.base.handlers import JupyterHandler
from jupyter_server.services.kernels.handlers import _kernel_id_regex as KERNEL_ID
from jupyter_server.utils import url_path_join
from tornado.ioloop import IOLoop
from tornado.web import RedirectHandler, StaticFileHandler, authenticated
from tornado.websocket import WebSocketClosedError
from voila.app import Voila
from voila.tornado.execution_request_handler import ExecutionRequestHandler
from voila.tornado.handler import TornadoVoilaHandler
from voila.tornado.kernel_websocket_handler import VoilaKernelWebsocketHandler
from voila.utils import get_page_config

from rcwidgets.launch import LARGE_UPLOADS, START_PAGE
from rcwidgets.serving.formulas import KEPT_PAGES
from rcwidgets.serving.kernels import Kernels
from rcwidgets.serving.page import page_html
from rcwidgets.serving.scripts import extensions_for, joined_script

# Voilà's own pages ask a CDN for icons, and wait for it where a firewall gives no answer.
POLICY = "style-src 'self' 'unsafe-inline' data:; font-src 'self' data:; frame-ancestors 'self'"


class PageHandler(TornadoVoilaHandler):
    @authenticated
    async def get(self, path: str) -> None:
        if not path.endswith(".ipynb") or {"theme", "template"} & set(self.request.arguments):
            return await super().get(path)
        notebook = self.contents_manager.get(path, type="notebook")["content"]
        folder, name = posixpath.split(path)
        kernel_id = await self.settings["kernels"].run(notebook, folder)
        config = get_page_config(self.base_url, self.settings, self.log, self.voila_configuration)
        config |= {"kernelId": kernel_id, "progressiveRendering": True, "jupyterLabTheme": "light"}
        config["federated_extensions"] = extensions_for(notebook, config["federated_extensions"])
        beside = [entry["name"] for entry in self.contents_manager.get(folder)["content"]]
        _ = self.xsrf_token  # sets the cookie without which the page cannot end its kernel
        self.set_header("Cache-Control", "no-store")  # the page names a kernel, which ends when the reader leaves
        await self.finish(await asyncio.to_thread(page_html, notebook, name, beside, config))


class ScriptHandler(JupyterHandler):
    def initialize(self, folders: list[str]) -> None:
        self._folders = tuple(folders)

    def get(self) -> None:
        self.set_header("Content-Type", "text/javascript; charset=utf-8")
        self.set_header("Cache-Control", "no-cache")  # the browser keeps it, and asks whether it has changed
        self.finish(joined_script(self._folders))


class ResultsHandler(ExecutionRequestHandler):
    """Sends the page each output that differs from the saved one."""

    async def on_message(self, message: str | bytes) -> None:
        if run := self.settings["kernels"].runs.get(self._kernel_id):
            try:
                while result := await run.results.get():
                    await self.write_message({"action": "execution_result", "payload": result})
            except WebSocketClosedError:
                return
        self.close()

    def on_close(self) -> None:
        """The run closes its own channels."""


class ReadyHandler(JupyterHandler):
    """The page calls this once its first widget stands. On a slow machine that can take many seconds."""

    @authenticated
    def get(self, kernel_id: str) -> None:
        if run := self.settings["kernels"].runs.get(kernel_id):
            run.page_connected.set()
        self.set_status(204)


class KernelHandler(VoilaKernelWebsocketHandler):
    """Lets the page in between two cells, and tells the run when the reader is busy with a widget."""

    async def pre_get(self) -> None:
        if run := self.settings["kernels"].runs.get(self.kernel_id):
            await run.first_widget_made.wait()
        await super().pre_get()

    def on_message(self, message: str | bytes) -> None:
        super().on_message(message)
        if run := self.settings["kernels"].runs.get(self.kernel_id):
            run.hear(message)


class App(Voila):
    def init_settings(self) -> dict[str, Any]:
        settings = {"headers": {"Content-Security-Policy": POLICY}} | LARGE_UPLOADS | super().init_settings()
        if self._has_usual_look():
            settings["kernels"] = Kernels(self.kernel_manager, self.voila_configuration.show_tracebacks)
            IOLoop.current().add_callback(settings["kernels"].keep_one_warm)
            IOLoop.current().add_callback(self._prepare_pages, settings["kernels"])
        return settings

    def init_handlers(self) -> list[tuple[object, ...]]:
        start = {"url": f"{self.base_url}voila/render/{START_PAGE}", "permanent": False}
        handlers: list[tuple[object, ...]] = [(self.server_url, RedirectHandler, start)]
        if self._has_usual_look():
            page = {
                "template_paths": self.template_paths,
                "config": self.config,
                "voila_configuration": self.voila_configuration,
            }
            plugin = url_path_join(self.server_url, r"/voila/labextensions/rcwidgets/(page\.js)")
            handlers += [
                (plugin, StaticFileHandler, {"path": str(Path(__file__).parent)}),
                (url_path_join(self.server_url, r"/voila/joined\.js"), ScriptHandler, {"folders": self.static_paths}),
                (url_path_join(self.server_url, "/voila/render/(.*)"), PageHandler, page),
                (url_path_join(self.server_url, f"/voila/execution/{KERNEL_ID}"), ResultsHandler),
                (url_path_join(self.server_url, f"/voila/ready/{KERNEL_ID}"), ReadyHandler),
                (url_path_join(self.server_url, f"/api/kernels/{KERNEL_ID}/channels"), KernelHandler),
            ]
        return [*handlers, *super().init_handlers()]

    async def _prepare_pages(self, kernels: Kernels) -> None:
        """Make each page once while nobody waits, so that its text and formulas are at hand."""
        for path in sorted(Path(self.root_dir).glob("*.ipynb"))[:KEPT_PAGES]:
            await kernels.none_starting()
            with suppress(Exception):  # whoever opens a broken notebook is told then
                await asyncio.to_thread(page_html, nbformat.read(path, 4), path.name, [], {})

    def _has_usual_look(self) -> bool:
        """Whoever asks for another theme or way of rendering gets Voilà's own pages, which know those options."""
        chosen = self.voila_configuration
        usual = chosen.template == "lab" and chosen.theme == "light" and chosen.strip_sources
        return bool(usual) and not (chosen.preheat_kernel or chosen.progressive_rendering or chosen.prelaunch_hook)


if __name__ == "__main__":
    App.launch_instance()
