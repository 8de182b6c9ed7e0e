"""Prints the titles, explanations and headings of some modules that a translation lacks."""
import re
import sys
from pathlib import Path

FUNCTIONS = r"\b(sin|cos|tan|cot|sec|csc|log|ln|pi|sqrt)\b"


def texts(source):
    for comment, title in re.findall(r'((?:^ *///.*\n)*) *rule \w+(?: "([^"]*)")?', source, re.M):
        yield title
        yield " ".join(line.strip()[3:].strip() for line in comment.splitlines())
    code = re.sub(r'//.*|^(import|symbol)[^;]*|method\("\w+"\)', "", source, flags=re.M)
    yield from re.findall(r'"([^"]*)"', code)


translation = re.sub(r'"\s+"', " ", Path(sys.argv[1]).read_text())
known = set(re.findall(r'"([^"]*)"\s+=', translation))
missing = {text for path in sys.argv[2:] for text in texts(Path(path).read_text())
           if text not in known
           and re.search("[A-Za-z]{2}", re.sub(r"{.*?}|" + FUNCTIONS, "", text))}
sys.exit("\n".join(sorted(missing)) or None)
