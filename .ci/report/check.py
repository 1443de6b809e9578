"""The checks behind .ci/check-report."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import paraview
from browser import Browser

ROOT = Path(__file__).resolve().parents[2]
HOSTILE = "<img src=x onerror=alert(1)>&amp;"
MARKUP = "</pre><script>alert(2)</script>"
FRAMES = 8

# The names of the images, after decoding each and finding ink in it.
IMAGES = """Promise.all([...document.images].map(async (image) => {
  await image.decode();
  const canvas = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext("2d");
  canvas.drawImage(image, 0, 0);
  const bytes = canvas.getImageData(0, 0, image.naturalWidth, image.naturalHeight).data;
  return bytes.filter((byte) => byte < 200).length > 1000 ? image.parentNode.id : "blank";
}))"""

# The frames on show during at most this many tenths of a second, until three have been seen.
WATCH = """(async (tenths) => {
  const frames = [...document.querySelectorAll(".frame")];
  const seen = new Set();
  for (let k = 0; k < tenths && seen.size < 3; k++) {
    await new Promise((done) => setTimeout(() => requestAnimationFrame(done), 100));
    seen.add(frames.flatMap((frame, n) => (getComputedStyle(frame).display == "none" ? [] : [n])).join());
  }
  return [...seen];
})(%d)"""


def floq(scratch: Path, *arguments: object) -> None:
    """Runs floq where Java can find no font, and no display."""
    fonts = scratch / "fonts.conf"
    fonts.write_text("<fontconfig/>")
    environment = {**os.environ, "FONTCONFIG_FILE": str(fonts)}
    environment.pop("DISPLAY", None)
    done = subprocess.run([ROOT / "floq", *map(str, arguments), "--quiet"],
                          env=environment, cwd=scratch, capture_output=True, text=True)
    assert done.returncode == 0 and "report" not in done.stderr, done.stderr


def check_page(browser: Browser, run: Path, figures: str) -> None:
    # Alone in a folder, the page can lean on no other file.
    page = Path(shutil.copy(run / "report.html", tempfile.mkdtemp(dir=run.parent)))
    browser.open(page)
    assert sorted(browser.evaluate(IMAGES)) == figures.split(), browser.evaluate(IMAGES)
    fetched = {event["request"]["url"] for event in browser.reported("Network.requestWillBeSent")}
    assert {url for url in fetched if not url.startswith("data:")} == {page.as_uri()}
    for trouble in ("Runtime.exceptionThrown", "Log.entryAdded", "Page.javascriptDialogOpening"):
        assert not browser.reported(trouble), browser.reported(trouble)
    assert browser.evaluate("document.querySelector('h1').textContent").startswith(HOSTILE)
    assert MARKUP in browser.evaluate("document.querySelector('pre').textContent")
    assert browser.evaluate("document.scripts.length") == 1
    for link in browser.evaluate("[...document.links].map((link) => link.getAttribute('href'))"):
        assert (run / link).is_file(), link


def check_animation(browser: Browser) -> None:
    seen = browser.evaluate(WATCH % 100)
    assert len(seen) == 3 and all(frame.isdigit() for frame in seen), seen
    browser.evaluate("{ const s = document.querySelector('input'); s.value = 7; s.oninput(); }")
    assert browser.evaluate(WATCH % 4) == ["7"]
    browser.evaluate("document.querySelector('button').click()")
    assert len(browser.evaluate(WATCH % 100)) == 3


def main(scratch: Path) -> None:
    flow, ode = scratch / f"{HOSTILE}.toml", scratch / f"{HOSTILE}.ode"
    case = (ROOT / "examples/cavity.toml").read_text()
    flow.write_text(f'{case}\n[probes]\n"{HOSTILE}" = [0.1, 0.8]\n"{MARKUP}" = [0.5, 0.9]\n')
    ode.write_text(f"# {MARKUP}\n" + (ROOT / "examples/jerk.ode").read_text())
    floq(scratch, "continue", ode, "--vary", "a", "--range=1.1:0.6", "--out", "ode")
    floq(scratch, "continue", flow, "--grid", 32, "--range=1.77e6:1.8e6", "--multipliers", 4,
         "--out", "flow", "--no-report")
    floq(scratch, "report", "flow", "--frames", FRAMES, "--measure", f"{HOSTILE}.u.mean")

    paraview.check(scratch / "flow", FRAMES)
    print("VTK reads the ParaView files, and their values hold.")
    browser = Browser(scratch / "profile")
    try:
        check_page(browser, scratch / "ode", "decay diagram growth measure moduli period portrait series spectrum")
        check_page(browser, scratch / "flow",
                   "base-flow decay diagram event-1 growth measure mode moduli orbit period spectrum")
        assert f"{HOSTILE}.u.mean" in browser.evaluate("document.querySelector('dl').textContent")
        check_animation(browser)
    finally:
        browser.close()
    print("Chromium shows the pages offline, the orbit moves, and names stay text.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        main(Path(folder))
