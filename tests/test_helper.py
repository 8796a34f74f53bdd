"""The forked helper: its result, its failures, and that it leaves nothing behind."""

import errno
import os
import signal

import pytest

from alcsat.base.helper import Helper
from alcsat.base.lifeline import CAN_TIE

pytestmark = [
    pytest.mark.skipif(not CAN_TIE, reason="only Linux has a helper"),
    pytest.mark.filterwarnings("ignore:.*use of fork"),
]


@pytest.fixture(autouse=True)
def _no_file_stays_open():
    before = set(os.listdir("/proc/self/fd"))
    yield
    assert len(os.listdir("/proc/self/fd")) <= len(before)


def test_the_task_runs_in_another_process_and_the_chores_in_this_one():
    helper, done = Helper(), []
    helper.chores.append(lambda: done.append(os.getpid()))
    with helper.working_on(lambda: (os.getpid(), "x" * 1_000_000)) as result:
        other, text = result()
    assert done == [os.getpid()] != [other] and len(text) == 1_000_000 and not helper.chores
    assert not os.path.exists(f"/proc/{other}")


@pytest.mark.parametrize(
    "task", [lambda: 1 / 0, object, lambda: signal.raise_signal(signal.SIGKILL)]
)
def test_a_failure_gives_none(task):
    with Helper().working_on(task) as result:
        assert result() is None


def test_so_does_a_refusal_to_fork(monkeypatch):
    def refuse():
        raise OSError(errno.EAGAIN, "no more processes")

    monkeypatch.setattr(os, "fork", refuse)
    with Helper().working_on(list) as result:
        assert result() is None


def test_an_interruption_ends_a_helper_that_would_never_finish():
    with pytest.raises(KeyboardInterrupt), Helper().working_on(signal.pause):
        raise KeyboardInterrupt


def test_one_core_is_never_free(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0})
    assert not Helper().is_free()
