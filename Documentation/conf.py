# SPDX-License-Identifier: GPL-2.0-only
import re

from sphinx.application import Sphinx

project: str = "rtc-m48t"
copyright: str = "the rtc-m48t project, GPL-2.0-only"
highlight_language: str = "none"
# The files that the pages link to. They end up beside the pages.
html_extra_path: list[str] = ["../dts", "ABI/testing"]


def link_to_html(app: Sphinx, page: str, source: list[str]) -> None:
    """The pages link to source files, so that the links work on a forge. Here they go to what is built."""
    source[0] = re.sub(r"^(\.\. _.+: )(?:\S*/)?(\S+)$", lambda link: link[1] + link[2].replace(".rst", ".html"),
                       source[0], flags=re.MULTILINE)


def setup(app: Sphinx) -> None:
    app.connect("source-read", link_to_html)
