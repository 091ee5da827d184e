"""App mode: Voilà's server, with a page that stands at once from the saved outputs and then comes to life."""

import asyncio
import posixpath
import re
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

import nbformat
from jupyter_server.base.handlers import JupyterHandler
from jupyter_server.base.websocket import WebSocketMixin
from jupyter_server.utils import url_path_join
from tornado.ioloop import IOLoop
from tornado.web import HTTPError, RedirectHandler, authenticated
from tornado.websocket import WebSocketClosedError, WebSocketHandler
from voila.app import Voila
from voila.tornado.handler import TornadoVoilaHandler
from voila.tornado.kernel_websocket_handler import VoilaKernelWebsocketHandler

from rcwidgets.api.lessons import own_language
from rcwidgets.core.language import code_of, speaking, spoken
from rcwidgets.launch import START_PAGE
from rcwidgets.serving.kernels import Kernels
from rcwidgets.serving.page import in_readers_language, page_html, switch_to

# Voilà's own pages ask a CDN for icons, and wait for it where a firewall gives no answer.
POLICY = "style-src 'self' 'unsafe-inline' data:; font-src 'self' data:; frame-ancestors 'self'"
KERNEL_ID = r"(?P<kernel_id>[\w-]+)"
PREPARED_PAGES = 64
USUAL_LANGUAGE = spoken().code
_TURN = threading.Lock()
Made = TypeVar("Made")
MAKE_NO_WIDGETS = {"rcwidgets", "numpy", "pandas", "scipy", "sympy", "matplotlib", "IPython", *sys.stdlib_module_names}


def may_show_other_widgets(notebook: nbformat.NotebookNode) -> bool:
    """Our page shows our forms and ordinary outputs. Other packages' widgets need Voilà's own page."""
    code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
    lists = re.findall(r"(?m)^\s*(?:from\s+(\S+)\s+import\b|import\s+([^\n;#]+))", code)
    imported = {re.split(r"[.\s]", name.strip())[0] for names in lists for name in "".join(names).split(",")}
    return not imported <= MAKE_NO_WIDGETS or bool(re.search(r"(?m)^\s*%|backend", code))


async def _spoken_in(language: str, work: Callable[..., Made], *arguments: object) -> Made:
    """In a thread. The process has one language at a time, so pages take turns."""

    def in_turn() -> Made:
        with _TURN, speaking(language):
            return work(*arguments)

    return await asyncio.to_thread(in_turn)


def _page(notebook: nbformat.NotebookNode, name: str, beside: list[str], host: dict[str, str]) -> str:
    """The language is in the address, and so in the links to other notebooks: two tabs may differ."""
    if own_language(notebook):
        return page_html(notebook, name, beside, host)
    page = page_html(notebook, name, beside, host, switch_to("?lang={}".format))
    if spoken().code == USUAL_LANGUAGE:
        return page
    return re.sub(r'(<a href="[^":?#]+\.ipynb)(?=["#])', rf"\1?lang={spoken().code}", page)


class PageHandler(TornadoVoilaHandler):
    @authenticated
    async def get(self, path: str) -> None:
        if not path.endswith(".ipynb") or {"theme", "template"} & set(self.request.arguments):
            return await super().get(path)
        notebook = self.contents_manager.get(path, type="notebook")["content"]
        if may_show_other_widgets(notebook):
            return await super().get(path)
        folder, name = posixpath.split(path)
        own = own_language(notebook)
        language = own or code_of(self.get_argument("lang", "")) or USUAL_LANGUAGE
        if not own:
            notebook = await _spoken_in(language, in_readers_language, notebook, name)
        kernel_id = await self.settings["kernels"].run(notebook, folder, language)
        beside = [entry["name"] for entry in self.contents_manager.get(folder)["content"]]
        host = {"base": self.base_url, "kernel": kernel_id, "xsrf": self.xsrf_token.decode()}
        self.set_header("Cache-Control", "no-store")  # the page names a kernel, which ends when the reader leaves
        await self.finish(await _spoken_in(language, _page, notebook, name, beside, host))


class OutputsHandler(WebSocketMixin, WebSocketHandler, JupyterHandler):
    """Sends the page each cell's outputs that differ from the saved ones."""

    async def get(self, kernel_id: str) -> None:
        if self.current_user is None:
            raise HTTPError(403)
        if kernel_id not in self.settings["kernels"].runs:
            raise HTTPError(404)
        await super().get(kernel_id)

    async def open(self, kernel_id: str) -> None:
        run = self.settings["kernels"].runs[kernel_id]
        run.page_connected = True
        with suppress(WebSocketClosedError):
            while result := await run.results.get():
                await self.write_message(result)
        self.close()


class KernelHandler(VoilaKernelWebsocketHandler):
    """Tells the run when the reader is busy with a form."""

    def open(self, *arguments: Any, **named: Any) -> Any:
        self.set_nodelay(True)  # a reply is a few small messages, and must not wait for more
        return super().open(*arguments, **named)

    def on_message(self, message: str | bytes) -> None:
        super().on_message(message)
        if run := self.settings["kernels"].runs.get(self.kernel_id):
            run.hear(message)


class App(Voila):
    def init_settings(self) -> dict[str, Any]:
        settings = {"headers": {"Content-Security-Policy": POLICY}} | super().init_settings()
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
            handlers += [
                (url_path_join(self.server_url, "/voila/render/(.*)"), PageHandler, page),
                (url_path_join(self.server_url, f"/voila/outputs/{KERNEL_ID}"), OutputsHandler),
                (url_path_join(self.server_url, f"/api/kernels/{KERNEL_ID}/channels"), KernelHandler),
            ]
        return [*handlers, *super().init_handlers()]

    async def _prepare_pages(self, kernels: Kernels) -> None:
        """Make each page once while nobody waits, so that its text and formulas are at hand."""
        for path in sorted(Path(self.root_dir).glob("*.ipynb"))[:PREPARED_PAGES]:
            await kernels.none_starting()
            with suppress(Exception):  # whoever opens a broken notebook is told then
                notebook = await _spoken_in(USUAL_LANGUAGE, in_readers_language, nbformat.read(path, 4), path.name)
                await _spoken_in(USUAL_LANGUAGE, page_html, notebook, path.name, [], {})

    def _has_usual_look(self) -> bool:
        """Whoever asks for another theme or way of rendering gets Voilà's own pages, which know those options."""
        chosen = self.voila_configuration
        usual = chosen.template == "lab" and chosen.theme == "light" and chosen.strip_sources
        return bool(usual) and not (chosen.preheat_kernel or chosen.progressive_rendering or chosen.prelaunch_hook)


if __name__ == "__main__":
    App.launch_instance()
