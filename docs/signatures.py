"""An extension for Griffe, for each parameter's own type and default, and links in See Also.

Griffe takes the first of several choices for the default, gives names that share a line the type
and default of the first, and reads types that are written in words as Python.
"""

import re

import griffe


class Signatures(griffe.Extension):
    def on_object(self, *, obj, **_):
        if obj.docstring is None or not (obj.is_function or obj.is_class):
            return
        written = {
            name: kind.removesuffix(", optional")
            for names, kind in re.findall(r"^([\w*, ]+) : (.+)$", obj.docstring.value, re.M)
            for name in names.split(", ")
        }
        for section in obj.docstring.parsed:
            if section.kind.value == "parameters":
                for entry in section.value:
                    real = obj.parameters[entry.name]
                    entry.annotation = written.get(entry.name, real.annotation)
                    entry.value = None if entry.name.startswith("*") else real.default
            elif section.kind.value == "attributes":
                for entry in section.value:
                    entry.annotation = written.get(entry.name, entry.annotation)
            elif section.title == "See Also":
                lines = section.value.contents.splitlines()
                home = "reorderbench.plot" if ".plot." in obj.path else "reorderbench"
                section.value.contents = "\n".join(linked(line, home) for line in lines)


def linked(line, home):
    names, colon, words = line.partition(" : ")
    links = (
        f"[`{name}`][{name if name.startswith('reorderbench.') else f'{home}.{name}'}]"
        for name in names.split(", ")
    )
    return f"- {', '.join(links)}{colon.lstrip()}{words}"
