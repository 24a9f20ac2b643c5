"""Three-way merges within one long text, with their right results. A size is 100 KB of text."""

import random

from lists import Shape, document

NUMBERS_PER_SIZE, WORDS_PER_SIZE = 50_000, 14_000
# Theirs edits one number, or wraps one word, in this many.
NUMBERS_PER_EDIT, WORDS_PER_WRAP = 100, 20
# One number or word in this many is unique. Without such anchors, the diff of a long text is a single edit.
ANCHOR_DISTANCE = 501


def anchored(items: list[str]) -> list[str]:
    return [item if index % ANCHOR_DISTANCE else str(index) for index, item in enumerate(items)]


def numbers(size: int, ours: bool, theirs: bool) -> str:
    """A map of tiles, with so few kinds that any short run of them repeats. Ours changes the first tile, and theirs many."""
    tiles = anchored(random.Random(1).choices("0001", k=size * NUMBERS_PER_SIZE))
    if ours:
        tiles[0] = "42"
    if theirs:
        for index in range(NUMBERS_PER_EDIT, len(tiles), NUMBERS_PER_EDIT):
            tiles[index] = "77"
    return document("level", [f"  <tiles>{' '.join(tiles)}</tiles>\n"])


def wraps(size: int, ours: bool, theirs: bool) -> str:
    """One paragraph. Ours changes its first word, and theirs puts many words in bold."""
    chance = random.Random(1)
    vocabulary = ["".join(chance.choices("abcdefghijklmnopqrstuvwxyz", k=chance.randint(3, 9))) for _ in range(2000)]
    words = anchored(chance.choices(vocabulary, k=size * WORDS_PER_SIZE))
    if ours:
        words[0] = "Foreword"
    if theirs:
        for index in range(WORDS_PER_WRAP, len(words), WORDS_PER_WRAP):
            words[index] = f"<b>{words[index]}</b>"
    return document("story", [f"  <p>{' '.join(words)}.</p>\n"])


SHAPES: dict[str, Shape] = {"numbers": numbers, "wraps": wraps}
