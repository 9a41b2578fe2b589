"""Text stays in the encoding of its file."""

import pytest

from tests.support import failure, output, run


def typed(data, program, *options):
    out = output("teco-expr", "-b", "-", *options, program, stdin=data)
    return out.encode("utf-8", "surrogateescape")


@pytest.mark.parametrize(
    ("codec", "options", "old", "new"),
    [
        ("latin-1", [], "é", "ü"),
        ("cp1252", ["--encoding", "cp1252"], "€", "œ"),
        ("cp437", ["--encoding=IBM437"], "╬", "é"),
        ("shift_jis", ["--encoding", "Shift JIS"], "表", "ソ"),
        ("utf-8", [], "é", "€"),
    ],
)
def test_searching_inserting_and_typing_agree(codec, options, old, new):
    program = f"@S/{old}/ 0A= @I/{new}/ {ord(old)}I 0L T XA QA:= @FT/{new}/ HT QA"
    line = f"a{old}{new}{old}b\n"
    expected = f"{ord(old)}\n{line}{line}{new}{line}c{line}\n"
    assert typed(f"a{old}b\nc".encode(codec), program, *options) == expected.encode(codec)


def test_a_program_may_be_in_the_encoding_of_the_file():
    assert typed(b"caf\xe9", "@S/\udce9/ @I/\udcfc/ J @S/éü/ HT") == b"caf\xe9\xfc"


def typed_with_warning(data, program):
    result = run("teco-expr", "-b", "-", program, stdin=data)
    assert (result.status, result.err.count("warning:")) == (0, 1)
    return result.out.encode("utf-8", "surrogateescape"), result.err


WINDOWS = "Müller „Spaß“\n".encode("cp1252")  # ß“ happens to be a UTF-8 character too


def test_utf8_with_a_stray_byte_stays_utf8():
    out, warning = typed_with_warning(b"\xc3\xa9\xff", "@S/é/ 1A= @I/€/ HT")
    assert out == b"255\n\xc3\xa9\xe2\x82\xac\xff"
    assert warning.startswith("teco-expr: <stdin>:1:2: warning: this byte is not UTF-8")


def test_an_accidental_utf8_pair_does_not_decide_the_encoding():
    out, warning = typed_with_warning(b"\r" + WINDOWS, "@FS/Müller/Bär/ HT")
    assert out == "\rBär „Spaß“\n".encode("cp1252")
    assert warning.startswith("teco-expr: <stdin>:2:12: warning: this could be UTF-8")


@pytest.mark.parametrize("program", ["@:S/ä/", "@I/ä/", "228I", "900<%A-800\"G @I/ä/ '>"])
def test_text_beyond_ascii_draws_a_warning_in_a_mixed_buffer(program):
    assert "--encoding" in typed_with_warning(WINDOWS, program)[1]


def test_a_mixed_buffer_is_quiet_for_ascii_or_with_a_named_encoding():
    assert typed(WINDOWS * 300, "<@:FS/ll/l/;> HT") == WINDOWS.replace(b"ll", b"l") * 300
    assert typed(WINDOWS, "@FS/„Spaß“//", "--encoding=cp1252") == b""
    assert typed("\ufeffé".encode(), "@FS/é/ä/ HT") == "\ufeffä".encode()


def test_the_second_byte_of_a_character_is_no_match():
    assert typed(b"\x95\x5c\x5c", "@S/\\/ .", "--encoding=shift-jis") == b"2\n"


@pytest.mark.parametrize(
    "program", ["@I/€/", "@FS/a/€/", "8364I", "GA", "@:S/€/", "@FT/€/", "QA=", "QA"]
)
def test_a_character_that_the_encoding_lacks(program):
    result = run("teco-expr", "-kb", "-", "-s", "A=€", program, "HT", stdin=b"caf\xe9")
    assert (result.out, result.status) == ("caf\udce9", 1)
    assert "there is no `€` in Latin-1" in result.err
    assert "--encoding" in result.err


def test_a_stray_byte_cannot_go_into_utf16():
    assert "no `\\xe9` in UTF-16" in failure(
        "teco-expr", "-b", "-", "I\udce9\x1b", stdin=b"\xff\xfe"
    )


@pytest.mark.parametrize(
    ("codec", "data"),
    [
        *((codec, bytes(range(256))) for codec in ["latin-1", "cp1252", "cp437", "ascii", "cp037"]),
        ("latin-1", b"\xff\xfefoo"),
        ("shift_jis", b"\x95\x5c\x81\x5f\x5c~\xff\x81"),
        ("cp932", b"\xfb\xfc\x87\x90\xee\xe0\x81\xe0\xfb\xfc"),  # two characters, each in two ways
        ("euc_jp", b"\x8f\xa2\xb7\xa4\xa2"),
        ("iso2022_jp", ("あ" * 70_000).encode("iso2022_jp")),
        ("utf-16", b"\xfe\xff\0a"),
        ("utf-16-le", b"a\0"),
        ("utf-8-sig", b"\xef\xbb\xbfa\xe9"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unedited_bytes_come_back(codec, data):
    assert typed(data, "HT", "--encoding", codec) == data


def test_a_character_keeps_the_bytes_that_its_file_has_for_it():
    assert typed(b"\xfb\xfc", "@S/髙/ @I/髙/ 0T", "--encoding=cp932") == b"\xfb\xfc" * 2


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (b"\xff\xfea\0b", [], "UTF-16-LE: its length is odd"),
        (b"\0a\0", ["--encoding=utf-16be"], "UTF-16-BE: its length is odd"),
        (b"\xfe\xff\0a\xd8\0\0b", [], "UTF-16-BE: byte 5 starts no character"),
        (b"a\0", ["--encoding=utf-16"], "no byte-order mark"),
        (b"\x1b(Ba", ["--encoding=iso2022_jp"], "would not be typed back"),
    ],
)
def test_a_file_that_is_refused(data, options, message):
    assert message in failure("teco-expr", "-b", "-", *options, "HT", stdin=data)


@pytest.mark.parametrize("codec", ["utf-8", "utf-16-le", "utf-32-be"])
def test_only_a_range_over_the_whole_buffer_is_typed_as_the_file(codec):
    data = "\ufeffé\n".encode(codec)
    assert typed(data, "T 9T 0,1T ZJ -T") == "é\né\néé\n".encode()
    assert typed(data, "HT 0,2T") == data * 2
