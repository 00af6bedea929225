"""Rules for the source that no compiler checks."""

import re
from collections import defaultdict
from collections.abc import Iterator

from program import ROOT

DEFINITION = re.compile(r"(?:struct|class|enum class) (\w+)( final)?( : .*)? \{")


def linked_types(text: str) -> Iterator[str]:
    """The full names of the types that a file defines outside any nameless namespace."""
    spaces: list[str] = []
    for line in text.splitlines():
        if opened := re.match(r"namespace ?([\w:]*) \{", line):
            spaces.append(opened[1])
        elif line.startswith("}  // namespace"):
            spaces.pop()
        elif (defined := DEFINITION.match(line)) and all(spaces):
            yield "::".join([*spaces, defined[1]])


def test_no_two_folders_give_a_type_the_same_name() -> None:
    """Each folder compiles by itself, and the linker would mix the two types' templates in silence."""
    folders: dict[str, set[str]] = defaultdict(set)
    for file in [*ROOT.glob("src/**/*.h"), *ROOT.glob("src/**/*.cpp")]:
        for name in linked_types(file.read_text()):
            folders[name].add(file.relative_to(ROOT).parts[1])
    assert "mesher::Quad" in folders
    assert {name: places for name, places in folders.items() if len(places) > 1} == {}


def test_readers_ask_no_question_past_the_door() -> None:
    """It would fail in an archive, and a rebake would not notice a new answer. See core/file_record.h."""
    past_the_door = re.compile(r"platform::(exists|is_directory|is_regular_file|is_link|entries_of|"
                               r"real_path)\("
                               r"|filesystem::(exists|file_size|is_\w+|\w*iterator)\(|ifstream|fopen")
    readers = [file for folder in ("model", "world", "layout", "blob", "surface", "validate", "view")
               for file in ROOT.glob(f"src/{folder}/**/*.cpp")]
    assert past_the_door.search((ROOT / "src/core/files.cpp").read_text())
    assert readers and [file.name for file in readers if past_the_door.search(file.read_text())] == []


def test_only_the_list_of_formats_includes_the_headers_of_minecraft() -> None:
    home = ROOT / "src/world/minecraft"
    users = [file for file in [*ROOT.glob("src/**/*.h"), *ROOT.glob("src/**/*.cpp")]
             if home not in file.parents and '#include "world/minecraft/' in file.read_text()]
    assert users == [ROOT / "src/world/formats.cpp"]
