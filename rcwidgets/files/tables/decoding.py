"""Bytes to text."""

import codecs
import re

from rcwidgets.core.errors import InputError
from rcwidgets.core.messages import Message, sentences

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b]")
# Symbols that Western and Russian text hardly uses, packed among letters: an East Asian code page.
_FOREIGN = re.compile(rb"(?:[\x81-\x83\x86-\x89\x8d\x8f\x90\xa4-\xa6\xac\xb4\xb6\xbc-\xbe][\x40-\xff]{1,3}){2}")
_SAMPLE = 100_000
_ADVICE = Message("Save the table as 'CSV UTF-8' or XLSX.")


def decode(content: bytes, name: str) -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be assumed."""
    notes: list[str] = []
    encoding = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)
    if encoding is None and b"\0" in content.rstrip(b"\0"):
        # Digits, separators and line ends put their zero byte on one side only, and every line has some.
        even, odd = content[0::2].count(0), content[1::2].count(0)
        encoding = "utf-16-le" if odd > even else "utf-16-be"
        if min(even, odd) * 4 > max(even, odd) or max(even, odd) * 100 < len(content) or _is_narrow(content):
            raise _with_zero_bytes(content, name)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        lenient = content.decode(encoding or "utf-8", "replace")
        if _CONTROL.search(lenient):
            raise _binary(name) from error
        if encoding or len(re.findall("[^\0-\x7f\ufffd]", lenient)) > lenient.count("\ufffd"):
            line = lenient.count("\n", 0, lenient.index("\ufffd")) + 1
            raise InputError(
                Message(
                    "{name}, row {line}: the text is damaged or mixes encodings. {advice}",
                    name=name,
                    line=line,
                    advice=_ADVICE,
                )
            ) from error
        encoding = _code_page(content)
        text = content.decode(encoding, "replace")
        if "\ufffd" in text or (encoding != "cp866" and _FOREIGN.search(content)):
            raise InputError(
                Message("{name} is in an encoding that is not known here. {advice}", name=name, advice=_ADVICE)
            ) from error
        label = encoding.replace("cp125", "Windows-125")
        notes.append(Message("The file does not state its encoding and was read as {label}.", label=label))
    text = text.rstrip("\0\x1a")
    if _CONTROL.search(text):
        raise _binary(name)
    return text, notes


def _is_narrow(content: bytes) -> bool:
    """Whether most bytes stand in runs that read as plain text, which never happens in UTF-16 of our alphabets."""
    return 2 * sum(map(len, re.findall(rb"[\t\n\r\x20-\xff]{4,}", content[:_SAMPLE]))) > len(content[:_SAMPLE])


def _with_zero_bytes(content: bytes, name: str) -> InputError:
    if _CONTROL.search(content[:_SAMPLE].replace(b"\0", b"").decode("latin-1")):
        return _binary(name)
    line = content.count(b"\n", 0, content.index(b"\0")) + 1
    refusal = Message("{name}, row {row}: there is a zero byte, so the file is damaged or binary.", name=name, row=line)
    return InputError(sentences(refusal, _ADVICE))


def _binary(name: str) -> InputError:
    return InputError(Message("{name} is a binary file, not a table. {advice}", name=name, advice=_ADVICE))


def _code_page(content: bytes) -> str:
    sample = b"\n".join(line for line in content.splitlines() if not line.isascii())[:_SAMPLE]
    if re.search(rb"[\x80-\x9f\xa1-\xaf]{3}", sample):  # letters where Windows keeps punctuation
        from charset_normalizer import from_bytes

        best = from_bytes(sample, cp_isolation=["cp1251", "cp1252", "cp866"]).best()
        if best:
            return best.encoding
    # Statistical detectors fail on a few words. Russian words are all high bytes; Western ones mix them with ASCII.
    russian = 0
    for word in re.findall(rb"[A-Za-z\xc0-\xff]+", sample):
        high = sum(byte > 127 for byte in word)
        if high == len(word):
            russian += -1 if word.decode("cp1252") in ("à", "é", "è", "Ø", "ø", "×") else high
        elif high:
            russian += high if high > 2 and high * 2 > len(word) else -1
    return "cp1251" if russian > 0 or (russian == 0 and b"\xb9" in sample) else "cp1252"  # 0xB9 is №
