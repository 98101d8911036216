"""Drives a real Chromium through the DevTools protocol, with real keys and clicks."""

import json
import os
import shutil
import subprocess
import sys
from base64 import b64decode
from itertools import count
from select import select

PATIENCE = 60  # seconds, after which a silent browser fails the test
SHIFT = 8
_FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --remote-debugging-pipe"
)
_KEY_CODES = {"Enter": 13, "Tab": 9, "Backspace": 8}
# Chromium reads commands from descriptor 3, and answers on 4.
_LAUNCHER = "import os, sys; os.dup2(0, 3); os.dup2(1, 4); os.dup2(2, 1); " + (
    "os.execv(sys.argv[1], sys.argv[1:])"
)


class Browser:
    """Commands go to `tab`. `errors` has what scripts threw, and what a policy refused."""

    def __init__(self, profile):
        command = [shutil.which("chromium"), *_FLAGS.split(), f"--user-data-dir={profile}"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            command.append("--no-sandbox")
        self._process = subprocess.Popen(
            [sys.executable, "-c", _LAUNCHER, *command],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            bufsize=0,
        )
        self._numbers, self._unread, self._events = count(1), b"", []
        self.errors, self.tab, self._context = [], {}, {}

    def open_private_window(self):
        """Its tabs share their storage with each other, and with no other window."""
        self.errors, self._events = [], []
        self._context = self.call("Target.createBrowserContext")
        self.new_tab()

    def close_private_window(self):
        self.tab = {}
        self.call("Target.disposeBrowserContext", **self._context)

    def new_tab(self):
        self.tab = {}
        tab = self.call("Target.createTarget", url="about:blank", **self._context)
        self.tab = self.call("Target.attachToTarget", **tab, flatten=True)
        for domain in "Page", "Runtime", "Log":
            self.call(f"{domain}.enable")
        self.resize(1200, 700)

    def close(self):
        self._process.stdin.close()  # Chromium ends with its pipe
        self._process.wait(PATIENCE)
        self._process.stdout.close()

    def call(self, method, **params):
        number = next(self._numbers)
        message = {"id": number, "method": method, "params": params, **self.tab}
        self._process.stdin.write(json.dumps(message).encode() + b"\0")
        while (reply := self._receive()).get("id") != number:
            self._events.append(reply)
        assert "error" not in reply, reply
        return reply["result"]

    def _receive(self):
        while b"\0" not in self._unread:
            assert select([self._process.stdout], [], [], PATIENCE)[0], "Chromium does not answer"
            block = self._process.stdout.read(1 << 20)
            assert block, "Chromium has ended"
            self._unread += block
        text, _, self._unread = self._unread.partition(b"\0")
        message = json.loads(text)
        is_logged = message.get("params", {}).get("entry", {}).get("level") == "error"
        if is_logged or message.get("method") == "Runtime.exceptionThrown":
            self.errors.append(message["params"])
        return message

    def _wait_for(self, method, **wanted):
        while True:
            event = self._events.pop(0) if self._events else self._receive()
            if event.get("method") == method and wanted.items() <= event["params"].items():
                return event["params"]

    def resize(self, width, height):
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.call("Emulation.setDeviceMetricsOverride", **size)

    def open(self, path):
        self._events.clear()
        self.call("Page.navigate", url=path.as_uri())
        self._wait_for("Page.loadEventFired")

    def reload(self):
        self._events.clear()
        self.call("Page.reload")
        self._wait_for("Page.loadEventFired")

    def value(self, script):
        done = self.call(
            "Runtime.evaluate", expression=script, returnByValue=True, awaitPromise=True
        )
        assert "exceptionDetails" not in done, done
        return done["result"].get("value")

    def of(self, selector, script):
        """As in of("h1", "textContent")."""
        return self.value(f"document.querySelector({json.dumps(selector)}).{script}")

    def settle(self):
        """Waits until the page has been drawn anew."""
        self.value("new Promise(end => requestAnimationFrame(() => requestAnimationFrame(end)))")

    def wait_until(self, condition):
        look = f"const look = () => ({condition}) ? end() : setTimeout(look, 20); look()"
        self.value(f"new Promise(end => {{ {look} }})")

    def press(self, key, modifiers=0):
        code = _KEY_CODES.get(key, 0)
        event = {"key": key, "windowsVirtualKeyCode": code, "modifiers": modifiers}
        text = {"Enter": "\r", "Tab": "", "Backspace": ""}.get(key, key)
        self.call("Input.dispatchKeyEvent", type="keyDown", text=text, **event)
        self.call("Input.dispatchKeyEvent", type="keyUp", **event)

    def type(self, text):
        self.call("Input.insertText", text=text)

    def click(self, selector):
        self.of(selector, "scrollIntoView({block: 'center'})")
        self.settle()
        box = self.of(selector, "getClientRects()[0].toJSON()")
        place = {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}
        for kind in "mousePressed", "mouseReleased":
            self.call("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1, **place)

    def download(self, selector, folder):
        """Presses a button or a link, and gives the path of the file that is saved."""
        where = {"behavior": "allow", "downloadPath": str(folder), "eventsEnabled": True}
        self.call("Browser.setDownloadBehavior", **where, **self._context)
        self.of(selector, "focus()")
        self.press("Enter")
        name = self._wait_for("Browser.downloadWillBegin")["suggestedFilename"]
        self._wait_for("Browser.downloadProgress", state="completed")
        return folder / name

    def print_to(self, path):
        path.write_bytes(b64decode(self.call("Page.printToPDF")["data"]))
