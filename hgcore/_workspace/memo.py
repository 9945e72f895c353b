"""A bounded memory of things that are slow to compute and can be computed again."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from hgcore._runtime import check_cancelled

Value = TypeVar("Value")

_POLL_SECONDS = 0.1


class Memo:
    """Keeps the `size` values used last. Threads that ask for the same key compute it once."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._values: OrderedDict[Hashable, Any] = OrderedDict()
        self._under_way: set[Hashable] = set()
        self._changed = threading.Condition()

    def peek(self, key: Hashable) -> Any:
        """The value, or None if it is not there."""
        with self._changed:
            if key in self._values:
                self._values.move_to_end(key)
            return self._values.get(key)

    def get(self, key: Hashable, compute: Callable[[], Value]) -> Value:
        with self._changed:
            while key in self._under_way:
                self._changed.wait(_POLL_SECONDS)
                check_cancelled()
            if key in self._values:
                return self.peek(key)
            self._under_way.add(key)
        try:
            value = compute()
            with self._changed:
                self._values[key] = value
                if len(self._values) > self._size:
                    self._values.popitem(last=False)
            return value
        finally:
            with self._changed:
                self._under_way.remove(key)
                self._changed.notify_all()
