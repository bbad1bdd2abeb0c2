"""YAML files that users write, read so that an error can name its line."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import yaml

from domain.errors import LedgerError

MAX_YAML_BYTES = 1 << 20
MAX_YAML_VALUES = 50_000
MAX_YAML_DEPTH = 30
# YAML would read 6:30 as 390, and 010 as 8.
_NOT_DECIMAL = re.compile(r":|^[-+]?0[0-9_xb]")
_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class YamlFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            if path.stat().st_size > MAX_YAML_BYTES:
                raise LedgerError(f"{path}: the file is larger than 1 MiB")
            raw = path.read_bytes()
            self._check_depth(raw)
            loader = _Loader(raw)
            root = loader.get_single_node()
            if root is None:
                raise LedgerError(f"{path}: the file is empty")
            self._root: yaml.Node = root
            self._check_nodes(self._root)
            self.content: Any = loader.construct_document(self._root)
        except OSError as error:
            raise LedgerError(f"{path}: {error.strerror}") from None
        except yaml.MarkedYAMLError as error:
            line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
            raise LedgerError(f"{path}{line}: not valid YAML: {error.problem}") from None
        except yaml.YAMLError:
            raise LedgerError(f"{path}: the file is not readable text; save it as UTF-8") from None
        except ValueError as error:
            raise LedgerError(f"{path}: a date or number can't be read: {error}") from None

    def place(self, keys: Sequence[str]) -> str:
        """The file and the line of the value that these keys lead to, or of the nearest that exists."""
        node = self._root
        mark = node.start_mark
        for key in keys:
            if isinstance(node, yaml.SequenceNode) and key.isdigit() and int(key) < len(node.value):
                node = node.value[int(key)]
                mark = node.start_mark
            elif isinstance(node, yaml.MappingNode):
                for name, value in node.value:
                    if name.value == key:
                        node, mark = value, name.start_mark
        return f"{self.path}, line {mark.line + 1}"

    def _check_depth(self, raw: bytes) -> None:
        depth = 0
        for token in yaml.parse(raw, _Loader):
            depth += isinstance(token, yaml.CollectionStartEvent) - isinstance(token, yaml.CollectionEndEvent)
            if depth > MAX_YAML_DEPTH:
                raise LedgerError(f"{self.path}: the file is nested too deeply")

    def _check_nodes(self, root: yaml.Node) -> None:
        """YAML lets a repeated key win in silence, and lets aliases multiply a small file without end."""
        waiting, count = [root], 0
        while waiting:
            node = waiting.pop()
            count += 1
            if count + len(waiting) > MAX_YAML_VALUES:
                raise LedgerError(f"{self.path}: the file holds more than {MAX_YAML_VALUES:,} values")
            if node.tag.endswith((":int", ":float")) and _NOT_DECIMAL.search(str(node.value)):
                where = f"{self.path}, line {node.start_mark.line + 1}"
                raise LedgerError(f"{where}: write {node.value} as a plain number such as 6.5, or as text in quotes")
            if isinstance(node, yaml.SequenceNode):
                waiting += node.value
            elif isinstance(node, yaml.MappingNode):
                names = set()
                for name, value in node.value:
                    where = f"{self.path}, line {name.start_mark.line + 1}"
                    if not isinstance(name, yaml.ScalarNode):
                        raise LedgerError(f"{where}: a key must be plain text")
                    if name.value in names:
                        raise LedgerError(f"{where}: `{name.value}` is given twice")
                    names.add(name.value)
                    waiting.append(value)
