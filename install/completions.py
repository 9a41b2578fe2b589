"""Completion of options and file names, as a script for each shell."""

import re
from shlex import quote

from .project import Tool


def scripts(tool: Tool) -> dict[str, str]:
    """Return each script, by the path under share/ where its shell looks."""
    return {
        f"bash-completion/completions/{tool.name}": _bash(tool),
        f"zsh/site-functions/_{tool.name}": _zsh(tool),
        f"fish/vendor_completions.d/{tool.name}.fish": _fish(tool),
    }


def _bash(tool: Tool) -> str:
    files = " ".join(option.name for option in tool.options if option.takes_file)
    values = " ".join(option.name for option in tool.options if option.value)
    names = " ".join(option.name for option in tool.options)
    may_be_file = "true" if tool.takes_files else "[[ $3 == *[\\<\\>] ]]"
    return f"""\
_{tool.package}() {{
    COMPREPLY=()
    if [[ " {files} " == *" $3 "* ]]; then
        compopt -o default
    elif [[ " {values} " == *" $3 "* ]]; then
        return
    elif [[ $2 == -* && " ${{COMP_WORDS[*]:0:COMP_CWORD}} " != *" -- "* ]]; then
        COMPREPLY=($(compgen -W "{names}" -- "$2"))
    elif {may_be_file}; then
        compopt -o default
    fi
}}
complete -F _{tool.package} {tool.name}
"""


def _zsh(tool: Tool) -> str:
    specs = []
    for option in tool.options:
        summary = re.sub(r"[][:\\]", r"\\\g<0>", option.summary)
        value = f":{option.value}:{'_files' if option.takes_file else ' '}" if option.value else ""
        specs.append(f"*{option.name}[{summary}]{value}")
    specs.append("*:file:_files" if tool.takes_files else "*:expression:()")
    return (
        f"#compdef {tool.name}\n" + " \\\n    ".join(["_arguments -S", *map(quote, specs)]) + "\n"
    )


def _fish(tool: Tool) -> str:
    lines = [] if tool.takes_files else ["--no-files"]
    for option in tool.options:
        name = f"-l {option.name[2:]}" if option.name.startswith("--") else f"-s {option.name[1]}"
        value = " -r -F" if option.takes_file else " -x" if option.value else ""
        lines.append(f"{name}{value} -d {quote(option.summary)}")
    return "".join(f"complete -c {tool.name} {line}\n" for line in lines)
