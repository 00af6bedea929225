#!/usr/bin/env python3
"""Writes down each declaration that a release installs, as code that every later release must compile.

    scripts/freeze_headers.py VERSION PREFIX/include

writes tests/frozen/declarations/VERSION.inc, without what the files of earlier versions hold. It needs
clang++. A function is called and not named by its type, since it may gain parameters with defaults.
"""

import json
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).resolve().parents[1] / "tests/frozen/declarations"
FUNCTIONS = {"FunctionDecl", "CXXMethodDecl", "CXXConstructorDecl", "CXXConversionDecl"}
TYPES = {"CXXRecordDecl", "EnumDecl", "TypeAliasDecl", "TypedefDecl"}
ABILITIES = ["by_default", "moved", "copied", "assigned"]
# Starts a line that is kept only if the release itself compiles it.
MAYBE = "/* maybe */ "

Node = dict[str, Any]


def compile_text(text: str, include: Path, *flags: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(["clang++", "-std=c++20", "-fsyntax-only", "-w", "-ferror-limit=0", f"-I{FOLDER}",
                           f"-I{include}", f"-I{include}/mesher", *flags, "-xc++", "-"],
                          input=text, capture_output=True, text=True)


def syntax_trees(headers: list[str], include: Path) -> Iterator[Node]:
    """The project's outermost declarations. Each place gets the "file" that the dump gives on a change."""
    file = ""

    def follow_file(node: Node) -> Node:
        nonlocal file
        if "offset" in node:
            file = node["file"] = node.get("file", file)
        return node

    done = compile_text("".join(f'#include "{name}"\n' for name in headers), include,
                        "-Xclang", "-ast-dump=json", "-Xclang", "-ast-dump-filter=mesher")
    if done.returncode != 0:
        sys.exit(done.stderr)
    for text in re.findall(r"^\{$.*?^\}$", done.stdout, re.M | re.S):
        yield json.loads(text, object_hook=follow_file)


def inner(node: Node, *kinds: str) -> list[Node]:
    return [child for child in node.get("inner", []) if child.get("kind") in kinds]


def type_of(node: Node) -> str:
    return str(node["type"]["qualType"])


def signature(node: Node) -> tuple[str, str]:
    """What a function's type has before its parameters, and after them."""
    text, depth = type_of(node), 0
    for place, letter in enumerate(text):
        depth += (letter == "<") - (letter == ">")
        if letter == "(" and depth == 0:
            return text[:place].strip(), text[place:].split(" noexcept")[0].rpartition(")")[2]
    raise ValueError(text)


def call(node: Node, owner: str, arguments: list[str]) -> str:
    name, is_member = node["name"], node["kind"] != "FunctionDecl" and node.get("storageClass") != "static"
    if node["kind"] == "CXXConstructorDecl":
        return f"{owner}({', '.join(arguments)})"
    if is_member:
        after = signature(node)[1]
        this = "const " * ("const" in after) + owner + ("&&" if "&&" in after else "&")
        arguments = [f"a<{this}>()", *arguments]
    # An operator may change between member and friend.
    if re.fullmatch(r"operator[^\w\s(\[]+", name) and len(arguments) == 2:
        return f" {name.removeprefix('operator')} ".join(arguments)
    if is_member:
        return f"{arguments[0]}.{name}({', '.join(arguments[1:])})"
    return f"{owner + '::' if node['kind'] == 'CXXMethodDecl' else ''}{name}({', '.join(arguments)})"


def function_uses(node: Node, owner: str) -> Iterator[str]:
    """A call with all arguments, and one with those that have no default."""
    if node.get("explicitlyDeleted") or node.get("explicitlyDefaulted") == "deleted":
        return
    parameters = inner(node, "ParmVarDecl")
    result = owner if node["kind"] == "CXXConstructorDecl" else signature(node)[0]
    for given in parameters, [one for one in parameters if "init" not in one]:
        text = call(node, owner, [f"a<{type_of(one)}>()" for one in given])
        yield f"(void)({text});" if re.search(r"\bauto\b", result) else f"USE({result})({text});"


def members_of(record: Node) -> Iterator[tuple[str, Node]]:
    access = "private" if record["tagUsed"] == "class" else "public"
    for member in record.get("inner", []):
        if member["kind"] == "AccessSpecDecl":
            access = member["access"]
        elif not member.get("isImplicit"):
            yield access, member


def heir_uses(record: Node, name: str) -> Iterator[str]:
    """What a class that derives from it can override and reach."""
    overrides = []
    for access, member in members_of(record):
        if member["kind"] == "CXXMethodDecl" and member.get("virtual"):
            result, after = signature(member)
            parameters = ", ".join(map(type_of, inner(member, "ParmVarDecl")))
            overrides.append(f"{result} {member['name']}({parameters}){after} override {{ throw 0; }}")
        elif "name" in member and member["name"] != record["name"] and (
                access == "protected" or (access == "public" and member["kind"] == "FunctionTemplateDecl")):
            yield f"{{ struct Heir : {name} {{ using {name}::{member['name']}; }}; }}"
    if overrides:
        yield f"{{ struct Heir : {name} {{ {' '.join(overrides)} }}; " \
              "static_assert(!std::is_abstract_v<Heir>); }"


def record_uses(record: Node, name: str) -> Iterator[str]:
    public = [member for access, member in members_of(record) if access == "public"]
    lines = [f"{MAYBE}static_assert(can_be<{name}, {ability}>);" for ability in ABILITIES]
    lines += [f"static_assert(std::derived_from<{name}, {type_of(base)}>);"
              for base in record.get("bases", []) if base["access"] == "public"]
    friends = [friend for node in inner(record, "FriendDecl") for friend in node.get("inner", [])]
    for member in public + friends:
        if member["kind"] != "CXXConstructorDecl" or not record["definitionData"].get("isAbstract"):
            lines += uses(member, name)
    fields = [member["name"] for member in public if member["kind"] == "FieldDecl"]
    if fields and record["definitionData"].get("isAggregate"):
        lines.append(f"{MAYBE}{{ using Whole = {name}; IN_ORDER({', '.join(fields)}); }}")
    if not inner(record, "FinalAttr"):
        lines += heir_uses(record, name)
    # Clang spells the arguments of templates as the header does, which may be without the class.
    nested = "|".join(member["name"] for member in public if member["kind"] in TYPES and "name" in member)
    for line in lines:
        yield re.sub(rf"(?<![\w:.])({nested})\b", rf"{name}::\1", line) if nested else line


def enum_uses(node: Node, name: str) -> Iterator[str]:
    value = -1
    for constant in inner(node, "EnumConstantDecl"):
        given = re.search(r'"value": "(-?\d+)"', json.dumps(constant.get("inner", [])))
        value = int(given[1]) if given else value + 1
        constant_name = "::".join(filter(None, [name, constant["name"]]))
        yield f"static_assert(static_cast<long long>({constant_name}) == {value});"


def template_uses(node: Node, owner: str) -> Iterator[str]:
    """Its name, and the first of its instances that the headers make."""
    if not owner:
        yield f"{{ using NAMESPACE::{node['name']}; }}"
    instances = [one for one in inner(node, "ClassTemplateSpecializationDecl") if "definitionData" in one]
    for instance in instances[:1]:
        arguments = [type_of(one) if "type" in one else str(one.get("value"))
                     for one in inner(instance, "TemplateArgument")]
        for line in record_uses(instance, f"{node['name']}<{', '.join(arguments)}>"):
            yield MAYBE + line.removeprefix(MAYBE)


def uses(node: Node, owner: str = "") -> Iterator[str]:
    """Statements that use a declaration, which is a member of the class `owner` if that is given."""
    kind = node["kind"]
    name = "::".join(filter(None, [owner, node.get("name")]))
    if name.endswith("_") or owner.endswith("_"):  # The C loader has no other way to keep a name private.
        return
    if kind in FUNCTIONS:
        yield from function_uses(node, owner)
    elif kind == "CXXRecordDecl" and node.get("completeDefinition") and "name" in node:
        yield from record_uses(node, name)
    elif kind == "EnumDecl":
        yield from enum_uses(node, name)
    elif kind in ("TypeAliasDecl", "TypedefDecl"):
        yield f"static_assert(std::same_as<{name}, {type_of(node)}>);"
    elif kind == "FieldDecl":
        yield f"USE({type_of(node)})(a<{owner}&>().{node['name']});"
    elif kind == "VarDecl":
        # A table may grow, and a limit may rise.
        is_table = re.search(r"array<|\[", type_of(node))
        yield f"(void)&{name};" if is_table else f"USE({type_of(node)})({name});"
    elif kind.endswith("TemplateDecl"):
        yield from template_uses(node, owner)


def declarations(node: Node, space: str = "") -> Iterator[tuple[str, Node]]:
    """All that stands in a namespace, with the name of that."""
    if node["kind"] == "NamespaceDecl":
        for child in node.get("inner", []):
            yield from declarations(child, "::".join(filter(None, [space, node["name"]])))
    elif node["kind"] == "LinkageSpecDecl":
        for child in node.get("inner", []):
            yield from declarations(child, space)
    elif not node.get("isImplicit") and "parentDeclContextId" not in node:
        yield space, node


def program(version: str, names: dict[str, list[str]], lines: dict[tuple[str, str], list[str]]) -> str:
    text = f"// What release {version} declares. " \
           "scripts/freeze_headers.py wrote this, and it never changes.\n"
    text += "".join(f'#include "{header}"  // {" ".join(dict.fromkeys(declared))}'.rstrip("/ ") + "\n"
                    for header, declared in names.items())
    for (header, space), body in lines.items():
        function = re.sub(r"\W", "_", f"use_{version}_{header}")
        text += f"\nnamespace {space or 'c'} {{ void {function}() {{\n" + "\n".join(body) + "\n}}\n"
    return text


def settled(text: str, include: Path) -> str:
    """Without the doubtful lines that do not compile. Any other such line is a fault of this script."""
    errors = compile_text('#include "uses.h"\n#line 1\n' + text, include).stderr
    failed = set(map(int, re.findall(r"^<stdin>:(\d+):\d+: (?:error|note: (?:in|while))", errors, re.M)))
    lines = text.splitlines()
    if faults := [lines[number - 1] for number in sorted(failed) if MAYBE not in lines[number - 1]]:
        sys.exit(errors + "\nThe release does not compile:\n" + "\n".join(faults))
    return "".join(line.removeprefix(MAYBE) + "\n"
                   for number, line in enumerate(lines, 1) if number not in failed)


def shortened(text: str, earlier: str) -> str:
    """With one line for the abilities of a type, and no statement that an earlier release has."""
    text = re.sub(r"(static_assert\(can_be<.*, )\w+>\);\n(?:\1\w+>\);\n)*",
                  lambda run: run[1] + " | ".join(re.findall(r"(\w+)>\);", run[0])) + ">);\n", text)
    blocks = re.compile(r"\nnamespace (\S+) (.*)\n((?:.*\n)*?)\}\}\n")
    known = {(space, line) for space, _, body in blocks.findall(earlier) for line in body.splitlines()}

    def without_known(block: re.Match[str]) -> str:
        body = "".join(line + "\n" for line in dict.fromkeys(block[3].splitlines())
                       if (block[1], line) not in known)
        return body and f"\nnamespace {block[1]} {block[2]}\n{body}}}}}\n"

    return blocks.sub(without_known, text)


def main(version: str, include: Path) -> None:
    # The kernels' headers are parts of one source file each.
    files = [file for file in sorted(include.rglob("*.h")) if not file.name.endswith("-inl.h")]
    headers = {file: file.relative_to(include).as_posix().removeprefix("mesher/") for file in files}
    names: dict[str, list[str]] = {header: [] for header in headers.values()}
    lines: dict[tuple[str, str], list[str]] = defaultdict(list)
    for tree in syntax_trees(list(names), include):
        for space, node in declarations(tree):
            header = headers.get(Path(node["loc"].get("expansionLoc", node["loc"]).get("file", "")))
            if header and (found := [line.replace("NAMESPACE", space) for line in uses(node)]):
                lines[header, space] += [line.replace(f"{space}::", "") if space and "using m" not in line
                                         else line for line in found]
                names[header] += re.findall(r"^\w+$", node.get("name", ""))
    output = FOLDER / f"{version}.inc"
    earlier = "".join(file.read_text() for file in FOLDER.glob("*.inc") if file != output)
    text = settled(program(version, names, dict(sorted(lines.items()))), include)
    output.write_text(shortened(text, earlier))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(sys.argv[1], Path(sys.argv[2]).resolve())
