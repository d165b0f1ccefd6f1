"""Works the real editor with real keys, on a private X server, and takes pictures of it."""

import contextlib
import os
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

from PIL import Image, ImageGrab

Box = tuple[int, int, int, int]

WIDTH, HEIGHT = 1100, 680
PATIENCE_S = 60
# Longer than the editor waits before a scale closes in, and than any of its animations.
STILL_S = 1.2
POLL_S = 0.2
KEY_DELAY_MS = 150
LOOK = """[Settings]
gtk-font-name=Cantarell 11
gtk-cursor-blink=false
gtk-enable-animations=false
"""


def run(*words: object) -> str:
    return subprocess.run([str(word) for word in words], check=True, text=True,
                          stdout=subprocess.PIPE, timeout=PATIENCE_S).stdout


def wait_for_file(path: Path) -> None:
    deadline_s = time.monotonic() + PATIENCE_S
    while not path.exists():
        if time.monotonic() > deadline_s:
            raise TimeoutError(f"{path} did not appear")
        time.sleep(POLL_S)


@contextlib.contextmanager
def running(*words: object) -> Iterator[None]:
    with subprocess.Popen([str(word) for word in words]) as process:
        try:
            yield
        finally:
            process.kill()


@contextlib.contextmanager
def desktop() -> Iterator[None]:
    """GNOME's font, and a sound device, without which the editor shows a warning."""
    if "VOICEMARK_ISOLATED" not in os.environ:
        raise SystemExit("This would type into your desktop. Run ./dev pictures.")
    settings = Path(os.environ["XDG_CONFIG_HOME"], "gtk-4.0", "settings.ini")
    settings.parent.mkdir()
    settings.write_text(LOOK)
    socket = Path(os.environ["XDG_RUNTIME_DIR"], "sound")
    os.environ["PULSE_SERVER"] = f"unix:{socket}"
    Path(os.environ["ALSA_CONFIG_PATH"]).write_text("pcm.default { type pulse }\n")
    with running("pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no",
                 "--disable-shm", "--realtime=no", "--log-target=null", "--load=module-null-sink",
                 f"--load=module-native-protocol-unix auth-anonymous=1 socket={socket}"):
        wait_for_file(socket)
        yield


def focus(title: str) -> str:
    """Waits for a window, and does a window manager's job. Returns the window's number."""
    window = run("xdotool", "search", "--sync", "--onlyvisible", "--name", title).split()[0]
    run("xdotool", "windowfocus", "--sync", window)
    return window


def settle() -> Image.Image:
    """The screen, once it has stopped changing."""
    deadline_s = time.monotonic() + PATIENCE_S
    screen, changed_s = ImageGrab.grab(), time.monotonic()
    while time.monotonic() - changed_s < STILL_S:
        if time.monotonic() > deadline_s:
            raise TimeoutError("the screen never came to rest")
        time.sleep(POLL_S)
        latest = ImageGrab.grab()
        if latest != screen:
            screen, changed_s = latest, time.monotonic()
    return screen


def press(keys: str) -> None:
    """Keys are named as for xdotool, and separated by spaces."""
    run("xdotool", "key", "--delay", KEY_DELAY_MS, *keys.split())
    settle()


def point(x: int, y: int, *then: object) -> None:
    run("xdotool", "mousemove", x, y, *then)


def leave() -> None:
    """A pointer at rest would bring up a tooltip."""
    point(WIDTH + 100, HEIGHT + 100)


def click(x: int, y: int) -> None:
    point(x, y, "sleep", POLL_S, "click", 1)
    leave()
    settle()


def drag(from_x: int, to_x: int, y: int) -> None:
    point(from_x, y, "sleep", POLL_S, "mousedown", 1)
    point((from_x + to_x) // 2, y, "sleep", POLL_S)
    point(to_x, y, "sleep", POLL_S, "mouseup", 1)
    leave()
    settle()


def take(box: Box = (0, 0, WIDTH, HEIGHT)) -> Image.Image:
    return settle().crop(box)


@contextlib.contextmanager
def editor(programs: Path, *file: Path) -> Iterator[None]:
    """A new editor, which offers no draft that an earlier one left."""
    state = Path(os.environ["TMPDIR"], f"state-{time.monotonic_ns()}")
    leave()
    with running("env", f"XDG_STATE_HOME={state}", programs / "voicemark", *file):
        window = focus(f"^{file[0].name}$" if file else "^Voicemark$")
        run("xdotool", "windowmove", window, 0, 0, "windowsize", "--sync", window, WIDTH, HEIGHT)
        settle()
        yield
