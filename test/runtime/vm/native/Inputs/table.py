"""The last digits of products, but for the row of 4."""
print("symbol times/2, loop/2, beyond/1;\nruleset digits {\ncalc +;")
for a in range(10):
    for b in range(10):
        result = "beyond(d4)" if a == 4 else f"d{a * b % 10}"
        print(f"rule r{a}{b}: times(d{a}, d{b}) -> {result};")
print("rule done: loop(0, ?d) -> ?d;\nrule more: loop(?n, ?d) -> loop(?n - 1, times(?d, d3));\n}")
