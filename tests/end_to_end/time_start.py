"""A benchmark, not a test: the time from starting the editor to its first painted window."""
import statistics
import time

from desktop import WindowTest, until

RUNS = 5


def pairs(blocks):
    data = '<life rate="1e-6"/><repair mean="10"/>'
    lines = ['<project format="1"><diagram id="d"><junction id="j0"/><link from="in" to="j0"/>']
    for stage in range(blocks // 2):
        lines.append(f'<junction id="j{stage + 1}"/>')
        for name in (f"a{stage}", f"b{stage}"):
            lines.append(f'<block id="{name}">{data}</block>'
                         f'<link from="j{stage}" to="{name}"/><link from="{name}" to="j{stage + 1}"/>')
    return "\n".join([*lines, f'<link from="j{blocks // 2}" to="out"/></diagram></project>'])


def seconds_until(desktop, is_ready, *arguments):
    start = time.monotonic()
    editor = desktop.start(*arguments)
    until(lambda: editor.boxes("kg") and is_ready(editor), "the window")
    seconds = time.monotonic() - start
    editor.kill()
    return seconds


def main():
    WindowTest.setUpClass()
    desktop = WindowTest()
    try:
        desktop.setUp()
        large = desktop.folder / "pairs.rbd"
        large.write_text(pairs(10000))
        for label, *work in (("Start to a usable window", lambda editor: editor.boxes("part:Mains")),
                             ("Start with 10,000 blocks, drawn and solved", lambda editor: editor.text("kg"), large)):
            print(f"{label}: {statistics.median(seconds_until(desktop, *work) for _ in range(RUNS)):.2f} s")
    finally:
        desktop.doCleanups()
        WindowTest.doClassCleanups()


if __name__ == "__main__":
    main()
