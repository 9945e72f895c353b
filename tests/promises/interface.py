"""The public interface as plain data. `python -m tests.promises.interface` prints it as JSON."""

import dataclasses
import inspect
import json
import typing
from functools import cached_property

import click

import hgcore
from hgcore._cli.main import hgcore as command_group


def describe():
    classes = _reachable_classes()
    return {
        "names": sorted(hgcore.__all__),
        "signatures": {name: _parameters(value) for name, value in _callables(classes)},
        "attributes": {cls.__name__: _attributes(cls) for cls in classes},
        "choices": dict(_choices(classes)),
        "commands": {name: _flags(command) for name, command in command_group.commands.items()},
    }


def _reachable_classes():
    """The public classes, and the records that their fields hold."""
    waiting = [getattr(hgcore, name) for name in hgcore.__all__]
    found = {}
    while waiting:
        value = waiting.pop()
        waiting += typing.get_args(value)
        is_ours = inspect.isclass(value) and value.__module__.startswith("hgcore.")
        if is_ours and value.__name__ not in found and not value.__name__.startswith("_"):
            found[value.__name__] = value
            waiting += _public_hints(value).values()
    return [found[name] for name in sorted(found)]


def _public_hints(cls):
    return {k: v for k, v in typing.get_type_hints(cls).items() if not k.startswith("_")}


def _callables(classes):
    for name in sorted(hgcore.__all__):
        value = getattr(hgcore, name)
        if inspect.isfunction(value) or dataclasses.is_dataclass(value):
            yield name, value
    for cls in classes:
        for name, value in vars(cls).items():
            if inspect.isfunction(value) and not name.startswith("_"):
                yield f"{cls.__name__}.{name}", value


def _parameters(function):
    described = {}
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        if not parameter.name.startswith("_"):
            described[parameter.name] = {
                "position": None if parameter.kind is parameter.KEYWORD_ONLY else position,
                "default": None
                if parameter.default is parameter.empty
                else repr(parameter.default),
            }
    return described


def _attributes(cls):
    computed = [n for n, v in vars(cls).items() if isinstance(v, property | cached_property)]
    return sorted(name for name in {*_public_hints(cls), *computed} if not name.startswith("_"))


def _choices(classes):
    for cls in classes:
        for name, hint in _public_hints(cls).items():
            for option in (hint, *typing.get_args(hint)):
                if typing.get_origin(option) is typing.Literal:
                    yield f"{cls.__name__}.{name}", list(typing.get_args(option))


def _flags(command):
    arguments = [p for p in command.params if isinstance(p, click.Argument)]
    return {
        "arguments": len([p for p in arguments if p.required]),
        "flags": {
            flag: {
                "takes_value": not option.is_flag,
                "required": option.required,
                "choices": list(getattr(option.type, "choices", ())),
            }
            for option in command.params
            if isinstance(option, click.Option)
            for flag in option.opts
        },
    }


if __name__ == "__main__":
    print(json.dumps(describe(), separators=(",", ":")))
