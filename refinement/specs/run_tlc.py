#!/usr/bin/env python3
"""Regenerate expected.tsv by running TLC on the TLA+ twins of the Java specs.

    TLC=/path/to/launcher python3 run_tlc.py [-j JOBS] [-o FILE] [MODULE ...]

The launcher must pass its arguments on to tlc2.TLC. Naming modules runs only
those and prints to standard output unless -o is given.

parameters: for the channel and buffers, Msg = 1..M and Input is the first L
    items of 1, 2, ..., M, 1, 2, ...
check: "invariant I", "inductive I" (start from every state satisfying I, or
    with "from S" from those satisfying S), "nodeadlock" (every reachable state
    has a Next step), or "S => P" (formula S implies formula P), followed by
    "under C" if C is a state constraint. States outside C are not counted.
distinct_states, depth: of the complete search, with initial states at depth 1.
    Given only for PASS, as the figures at a failure depend on search order.
counterexample_states: the shortest trace, for safety failures only.
"""
import argparse
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

HERE = Path(__file__).resolve().parent
TWINS = HERE / "src/main/java/io/bchan/specs"
TABLE = HERE / "src/test/resources/expected.tsv"
COLUMNS = "module parameters check verdict distinct_states depth counterexample_states".split()
TIMEOUT_SECONDS = 600


def inv(names):
    return ["invariant " + name for name in names.split()]


def imp(spec, names, under=""):
    return [f"{spec} => {name}" + (under and " under " + under) for name in names.split()]


def each(checks):
    return [[check] for check in checks]


def ind(names):
    return each("inductive " + name for name in names.split())


def grid(names, *points):
    return [" ".join(f"{n}={v}" for n, v in zip(names.split(), point)) for point in points]


def chan(*points):
    return grid("N M L", *points)


def buf(*points):
    return grid("N K M L", *points)


def bakery(*points):
    return grid("N MaxNum", *points)


def onebit(*points):
    return grid("N AnyOther", *points)


def broadcast(*points):
    return grid("Senders Clearers Subs Chain N L", *points)


def lane(*points):
    return grid("N H Largest L Crashes", *points)


def file_bakery(*points):
    return grid("N MaxNum MaxTenure Disk", *points)


T, F = "TRUE", "FALSE"
DEADLOCK = ["nodeadlock"]
BUFS = buf((1, 2, 2, 3), (2, 2, 2, 5), (3, 2, 2, 8), (4, 2, 3, 10))
BUFS_K3 = buf((2, 3, 2, 8))
BAKERY_LIVENESS = [
    *each(imp("FairSpec", "DeadlockFree StarvationFree")),
    imp("FairSpec", "DeadlockFree StarvationFree", "BelowMax"),
    imp("Spec", "FCFS"),
]
BROADCAST_SAFETY = imp("Spec", "RefinesBChan Truthful StartsInTime GetsEveryMessage StagesInOrder")
LANE_SAFETY = imp("Spec", "RefinesBChan InOrder NeverOnlyPadding RoomWhenEmpty")
FILE_BAKERY_SAFETY = imp("Spec", "MutualExclusion FCFS Truthful")

# (module, parameter points, groups). The checks of a group share one TLC run;
# if that run fails, each is run again alone.
PLAN = [
    ("BChan", chan((1, 2, 3), (2, 2, 5), (3, 2, 8), (4, 3, 10), (50, 3, 300)),
     [inv("TypeOK CorrectReceipt Inv")]),
    ("BChan", chan((1, 2, 3), (2, 2, 5), (3, 2, 8), (4, 3, 10)),
     [imp("FairSpec", "Liveness"), imp("Spec", "Liveness"), DEADLOCK]),

    ("BBuf", BUFS + BUFS_K3 + buf((3, 4, 2, 14), (8, 2, 3, 20), (12, 2, 3, 26)),
     [inv("TypeOK Inv CorrectReceipt") + imp("Spec", "RefinesBChan")]),
    ("BBuf", BUFS + BUFS_K3,
     [imp("FairSpec", "RefinesFairBChan"), imp("Spec", "RefinesFairBChan"),
      imp("ProducerFairSpec", "RefinesFairBChan"), ["inductive Inv from InvStates"]]),
    ("BBuf", buf((1, 1, 2, 3), (2, 1, 2, 5), (2, 1, 3, 5), (3, 1, 2, 8)),
     [inv("TypeOK Inv"), inv("CorrectReceipt"), imp("Spec", "RefinesBChan")]),

    ("FGBBuf", BUFS + BUFS_K3 + buf((8, 2, 3, 20), (10, 2, 3, 22)),
     [inv("TypeOK BufMutex CorrectReceipt") + imp("Spec", "RefinesBBuf RefinesBChan")]),
    ("FGBBuf", BUFS,
     [imp("Spec", "RefinesBChanPlain"), imp("FairSpec", "RefinesFairBBuf RefinesFairBChan"),
      imp("P1FairSpec", "RefinesFairBBuf"), imp("NoP3FairSpec", "RefinesFairBBuf")]),

    ("SplitBBuf", BUFS + buf((8, 2, 3, 20)),
     [inv("TypeOK BufMutex CorrectReceipt") + imp("Spec", "RefinesFGBBuf")]),
    ("SplitBBuf", BUFS,
     [imp("FairSpec", "RefinesFairFGBBuf"), imp("NoP2bFairSpec", "RefinesFairFGBBuf")]),
    ("SplitBBufHistory", BUFS + buf((8, 2, 3, 20)), [inv("TypeOK") + imp("Spec", "RefinesFGBBuf")]),
    ("SplitBBufHistory", BUFS,
     [imp("FairSpec", "RefinesFairFGBBuf"), imp("NoP2bFairSpec", "RefinesFairFGBBuf"),
      imp("Spec", "RefinesFGBBufNoHistory")]),

    ("NProcBBuf", BUFS + BUFS_K3 + buf((8, 2, 3, 20)),
     [inv("TypeOK PcInv CorrectReceipt") + imp("Spec", "RefinesBBuf")]),
    ("NProcBBuf", BUFS, [imp("FairSpec", "RefinesFairBBuf")]),
    ("BBufAsNProc", BUFS + BUFS_K3 + buf((8, 2, 3, 20)), [imp("Spec", "RefinesNProcBBuf")]),
    ("BBufAsNProc", BUFS, [imp("FairSpec", "RefinesFairNProcBBuf")]),

    ("OneBitProtocol", ["-"],
     [inv("TypeOK MutualExclusion Inv") + DEADLOCK, *ind("TypeOK Guess1 Guess2 Inv"),
      imp("FairSpec", "DeadlockFree")]),
    ("OneBit2ProcsFirst", ["-"],
     [inv("TypeOK MutualExclusion Inv") + DEADLOCK + imp("Spec", "RefinesProtocol"), *ind("Inv"),
      imp("FairAllSpec", "DeadlockFree"), imp("FairSpec", "DeadlockFree")]),
    ("OneBit2Procs", ["-"],
     [inv("TypeOK MutualExclusion ProtocolInv Inv LInv") + DEADLOCK + imp("Spec", "RefinesProtocol"),
      imp("Spec", "RefinesProtocolAsPrinted"), *ind("ProtocolInv Inv LInv"),
      imp("Spec", "DeadlockFree"), imp("FairAllSpec", "DeadlockFree AwaitSpec"),
      imp("AwaitSpec", "FairAllSpec"), imp("FairSpec", "DeadlockFree ZeroNeverStarves"),
      imp("StopInCSSpec", "DeadlockFree"), imp("FairSpec", "StarvationFree")]),

    ("OneBitNProcs", onebit((1, T), (2, F), (2, T), (3, F), (3, T)),
     [inv("TypeOK MutualExclusion PastInv Inv LInv") + DEADLOCK,
      *each(imp("FairSpec", "DeadlockFree StarvationFree"))]),
    ("OneBitNProcs", onebit((2, T)), ind("PastInv Inv LInv")),

    ("BigStepBakery", bakery((2, 2), (2, 4), (3, 3), (3, 5), (4, 6), (4, 8)),
     [inv("TypeOK MutualExclusion Inv") + DEADLOCK]),
    ("BigStepBakery", bakery((2, 2), (2, 4), (3, 3), (3, 5)), BAKERY_LIVENESS),
    ("BigStepBakery", bakery((2, 2), (2, 4), (3, 2)), ind("Inv")),

    ("FlaglessBakery",
     grid("N MaxNum PlusOne", *[(n, m, b) for b in (F, T) for n, m in ((2, 1), (2, 2), (2, 4), (3, 3))]),
     [inv("TypeOK"), inv("MutualExclusion")]),

    ("AtomicBakery", bakery((2, 2), (2, 3), (2, 6), (3, 2), (3, 3)),
     [inv("TypeOK MutualExclusion Inv") + imp("Spec", "RefinesBakery")]),
    ("AtomicBakery", bakery((3, 4)), [inv("TypeOK MutualExclusion")]),
    ("AtomicBakery", bakery((2, 2), (2, 3), (2, 6)), BAKERY_LIVENESS + [DEADLOCK]),
    ("AtomicBakery", bakery((2, 2)), ind("Inv")),

    ("Bakery", bakery((2, 2), (2, 3), (2, 6), (3, 1), (3, 2)),
     [inv("TypeOK MutualExclusion Inv") + DEADLOCK]),
    ("Bakery", bakery((2, 2), (2, 3), (2, 4)),
     BAKERY_LIVENESS + [imp("ProcFairSpec", "DeadlockFree", "BelowMax")]),
    ("Bakery", bakery((2, 1), (2, 2)), ind("Inv")),

    ("TwoProcBakery", ["-"],
     [inv("TypeOK MutualExclusion") + imp("FairSpec", "FCFS DeadlockFree StarvationFree")]),

    ("LockFree", grid("Senders Receivers N L Stride", (1, 1, 2, 3, 2), (2, 1, 1, 1, 1), (1, 2, 1, 2, 1)),
     [inv("Hints") + imp("Spec", "RefinesBChan Truthful StaysClosed"), imp("LookingSpec", "RefinesBChan")]),
    ("LockFree", grid("Senders Receivers N L Stride", (1, 1, 1, 2, 1)),
     [imp("FairSpec", "RefinesFairBChan"), imp("OneSenderSpec", "SenderEnds"),
      imp("OneReceiverSpec", "ReceiverEnds")]),
    ("LockFreeLine", grid("Waiters Ringers L", (1, 2, 1), (2, 1, 1)),
     [inv("NobodyIsForgotten") + imp("FairSpec", "NoLostWakeUp")]),
    ("LockFreeRemoval",
     grid("Senders Receivers Removers N L", (1, 1, 1, 1, 2), (1, 1, 1, 2, 3), (1, 1, 2, 1, 2), (2, 1, 1, 1, 2)),
     [imp("Spec", "RefinesBChanRemove Bounded Counted OneWinner Truthful")]),
    ("LockFreeRemoval", grid("Senders Receivers Removers N L", (1, 1, 1, 1, 2)),
     [imp("OneSenderSpec", "SenderEnds"), imp("OneReceiverSpec", "ReceiverEnds"),
      imp("OneRemoverSpec", "RemoverEnds")]),
    ("LockFreeRemoval", grid("Senders Receivers Removers N L", (1, 1, 0, 2, 3), (1, 1, 1, 1, 2)),
     [imp("Spec", "RefinesBChan")]),
    ("LockFreeUnlink", grid("Receivers Held L", (1, 1, 2), (1, 2, 4), (2, 3, 3)),
     [imp("Spec", "Reachable BackLeadsOn Counted")]),
    ("LockFreeUnlink", grid("Receivers Held L", (1, 1, 3)),
     [imp("OneSenderSpec", "SenderEnds"), imp("OneUnlinkerSpec", "UnlinkerEnds"),
      imp("OneReceiverSpec", "ReceiverEnds")]),
    ("BChanRemove", grid("N L", (1, 2), (3, 5)),
     [inv("Inv"), imp("NoRemoveSpec", "RefinesBChan"), imp("Spec", "RefinesBChan")]),
    ("Select", grid("Selects Plain L", (1, 0, 1), (1, 1, 1)),
     [inv("AtMostOne NothingRegistered NobodyIsForgotten") + imp("FairSpec", "NoLostWakeUp")]),

    ("LossyBChan", grid("N L Oldest", (2, 2, T), (1, 3, T), (1, 3, F), (3, 6, T), (3, 6, F)),
     [inv("Inv") + imp("Spec", "DropsOnlyWhenFull"), imp("Spec", "RefinesBChan")]),
    ("Dropping",
     grid("Senders N L Oldest", *[(*size, b) for b in (T, F) for size in ((2, 1, 3), (2, 2, 4), (3, 2, 5))]),
     [inv("Inv ReportedOnce") + imp("Spec", "RefinesLossyBChan DropsOnlyWhenFull"),
      imp("FairSpec", "EveryDropIsReported")]),
    ("Dropping", grid("Senders N L Oldest", (1, 1, 3, T), (1, 2, 3, T), (2, 2, 4, T)),
     [imp("Spec", "EveryDropIsReported"), *each(imp("OfferPollSpec", "RefinesLossyBChan DropsOnlyWhenFull"))]),
    ("LockFreeDrop", grid("Senders N L", (2, 1, 4), (2, 2, 5), (3, 2, 4)),
     [inv("NoSendIsLate") + imp("Spec", "RefinesLossyBChan"), imp("PollSpec", "RefinesLossyBChan")]),

    ("Broadcast",
     broadcast((1, 1, 1, T, 1, 1), (1, 0, 2, T, 1, 1), (2, 0, 1, T, 1, 3), (1, 0, 2, T, 2, 3),
               (1, 0, 2, F, 1, 2), (1, 1, 2, T, 1, 2)),
     [BROADCAST_SAFETY, imp("FairSpec", "Delivers")]),
    ("Broadcast", broadcast((1, 0, 3, T, 1, 2), (2, 1, 1, T, 1, 3), (1, 1, 2, T, 2, 3), (2, 0, 2, T, 2, 3)),
     [BROADCAST_SAFETY]),
    ("Broadcast", broadcast((1, 1, 2, T, 1, 2)),
     each(imp("EarlyStartSpec", "RefinesBChan GetsEveryMessage")
          + imp("UncappedSpec", "RefinesBChan GetsEveryMessage") + imp("StaleHelpSpec", "StartsInTime")
          + imp("CountsClosedSpec", "Truthful") + imp("NoFinishedSpec", "StagesInOrder"))),
    ("Broadcast", broadcast((1, 0, 3, T, 1, 1)), [imp("DirectOnlySpec", "StagesInOrder")]),
    ("Broadcast", broadcast((1, 0, 2, T, 1, 1)), [imp("LateFinishSpec", "Delivers")]),

    ("Lane", lane((2, 1, 1, 3, T), (4, 1, 2, 3, T), (5, 2, 3, 3, T), (6, 2, 3, 3, T)),
     [LANE_SAFETY, imp("FairSpec", "Delivers")]),
    ("Lane", lane((6, 2, 3, 5, T)), [LANE_SAFETY]),
    ("Lane", lane((2, 1, 1, 3, T), (4, 1, 2, 3, T)),
     [imp("ReceiverFairSpec", "RefinesFairBChan"), imp("Spec", "NoRepeats")]),
    ("Lane", lane((4, 1, 2, 3, F)),
     [imp("Spec", "NoRepeats"),
      *each(imp("EarlyPSpec", "RefinesBChan InOrder") + imp("EarlyCSpec", "RefinesBChan InOrder")
            + imp("OverreachSpec", "RefinesBChan InOrder") + imp("LonePaddingSpec", "NeverOnlyPadding")
            + imp("HoardingSpec", "Delivers") + imp("Spec", "RefinesFairBChan"))]),
    ("Lane", lane((4, 1, 3, 2, F)), [imp("Spec", "RoomWhenEmpty"), imp("FairSpec", "Delivers")]),

    ("FileBakery", file_bakery((2, 2, 0, F), (2, 2, 0, T), (2, 3, 4, F), (2, 3, 4, T)),
     [FILE_BAKERY_SAFETY, imp("FairSpec", "StarvationFree", "InBounds")]),
    ("FileBakery", file_bakery((3, 2, 0, F), (3, 2, 0, T)), [imp("Spec", "MutualExclusion FCFS")]),
    ("FileBakery", file_bakery((2, 2, 0, F), (2, 2, 0, T)),
     [imp("FlaglessSpec", "MutualExclusion"), imp("RestlessSpec", "StarvationFree", "InBounds")]),
    ("FileBakery", file_bakery((2, 2, 0, F)),
     each(imp("UnguardedSpec", "MutualExclusion FCFS") + imp("NoProbeSpec", "StarvationFree", "InBounds"))),
    ("FileBakery", file_bakery((2, 2, 0, F), (2, 3, 4, F)),
     [imp("CountedSpec", "MutualExclusion FCFS StarvationFree", "InBounds")]),
    ("FileBakery", file_bakery((2, 2, 0, T)), [imp("OneBlockSpec", "MutualExclusion")]),
    ("FileBakery", file_bakery((2, 2, 4, F)), [imp("ForgetfulSpec", "Truthful")]),
    ("FileBakery", file_bakery((2, 2, 4, T)), [imp("NoRepairSpec", "Truthful"), imp("LateRepairSpec", "Truthful")]),
]


def model(module, parameters, checks):
    """Return the text of MC.tla and of MC.cfg."""
    values = dict(item.split("=") for item in parameters.split() if item != "-")
    definitions, spec, config = [], "Spec", []
    if "M" in values:
        m, length = values.pop("M"), values.pop("L")
        definitions += [f"MCMsg == 1..{m}", f"MCInput == [i \\in 1..{length} |-> ((i - 1) % {m}) + 1]"]
        config.append("CONSTANTS Msg <- MCMsg Input <- MCInput")
    config += [f"CONSTANT {name} = {value}" for name, value in values.items()]
    for check in checks:
        words = check.split()
        if words[0] == "invariant":
            config.append("INVARIANT " + words[1])
        elif words[0] == "inductive":
            spec = "MCInductive"
            definitions.append(f"{spec} == {words[-1]} /\\ [][Next]_vars")
            config.append("INVARIANT " + words[1])
        elif words[0] != "nodeadlock":
            spec = words[0]
            config.append("PROPERTY " + words[2])
    config += {"CONSTRAINT " + check.split()[-1] for check in checks if " under " in check}
    config += ["SPECIFICATION " + spec, "CHECK_DEADLOCK " + (T if "nodeadlock" in checks else F)]
    lines = ["---- MODULE MC ----", f"EXTENDS {module}, TLC", *definitions, "===="]
    return "\n".join(lines) + "\n", "\n".join(config) + "\n"


def run_tlc(module, parameters, checks):
    """Return the last four columns for one TLC run; raise if it gives no verdict."""
    with tempfile.TemporaryDirectory(prefix="tlc") as work:
        for source in TWINS.glob("*.tla"):
            shutil.copy(source, work)
        tla, cfg = model(module, parameters, checks)
        Path(work, "MC.tla").write_text(tla)
        Path(work, "MC.cfg").write_text(cfg)
        command = shlex.split(os.environ["TLC"]) + "-workers 1 -fp 0 -lncheck final MC".split()
        start = time.monotonic()
        done = subprocess.run(command, cwd=work, text=True, timeout=TIMEOUT_SECONDS,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    out, status = done.stdout, done.returncode
    print(f"{time.monotonic() - start:6.1f}s exit {status} {module} {parameters}: {', '.join(checks)}",
          file=sys.stderr, flush=True)
    if status == 0 and "No error has been found" in out:
        states = re.search(r"^\d+ states generated, (\d+) distinct states found, 0 states left", out, re.M)
        depth = re.search(r"depth of the complete state graph search is (\d+)", out)
        return ["PASS", states[1], depth[1], "-"]
    if status in (11, 12, 13):  # TLC's exit codes for a deadlock, an invariant and a property.
        if re.search(r"^Error: Temporal propert.* violated", out, re.M):
            return ["FAIL", "-", "-", "-"]
        if re.search(r"^Error: (Deadlock reached|(Invariant|Action property) .* is violated\.)", out, re.M):
            return ["FAIL", "-", "-", str(len(re.findall(r"^State \d+:", out, re.M)))]
    raise RuntimeError(f"no verdict for {module} {parameters} {checks}:\n{out[-3000:]}")


def rows(job):
    module, parameters, checks = job
    result = run_tlc(*job)
    if result[0] == "FAIL" and len(checks) > 1:
        return [row for check in checks for row in rows((module, parameters, [check]))]
    return [[module, parameters, check, *result] for check in checks]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("modules", nargs="*", metavar="MODULE")
    parser.add_argument("-j", "--jobs", type=int, default=2, help="TLC runs at a time (default 2)")
    parser.add_argument("-o", "--output", type=Path)
    args = parser.parse_args()
    if not os.environ.get("TLC"):
        parser.error("set the environment variable TLC to a TLC launcher")
    unknown = set(args.modules) - {module for module, _, _ in PLAN}
    if unknown:
        parser.error("unknown module: " + ", ".join(sorted(unknown)))
    jobs = [(module, point, group) for module, points, groups in PLAN
            if not args.modules or module in args.modules for point in points for group in groups]
    with ThreadPoolExecutor(args.jobs) as pool:
        table = [COLUMNS] + [row for result in pool.map(rows, jobs) for row in result]
    text = "".join("\t".join(row) + "\n" for row in table)
    if args.output or not args.modules:
        (args.output or TABLE).write_text(text)
    else:
        sys.stdout.write(text)


if __name__ == "__main__":
    main()
