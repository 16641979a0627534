"""Every small change to one line of a program, for testing the checker."""

import ast
from typing import NamedTuple

OPERATORS = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add],
    ast.Div: [ast.FloorDiv],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
}
TWINS = "i:j x:y m:n a:b o:e min:max match:mismatch gap_open:gap_extend row_x:row_y any:all"
NAMES = {a: b for twins in TWINS.split() for a, b in (twins.split(":"), twins.split(":")[::-1])}
NAMES |= {"gap": "mismatch", "sorted": "list", "reversed": "list"}


class Mutant(NamedTuple):
    source: str
    number: int  # of the line that was changed
    old: str
    new: str


def replacements(node, names):
    """Other code that a slip of the mind or the hand could put in this node's place."""
    if isinstance(node, ast.BinOp):
        for other in OPERATORS.get(type(node.op), ()):
            yield ast.BinOp(node.left, other(), node.right)
        if isinstance(node.op, ast.Add | ast.Sub):
            yield node.left
    elif isinstance(node, ast.BoolOp):
        yield ast.BoolOp(OPERATORS[type(node.op)][0](), node.values)
        yield from (node.values[0], node.values[-1])
    elif isinstance(node, ast.Compare):
        for k, op in enumerate(node.ops):
            for other in OPERATORS.get(type(op), ()):
                ops = [*node.ops[:k], other(), *node.ops[k + 1 :]]
                yield ast.Compare(node.left, ops, node.comparators)
    elif isinstance(node, ast.Constant) and type(node.value) is int:
        yield from (ast.Constant(node.value + by) for by in (1, -1))
    elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
        if NAMES.get(node.id) in names:
            yield ast.Name(NAMES[node.id])
    elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not):
        yield node.operand
    elif isinstance(node, ast.Subscript) and ast.unparse(node.slice) == "::-1":
        yield node.value
    elif isinstance(node, ast.AugAssign) and isinstance(node.op, ast.Add | ast.Sub):
        yield ast.AugAssign(node.target, OPERATORS[type(node.op)][0](), node.value)
    if ast.unparse(node) in ("float('-inf')", "-math.inf", "-np.inf", "-10 ** 9"):
        yield from (ast.Constant(0), ast.Constant(-999))
    elif isinstance(node, ast.Call) and ast.unparse(node.func) in ("min", "max"):
        for k in range(len(node.args)) if len(node.args) > 1 else ():
            rest = node.args[:k] + node.args[k + 1 :]
            yield ast.Call(node.func, rest, node.keywords) if rest[1:] else rest[0]
    elif is_removable(node):
        yield ast.Pass()


def is_removable(node):
    is_store = isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Subscript)
    is_call = isinstance(node, ast.Expr) and isinstance(node.value, ast.Call)
    return is_store or is_call or isinstance(node, ast.AugAssign | ast.Break)


def mutants(source):
    tree, lines = ast.parse(source), source.splitlines()
    names = {n.id for n in ast.walk(tree) if isinstance(n, ast.Name)} | {"min", "max", "list"}
    names |= {n.arg for n in ast.walk(tree) if isinstance(n, ast.arg)} | {"any", "all"}
    seen = {ast.dump(tree)}
    for node in ast.walk(tree):
        if not isinstance(node, ast.expr | ast.stmt) or node.lineno != node.end_lineno:
            continue
        old = lines[node.lineno - 1]
        for other in replacements(node, names):
            text = ast.unparse(other)
            is_plain = isinstance(other, ast.stmt | ast.Name | ast.Constant | ast.Subscript)
            text = text if is_plain or isinstance(other, ast.Call) else f"({text})"
            new = old[: node.col_offset] + text + old[node.end_col_offset :]
            changed = "\n".join([*lines[: node.lineno - 1], new, *lines[node.lineno :]]) + "\n"
            if (dump := ast.dump(ast.parse(changed))) not in seen:
                seen.add(dump)
                yield Mutant(changed, node.lineno, old.strip(), new.strip())
