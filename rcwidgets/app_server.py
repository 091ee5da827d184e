"""Voilà, opening on the start page and fetching nothing from the internet."""

from typing import Any

from tornado.web import RedirectHandler
from voila.app import Voila

from rcwidgets.launch import LARGE_UPLOADS, START_PAGE

# Voilà's pages ask a CDN for icons, and wait for it where a firewall gives no answer.
POLICY = "style-src 'self' 'unsafe-inline' data:; font-src 'self' data:; frame-ancestors 'self'"


class App(Voila):
    def init_settings(self) -> dict[str, Any]:
        return {"headers": {"Content-Security-Policy": POLICY}} | LARGE_UPLOADS | super().init_settings()

    def init_handlers(self) -> list[Any]:
        start = {"url": f"{self.base_url}voila/render/{START_PAGE}", "permanent": False}
        return [(self.server_url, RedirectHandler, start), *super().init_handlers()]


if __name__ == "__main__":
    App.launch_instance()
