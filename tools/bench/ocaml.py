"""A REC specification as an OCaml program: sorts are variants, and operations are functions."""
import re
from collections import defaultdict

Term = tuple[str, tuple["Term", ...]]


def parse(text: str) -> Term:
    levels: list[list[Term]] = [[]]
    for token in re.findall(r"\w+|[()]", text):
        if token == "(":
            levels.append([])
        elif token == ")":
            arguments = tuple(levels.pop())
            levels[-1].append((levels[-1].pop()[0], arguments))
        else:
            levels[-1].append((token, ()))
    return levels[0][0]


class Translator:
    """Names must be plain lower-case words. The program prints them as they are."""

    def __init__(self, spec: dict[str, list[str]]) -> None:
        self.spec = spec
        # The sorts of each symbol's arguments, and last that of its value.
        self.sorts = {name: sorts for name, *sorts in
                      (re.findall(r"\w+", line) for line in spec["CONS"] + spec["OPNS"])}
        self.constructors = [re.findall(r"\w+", line)[0] for line in spec["CONS"]]

    def apply(self, name: str, arguments: list[str]) -> str:
        if name in self.constructors:
            return name.title() + (f"({', '.join(arguments)})" if arguments else "")
        return f"{name}({', '.join(arguments)})" if name in self.sorts else name

    def pattern(self, term: Term) -> str:
        return self.apply(term[0], list(map(self.pattern, term[1])))

    def expression(self, text: str) -> str:
        """Repeated subterms are computed once."""
        named: dict[str, str] = {}

        def value(term: Term) -> str:
            code = self.apply(term[0], list(map(value, term[1])))
            return named.setdefault(code, f"t{len(named)}") if "(" in code else code

        head, arguments = parse(text)
        last = self.apply(head, list(map(value, arguments)))
        return "(" + "".join(f"let {own} = {code} in " for code, own in named.items()) + last + ")"

    def types(self) -> str:
        variants, printers = defaultdict(list), defaultdict(list)
        for name in self.constructors:
            *takes, sort = self.sorts[name]
            variants[sort].append(name.title() + (" of " + " * ".join(takes) if takes else ""))
            parts = '; put ","; '.join(f"put_{own} a{i}" for i, own in enumerate(takes))
            printers[sort].append(
                self.apply(name, [f"a{i}" for i in range(len(takes))]) + " -> put "
                + (f'"{name}("; {parts}; put ")"' if takes else f'"{name}"'))
        return ("type " + "\nand ".join(f"{s} = {' | '.join(v)}" for s, v in variants.items())
                + "\nlet out = Buffer.create 65536\nlet put = Buffer.add_string out\nlet rec "
                + "\nand ".join(f"put_{s} = function {' | '.join(p)}" for s, p in printers.items()))

    def functions(self) -> str:
        cases = {name: "" for name in self.sorts if name not in self.constructors}
        for line in self.spec["RULES"]:
            sides, *guards = re.split(r"\s(?:and-if|if)\s", line)
            left, right = sides.split("->")
            head, arguments = parse(left)
            tests = " && ".join(self.expression(a) + sign + self.expression(b)
                                for a, sign, b in (re.split("(<>|=)", own) for own in guards))
            cases[head] += (f"| ({', '.join(map(self.pattern, arguments))}) "
                            f"{'when ' + tests if tests else ''} -> {self.expression(right)}\n")
        heads = {name: ", ".join(f"a{i}" for i in range(len(self.sorts[name]) - 1))
                 for name in cases}
        return "let rec " + "\nand ".join(
            f"{name} ({heads[name]}) = match ({heads[name]}) with {own} | _ -> exit 1"
            for name, own in cases.items())

    def program(self) -> str:
        results = (f"let () = put_{self.sorts[parse(term)[0]][-1]} {self.expression(term)}"
                   for term in self.spec["EVAL"])
        return "\n".join((self.types(), self.functions(), *results,
                          "let () = Buffer.output_buffer stdout out\n"))
