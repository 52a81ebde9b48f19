"""Exchanges with a kernel that need more than one front end's cells, for kernel_protocol.ts.

Each function takes the kernel's manager and its client, and returns what it saw.
"""
import os
import select
import socket
import subprocess
import sys

from jupyter_client.session import Session

# This only keeps a hung kernel from hanging the test.
TIMEOUT = 120


def published(client, request):
    """The type and content of each message that a request causes, until the kernel is idle."""
    seen = []
    while ["status", {"execution_state": "idle"}] not in seen:
        message = client.get_iopub_msg(timeout=TIMEOUT)
        if message["parent_header"].get("msg_id") == request:
            seen.append([message["msg_type"], message["content"]])
    return seen


def send(_, client, channel, kind, content):
    request = client.session.msg(kind, content)
    getattr(client, f"{channel}_channel").send(request)
    return published(client, request["header"]["msg_id"])


def expressions(_, client, code, asked):
    request = client.execute(code, user_expressions=asked)
    outputs = [kind for kind, _ in published(client, request)]
    while (reply := client.get_shell_msg(timeout=TIMEOUT))["parent_header"]["msg_id"] != request:
        pass
    return {**reply["content"], "outputs": outputs}


def prompts(manager, first):
    """Two front ends prompt in turn. Gives the first prompt that each gets, and each cell's value."""
    second = manager.client(session=Session(key=manager.session.key))
    second.start_channels()
    second.wait_for_ready(timeout=TIMEOUT)
    seen = []
    for name, asker, other in [("first", first, second), ("second", second, first)]:
        request = asker.execute(f'prompt("{name}")', allow_stdin=True)
        seen.append(asker.get_stdin_msg(timeout=TIMEOUT)["content"]["prompt"].strip())
        other.input("not asked")
        # A round trip, so that the wrong answer is there before the right one.
        send(manager, other, "control", "kernel_info_request", {})
        asker.input(f"from {name}")
        seen += [c["data"]["text/plain"] for _, c in published(asker, request) if "data" in c]
    second.stop_channels()
    return seen


def ping(manager, _):
    """The name of the command with which each socket answers a PING."""
    answers = {}
    kinds = dict(shell="DEALER", control="DEALER", stdin="DEALER", iopub="SUB", hb="REQ")
    for channel, kind in kinds.items():
        address = manager.ip, getattr(manager, f"{channel}_port")
        with socket.create_connection(address, TIMEOUT) as line, line.makefile("rb") as heard:
            line.sendall((b"\xff" + bytes(8) + b"\x7f\x03\x01NULL").ljust(64, b"\0"))
            ready = b"\x05READY\x0bSocket-Type" + len(kind).to_bytes(4, "big") + kind.encode()
            for body in ready, b"\x04PING\0\0":
                line.sendall(bytes([4, len(body)]) + body)
            heard.read(64)
            heard.read(heard.read(2)[1])
            answers[channel] = heard.read(heard.read(2)[1])[1:].decode()
    return answers


SERVER = """
import sys
from jupyter_client.manager import KernelManager
manager = KernelManager(kernel_name=sys.argv[1])
if sys.argv[2] == "shell":
    manager.kernel_spec.argv[:0] = ["sh", "-c", '"$@"; exit', "sh"]
manager.start_kernel()
client = manager.client()
client.start_channels()
client.wait_for_ready()
client.execute('console.log("started"); while (Date.now() > 0);')
while client.get_iopub_msg()["msg_type"] != "stream":
    pass
print(manager.provisioner.pgid, flush=True)
sys.stdin.read()
"""


def orphan(manager, _, launcher):
    """Kills a Jupyter whose kernel is busy. Gives whether all that share its output then end."""
    command = [sys.executable, "-c", SERVER, manager.kernel_name, launcher]
    env = {**os.environ, "TMPDIR": os.getcwd()}
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=env) as server:
        group = int(server.stdout.readline())
        server.kill()
        # Its own child must notice even while nobody has waited for it.
        if launcher == "shell":
            server.wait()
        ended = bool(select.select([server.stdout], [], [], TIMEOUT)[0]) and not server.stdout.read1()
    if not ended:
        os.killpg(group, 9)
    return ended
