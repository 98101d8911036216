"""Builds expressions through algebraic laws that keep the language and shorten the text.

`concat`, `union` and `star` take simplified operands, and apply laws such as xy|xz = x(y|z) and
(x*|y)* = (x|y)* where the operands meet. Each law stands beside the code that applies it. The laws
look only at the shape of the trees, so the result is short but not always the shortest.

Every result is in a normal form. No CONCAT stands directly under a CONCAT. The terms of a UNION are
sorted, and none of them is a UNION or an OPTION. There is no PLUS.

A union compares each new term with each old one, so it is at least quadratic in its terms, and
factoring goes on into their parts. Every result is remembered, so a repeated call is one look-up.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import attrgetter

from automata_fmt.regex.tree import CONCAT, OPTION, STAR, UNION, Forest, Node

# Factoring calls itself on the remainders. Beyond this depth it leaves them as they are.
MAX_DEPTH = 60
_ORDER = attrgetter("order")
_FIRST, _LAST = 0, -1  # the two ends of a concatenation, as indices of its factors
_ENDS = _FIRST, _LAST

Factors = tuple[Node, ...]


def factors(node: Node) -> Factors:
    """The parts whose concatenation is `node`. ε has none."""
    if node.kind == CONCAT:
        return node.children
    return (node,) if node.size else ()


def terms(node: Node) -> tuple[Node, ...]:
    """The alternatives whose union is `node`, leaving out ε."""
    if node.kind == OPTION:
        node = node.children[0]
    if node.kind == UNION:
        return node.children
    return (node,) if node.size else ()


class Simplifier:
    """Makes simplified expressions in a forest of its own. No operand may be ∅.

    `work` counts what the laws have done, in units of about a microsecond. With `joins_letters`, a
    union of letters becomes one class, which counts as one letter.
    """

    def __init__(self, joins_letters: bool = False) -> None:
        self.joins_letters = joins_letters
        self.forest = Forest()
        self.epsilon = self.forest.epsilon
        self.work = 0
        self._depth = 0
        self._concats: dict[tuple[Node, Node], Node] = {}
        self._unions: dict[tuple[Node, Node], Node] = {}
        self._stars: dict[Node, Node] = {}

    def choice(self, alternatives: Iterable[Node], or_empty: bool = False) -> Node:
        """The union of distinct terms, and of ε with `or_empty`. No law is applied."""
        kept = tuple(sorted(alternatives, key=_ORDER))
        if not kept:
            return self.epsilon
        whole = self.forest.node(UNION, kept) if len(kept) > 1 else kept[0]
        return self.forest.node(OPTION, (whole,)) if or_empty and not whole.nullable else whole

    def _sequence(self, parts: tuple[Node, ...]) -> Node:
        if len(parts) > 1:
            self.work += 2 + len(parts) // 8
            return self.forest.node(CONCAT, parts)
        return parts[0] if parts else self.epsilon

    # Concatenation

    def concat(self, left: Node, right: Node) -> Node:
        """A simplified expression for `left` followed by `right`."""
        if not left.size or not right.size:
            return left if left.size else right
        found = self._concats.get((left, right))
        if found is None:
            found = self._concats[left, right] = self._join(factors(left), factors(right))
        self.work += 1
        return found

    def _join(self, left: tuple[Node, ...], right: tuple[Node, ...]) -> Node:
        while left and right and self._depth < MAX_DEPTH:
            merged = self._merge_at_joint(left, right)
            if merged is None:
                break
            left, right = merged
        return self._sequence(left + right)

    def _merge_at_joint(self, left: Factors, right: Factors) -> tuple[Factors, Factors] | None:
        """Applies one law where the two sides meet, and gives the new sides, or None if none fits.

        Each law saves letters, so repeated merging comes to an end.
        """
        last, first = left[-1], right[0]
        if last.size == 2 * first.size or first.size == 2 * last.size:
            for loop, option in (last, first), (first, last):
                if _is_star_of_pairs(loop, option):  # (xx)* x? = x? (xx)* = x*
                    return left[:-1], (self.star(option), *right[1:])
        if last.kind == STAR and (merged := self._merge_after_star(left, right)):
            return merged
        if first.kind == STAR:
            return self._merge_before_star(left, right)
        return None

    def _merge_after_star(self, left: Factors, right: Factors) -> tuple[Factors, Factors] | None:
        loop, following = left[-1], right[0]
        # x* x? = x*
        if following.nullable and _within(following, loop):
            return left, right[1:]
        # x*(yx*)* = (x|y)*
        if following.kind == STAR and (rest := self._without_edge(following, loop, _LAST)):
            return left[:-1], (self._star_of_both(loop, rest), *right[1:])
        return None

    def _merge_before_star(self, left: Factors, right: Factors) -> tuple[Factors, Factors] | None:
        before, loop = left[-1], right[0]
        # x? x* = x*
        if before.nullable and _within(before, loop):
            return left[:-1], right
        # (x*y)*x* = (x|y)*
        if before.kind == STAR and (rest := self._without_edge(before, loop, _FIRST)):
            return left[:-1], (self._star_of_both(loop, rest), *right[1:])
        # x*y(x*y)* = (x|y)*y
        body = factors(loop.children[0])
        if len(body) > 1 and left[-len(body) :] == body and body[0].kind == STAR:
            both = self._star_of_both(body[0], self._sequence(body[1:]))
            return left[: -len(body)], (both, *body[1:], *right[1:])
        return None

    def _without_edge(self, loop: Node, edge: Node, end: int) -> Node | None:
        """Gives y if `loop` is (y edge)* and `end` is _LAST, or (edge y)* and it is _FIRST."""
        parts = factors(loop.children[0])
        if len(parts) < 2 or parts[end] is not edge:
            return None
        return self._sequence(_without_end(parts, end))

    def _star_of_both(self, loop: Node, other: Node) -> Node:
        """Gives (x|y)*, where `loop` is x* and `other` is y."""
        return self.star(self.union(loop.children[0], other))

    # Union

    def union(self, left: Node, right: Node) -> Node:
        """A simplified expression for `left` | `right`."""
        if left is right:
            return left
        found = self._unions.get((left, right))
        if found is None:
            self._depth += 1
            found = self._unions[left, right] = self._unite(left, right)
            self._depth -= 1
        self.work += 1
        return found

    def _unite(self, left: Node, right: Node) -> Node:
        kept = list(terms(left))
        or_empty = left.nullable or right.nullable
        if self._depth >= MAX_DEPTH:
            return self.choice(dict.fromkeys([*kept, *terms(right)]), or_empty)
        pending = list(terms(right))
        while pending:
            pending += self._insert(pending.pop(), kept)
            if not pending and len(kept) > 2:
                pending += self._merge_whole_union(kept)
        if or_empty:
            kept = list(dict.fromkeys(map(self._with_empty_word, kept)))
        return self.choice(kept, or_empty)

    def _insert(self, term: Node, kept: list[Node]) -> Sequence[Node]:
        """Adds `term` to the terms `kept`, and gives any terms that have to be inserted next.

        A term that another one includes is dropped. Otherwise the term that has most letters in
        common with `term` at its ends is taken out, and the two are factored.
        """
        self.work += 3 + 2 * len(kept)
        parts = factors(term)
        best, best_saving, best_cut = term, 0, (0, 0)
        for other in kept:
            if other is term or (other.kind == STAR and _within(term, other)):
                return ()
            if term.kind == STAR and _within(other, term):
                kept.remove(other)
                return (term,)
            if self.joins_letters and term.symbols and other.symbols:
                kept.remove(other)
                return (self.forest.symbol(term.symbols + other.symbols),)
            other_parts = other.children if other.kind == CONCAT else (other,)
            if parts[0] is other_parts[0] or parts[-1] is other_parts[-1]:
                saving, cut = _common_ends(parts, other_parts)
                if saving > best_saving:
                    best, best_saving, best_cut = other, saving, cut
        if not best_saving:
            return self._insert_unfactored(term, kept)
        kept.remove(best)
        return terms(self._factored(factors(best), parts, *best_cut))

    def _insert_unfactored(self, term: Node, kept: list[Node]) -> Sequence[Node]:
        """No kept term begins or ends as `term` does, but an alternative inside one still may."""
        for other in kept:
            if pieces := self._draw_out(other, term) or self._draw_out(term, other):
                kept.remove(other)
                return pieces
        kept.append(term)
        return ()

    def _factored(self, first: Factors, second: Factors, head: int, tail: int) -> Node:
        """pxs | pys = p(x|y)s, where p has `head` factors and s has `tail` factors."""
        prefix, suffix = second[:head], second[len(second) - tail :]
        x = self._sequence(first[head : len(first) - tail])
        y = self._sequence(second[head : len(second) - tail])
        front = self._join(prefix, factors(self.union(x, y)))
        return self._join(factors(front), suffix)

    def _draw_out(self, term: Node, other: Node) -> Sequence[Node]:
        """p(x|ys) | zs = px | (py|z)s, and its mirror image, where s is longer than p.

        Gives the new terms, or none if `term` and `other` do not have that form.
        """
        if term.kind != CONCAT:
            return ()
        for end in _ENDS:
            edge = term.children[end]
            if edge.kind not in (UNION, OPTION):
                continue
            rest, choices = _without_end(term.children, end), terms(edge)
            for choice in choices:
                if factors(choice)[end] is not factors(other)[end]:
                    continue
                drawn = rest + factors(choice) if end == _LAST else factors(choice) + rest
                saving, _ = _common_ends(drawn, factors(other))
                if saving > term.size - edge.size:
                    remaining = [each for each in choices if each is not choice]
                    smaller_edge = self.choice(remaining, edge.kind == OPTION)
                    stays = self._attach(self._sequence(rest), smaller_edge, end)
                    return terms(stays) + terms(self.union(self._sequence(drawn), other))
        return ()

    def _attach(self, rest: Node, edge: Node, end: int) -> Node:
        """Puts `edge` at that end of `rest`."""
        return self.concat(rest, edge) if end == _LAST else self.concat(edge, rest)

    def _merge_whole_union(self, kept: list[Node]) -> Sequence[Node]:
        """x | y | (x|y)z = (x|y)z?, and its mirror image."""
        for term in kept:
            if term.kind == CONCAT:
                for end in _ENDS:
                    edge = term.children[end]
                    if edge.kind == UNION and all(part in kept for part in edge.children):
                        kept[:] = [k for k in kept if k is not term and k not in edge.children]
                        rest = self._sequence(_without_end(term.children, end))
                        rest = self.union(rest, self.epsilon)
                        return terms(self._attach(rest, edge, end))
        return ()

    def _with_empty_word(self, term: Node) -> Node:
        """ε | x(yx)*y = (xy)*, where x or y may be empty. Any other term stays as it is."""
        parts = factors(term)
        for place, part in enumerate(parts):
            if part.kind == STAR and 2 * part.size == term.size:
                before, after = parts[:place], parts[place + 1 :]
                if factors(part.children[0]) == after + before:
                    return self.star(self._join(before, after))
        # ε | (x|y)*y = (x*y)*
        if parts[0].kind == STAR and not term.nullable:
            looped, rest = terms(parts[0].children[0]), terms(self._sequence(parts[1:]))
            others = [other for other in looped if other not in rest]
            if others and len(others) + len(rest) == len(looped):
                return self.star(self.concat(self.star(self.choice(others)), self.choice(rest)))
        return term

    # Star

    def star(self, body: Node) -> Node:
        """A simplified expression for `body`*."""
        found = self._stars.get(body)
        if found is None:
            found = self._stars[body] = self._loop(body)
        self.work += 1
        return found

    def _loop(self, body: Node) -> Node:
        """Under a star, inner stars and options add nothing: (x*|y?z*)* = (x|y|z)*."""
        pending, plain = list(terms(body)), []
        for term in pending:
            if term.nullable:
                pending += (inner for child in term.children for inner in terms(child))
            else:
                plain.append(term)
        self.work += 3 + len(pending)
        plain = [self._without_idle_ends(term, plain) for term in plain]
        if not plain:
            return self.epsilon
        if tuple(plain) != terms(body):
            body = plain[0]
            for term in plain[1:]:
                body = self.union(body, term)
        return self.forest.node(STAR, (self.choice(terms(body)),))

    def _without_idle_ends(self, term: Node, siblings: list[Node]) -> Node:
        """(x | x*y)* = (x|y)* and (xx*)* = x*, and their mirror images."""
        if term.kind != CONCAT:
            return term
        for end in _ENDS:
            edge = term.children[end]
            if edge.kind in (STAR, OPTION):
                rest = self._sequence(_without_end(term.children, end))
                repeated = terms(edge.children[0])
                if repeated == terms(rest) or all(part in siblings for part in repeated):
                    return rest
        return term


def _without_end(parts: tuple[Node, ...], end: int) -> tuple[Node, ...]:
    return parts[:-1] if end == _LAST else parts[1:]


def _is_star_of_pairs(loop: Node, option: Node) -> bool:
    """Whether `loop` is (xx)* and `option` is x?, for the same x."""
    return (
        loop.kind == STAR
        and option.kind == OPTION
        and factors(loop.children[0]) == factors(option.children[0]) * 2
    )


def _within(node: Node, loop: Node) -> bool:
    """A quick test that is true only if the star `loop` holds every word of `node`."""
    if node.size > loop.size:
        return False
    looped = terms(loop.children[0])
    inner = node.children[0] if node.kind == STAR else node
    letters = {symbol for term in looped for symbol in term.symbols}
    return all(
        term in looped or (term.symbols and letters.issuperset(term.symbols))
        for term in terms(inner)
    )


def _common_ends(first: tuple[Node, ...], second: tuple[Node, ...]) -> tuple[int, tuple[int, int]]:
    """The letters in the common prefix and suffix, and how many factors each of the two has."""
    shorter = min(len(first), len(second))
    letters = head = tail = 0
    while head < shorter and first[head] is second[head]:
        letters += first[head].size
        head += 1
    while head + tail < shorter and first[-1 - tail] is second[-1 - tail]:
        letters += first[-1 - tail].size
        tail += 1
    return letters, (head, tail)
