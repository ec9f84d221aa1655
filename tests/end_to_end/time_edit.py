"""A benchmark, not a test: the time from the key that ends an edit of a site to its first painted Kg."""
import statistics
import time

from desktop import ROOT, WindowTest, until

RUNS = 5
SITES = sorted([*ROOT.glob("tests/solvers/cases/site/*.rbd"), *ROOT.glob("tests/models/*.rbd"),
                ROOT / "library/examples/data-hall.rbd"])


def seconds_to_kg(editor, hours):
    """It includes the start of xdotool. The editor's steady clock is Python's monotonic one."""
    editor.click("field:Repair time")
    editor.press("ctrl+a")
    editor.type(f"{hours} h")
    start = time.monotonic_ns()
    editor.xdotool("key", "--delay", 0, "Return")
    until(lambda: int(editor.text("first-kg-at")) > start, "a Kg")
    return (int(editor.text("first-kg-at")) - start) / 1e9


def time_site(desktop, site):
    editor = desktop.start_ready(site)
    editor.click(next(name for name in editor.names() if name.startswith("node:inv")))
    seconds = [seconds_to_kg(editor, 5.1 + run) for run in range(RUNS)]
    editor.kill()
    print(f"Edit to a first Kg, {site.stem}: {statistics.median(seconds):.3f} s, at worst {max(seconds):.3f} s")


def main():
    WindowTest.setUpClass()
    try:
        for site in SITES:
            # A home of its own, so that no editor offers to recover the edits of the last.
            desktop = WindowTest()
            try:
                desktop.setUp()
                time_site(desktop, site)
            finally:
                desktop.doCleanups()
    finally:
        WindowTest.doClassCleanups()


if __name__ == "__main__":
    main()
