"""Right programs as students write them. The tests make wrong ones by changing their text."""

import math
from collections import defaultdict

import numpy as np


def find_cycle(heads):
    for start in heads:
        path, word = [], start
        while word in heads and word not in path:
            path.append(word)
            word = heads[word]
        if word in heads:
            return path[path.index(word) :]
    return None


def edmonds(arcs, depth=0):
    heads = {}
    for (h, d), score in arcs.items():
        if d not in heads or score > arcs[heads[d], d]:
            heads[d] = h
    cycle = find_cycle(heads)
    if cycle is None:
        return heads
    node, smaller, origin = max(heads) + 1, {}, {}
    for (h, d), score in arcs.items():
        if d in cycle:
            score = score - arcs[heads[d], d]
        arc = (node if h in cycle else h, node if d in cycle else d)
        if arc[0] != arc[1] and score > smaller.get(arc, -math.inf):
            smaller[arc], origin[arc] = score, (h, d)
    for d, h in edmonds(smaller, depth + 1).items():
        heads[origin[h, d][1]] = origin[h, d][0]
    return heads


def mst_any_roots(scores, penalty=0):
    words = range(1, len(scores))
    arcs = {(h, d): scores[h][d] for h in words for d in words if h != d}
    heads = edmonds(arcs | {(0, d): scores[0][d] - penalty for d in words})
    return [heads[d] for d in words]


def mst(scores):
    return mst_any_roots(scores, np.abs(scores).sum() + 1)


def greedy_root(scores):
    scores[0, 1 + scores[0, 1:].argmax()] += 10_000
    return mst(scores)


def greedy(scores):
    nodes = range(len(scores))
    return [max((h for h in nodes if h != d), key=lambda h: scores[h][d]) for d in nodes[1:]]


def eisner(scores, one_root=True):
    def best(options):
        top = (-math.inf, [])
        for a, b, arcs in options:
            score = a[0] + b[0] + sum(scores[arc] for arc in arcs)
            if score > top[0]:
                top = (score, a[1] + b[1] + arcs)
        return top

    n = len(scores) - 1
    complete, incomplete = {(s, s): (0, []) for s in range(n + 1)}, {}
    for width in range(1, n + 1):
        for s in range(n + 1 - width):
            t = s + width
            splits = [0] if s == 0 and one_root else range(s, t)
            for arc in (s, t), (t, s):
                incomplete[arc] = best((complete[s, r], complete[t, r + 1], [arc]) for r in splits)
            complete[s, t] = best(
                (incomplete[s, r], complete[r, t], []) for r in range(s + 1, t + 1)
            )
            complete[t, s] = best((incomplete[t, r], complete[r, s], []) for r in range(s, t))
    heads = [0] * n
    for h, d in complete[0, n][1]:
        heads[d - 1] = h
    return heads


def cky(rules, words, combine=max):
    n, chart = len(words), defaultdict(float)
    for i, word in enumerate(words):
        for left, right, p in rules:
            if right == (word,):
                chart[i, i + 1, left] = p
    for width in range(2, n + 1):
        for i in range(n - width + 1):
            j = i + width
            for k in range(i + 1, j):
                for left, right, p in rules:
                    if len(right) == 2:
                        new = p * chart[i, k, right[0]] * chart[k, j, right[1]]
                        chart[i, j, left] = combine([chart[i, j, left], new])
    return chart[0, n, "S"]


def inside(rules, words):
    return cky(rules, words, sum)


def arc_standard(heads):
    head, stack, buffer, moves = [None, *heads], [0], list(range(1, len(heads) + 1)), []
    while buffer or len(stack) > 1:
        waiting = any(head[word] == stack[-1] for word in buffer)
        if len(stack) > 2 and head[stack[-2]] == stack[-1]:
            moves.append("LEFT-ARC")
            stack.pop(-2)
        elif len(stack) > 1 and head[stack[-1]] == stack[-2] and not waiting:
            moves.append("RIGHT-ARC")
            stack.pop()
        else:
            moves.append("SHIFT")
            stack.append(buffer.pop(0))
    return moves


def arc_eager(heads):
    head, stack, front, moves = [None, *heads], [0], 1, []
    while front < len(head):
        top = stack[-1]
        if head[top] == front:
            moves.append("la")
            stack.pop()
        elif top and head[top] < top and top not in head[front:]:
            moves.append("re")
            stack.pop()
        else:
            moves.append("ra" if head[front] == top else "sh")
            stack.append(front)
            front += 1
    return moves
