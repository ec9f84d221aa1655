"""What is put on the paper by hand is saved."""
from desktop import WindowTest, until

SUPPLY = """<project format="1"><diagram id="d">
<block id="a"><life rate="1e-4"/><repair mean="2 h"/></block>
<block id="b"><life rate="1e-4"/><repair mean="2 h"/></block>
<link from="in" to="a"/><link from="a" to="b"/><link from="b" to="out"/>
</diagram></project>"""


class Paper(WindowTest):
    def test_a_dragged_wire_and_a_typed_note_are_saved(self):
        self.file = self.folder / "supply.rbd"
        self.file.write_text(SUPPLY)
        editor = self.start_ready(self.file)
        x, y = editor.at("wire:a>b")
        editor.drag((x, y), (x, y - 80))
        left, top, _, _ = editor.box("paper")
        editor.click((left + 60, top + 40))
        editor.press("n")
        editor.type("Room 12")
        editor.press("Return")
        until(lambda: editor.boxes("field:Text"), "the note in the inspector")
        project = self.saved(editor)
        self.assertEqual([note.text for note in project.iter("note")], ["Room 12"])
        self.assertEqual([link.get("from") for link in project.iter("link") if link.get("route")], ["a"])
