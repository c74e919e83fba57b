"""Holds logres against Singular and Macaulay2 on seeded random inputs. A peer that is not on PATH is left out."""

from __future__ import annotations

import argparse
import queue
import shutil
import subprocess
import sys
import tempfile
import threading
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from random import Random

sys.dont_write_bytecode = True
from case import Case
from subjects import SUBJECTS

START_UP_SECONDS = 60


@dataclass(frozen=True)
class System:
    command: list[str]
    header: str
    frame: str  # runs CODE, and prints one line with `@` and the answer


PEERS = {
    "Singular": System(
        ["Singular", "-q", "--no-rc", "--cpus=1"],
        """LIB "gmssing.lib"; LIB "sing.lib"; LIB "primdec.lib"; LIB "bfun.lib"; LIB "nctools.lib";
        LIB "hnoether.lib"; LIB "classify.lib"; LIB "alexpoly.lib";
        option(redSB); option(redTail); option(noredefine);
        proc coefficient_of(poly f, poly m) {
          for (int i = 1; i <= size(f); i++) { if (leadmonom(f[i]) == m) { return(leadcoef(f[i])); } } return(0); }
        string answer; "@";""",
        'proc ask() { option(redSB); CODE } answer = ""; ask(); "@" + answer; kill ask;',
    ),
    "M2": System(
        ["M2", "--script"],
        'needsPackage "Dmodules"; needsPackage "NoetherianOperators";\n'
        'W = QQ[x,y,Dx,Dy, WeylAlgebra => {x => Dx, y => Dy}]; print "@";',
        'answer = ""; use W; CODE print("@" | answer);',
    ),
}

HELPERS = """
proc sorted(xs) { return sort(filter(proc(f) { return f != 0; }, map(proc(f) { return f + 0*var(1); }, xs))); }
proc paired(firsts, seconds) { return map(proc(i) { return [firsts[i], seconds[i]]; }, 1..size(firsts)); }
proc monic_factors(pairs) { return sort(map(proc(pair) { return [string(pair[1]/leadcoef(pair[1])), pair[2]]; }, pairs)); }
proc same_ideals(ours, theirs) {
  return size(ours) == size(theirs) and size(filter(proc(P) { return size(filter(proc(Q) { return Q == P; }, ours)) == 1; }, theirs)) == size(theirs);
}
proc decomposes(I, primes) {
  parts = primdecGTZ(I);
  least = filter(proc(P) { return size(filter(proc(Q) { return contains(P, Q); }, primes)) == 1; }, primes);
  are_primary = size(filter(proc(part) { return radical(part[1]) != part[2] or size(primdecGTZ(part[1])) != 1; }, parts)) == 0;
  return are_primary and testPrimary(parts, I) and same_ideals(map(proc(part) { return part[2]; }, parts), primes)
    and same_ideals(minAssGTZ(I), least) and radical(I) == intersect(least);
}
proc nonzero(counts) { return filter(proc(count) { return count != 0; }, counts); }
proc columns_of(entries, rows) { matrix M[rows][size(entries) div rows] = entries; return module(M); }
proc has_semigroups(f, delta, semigroups) {
  return delta_invariant(f) == delta and sort(map(proc(b) { return b.semigroup; }, branches(f))) == sort(semigroups);
}
proc has_zeta_function(f, text) {
  ours = alexander_polynomial(f);
  count = size(branches(f));
  setring ringof(ours);
  execute("theirs = " + text + ";");
  return ideal(ours) == ideal(theirs*(var(1) - 1)^(count > 1));
}
proc has_class(f, modality, corank, mu) {
  if (modality > 2) { return keys(describe(f))[1] != "type"; }
  T = arnold_type(f);
  return [T.modality, T.corank, T.milnor] == [modality, corank, mu];
}
proc orders_of(operators) { return map(proc(P) { return deg(P, intvec(0, 0, 1, 1)); }, operators); }
proc resolves(I, table) {
  B = betti(mres(I, 0));
  entries = [nrows(B), ncols(B)];
  for (i in 1..nrows(B)) { for (j in 1..ncols(B)) { entries += [B[i, j]]; } }
  for (maps in [mres(I, 0), sres(I, 0)]) {
    if (maps[1] != I or size(syz(maps[size(maps)])) > 0) { return 0; }
    for (i in 2..size(maps)) { if (maps[i] != syz(maps[i - 1])) { return 0; } }
  }
  totals = map(proc(j) { return sum(map(proc(i) { return B[i, j]; }, 1..nrows(B))); }, 2..ncols(B));
  return entries == table and map(ncols, mres(I, 0)) == totals;
}
print("@");
"""


def answers_until_stuck(system: System, codes: list[str], seconds: float) -> list[str]:
    """The answers of one process, up to the first that is late. Each comes after any other output that it caused."""
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "script")
        script.write_text("\n".join([system.header, *(system.frame.replace("CODE", code) for code in codes), ""]))
        lines: queue.Queue[str | None] = queue.Queue()
        with subprocess.Popen([*system.command, str(script)], stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, errors="replace") as process:
            def forward() -> None:
                for line in process.stdout or []:
                    lines.put(line)
                lines.put(None)
            threading.Thread(target=forward, daemon=True).start()
            answers: list[str] = []
            errors = ""
            try:
                while len(answers) <= len(codes) and (line := lines.get(timeout=seconds if answers else START_UP_SECONDS)):
                    if line.startswith("@"):
                        answers.append(errors or line[1:].strip())
                        errors = ""
                    elif line.lstrip().startswith(("? ", "error")):
                        errors = errors or "!" + line.strip()
            except queue.Empty:
                pass
            process.kill()
        return answers[1:]


def ask(system: System, codes: list[str], seconds: float) -> list[str]:
    """One answer per code: empty if there is none, and starting with `!` for an error."""
    answers: list[str] = []
    while len(answers) < len(codes):
        answers += answers_until_stuck(system, codes[len(answers):], seconds)
        answers += [""] * (len(answers) < len(codes))
    return answers


def compare(cases: list[Case], logres: System, peer_seconds: float, seconds: float) -> Counter[str]:
    answers = ask(PEERS[cases[0].peer], [case.question for case in cases], peer_seconds)
    answered = [(case, answer) for case, answer in zip(cases, answers) if answer and not answer.startswith("!")]
    codes = [f"{case.setup} verdict = {case.test.replace('ANSWER', answer)};" for case, answer in answered]
    counts = Counter({"no answer from the peer": len(cases) - len(answered)})
    for code, verdict in zip(codes, ask(logres, codes, seconds)):
        outcome = {"1": "agree", "0": "DIFFER", "": "LATE"}.get(verdict, "FAIL")
        counts[outcome] += 1
        if outcome != "agree":
            print(f"{outcome} {verdict.strip('0!')}\n  {code[:1500]}", flush=True)
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("logres", help="the binary")
    parser.add_argument("--rounds", type=int, default=5, help="a round has 100 inputs")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", choices=SUBJECTS, nargs="+", default=list(SUBJECTS))
    parser.add_argument("--peer-seconds", type=float, default=2, help="for each input")
    parser.add_argument("--seconds", type=float, default=30, help="for logres, on each input")
    parser.add_argument("--certify", action="store_true")
    args = parser.parse_args()
    command = [args.logres, "--keep-going", "--threads", "1", *["--certify"] * args.certify]
    logres = System(command, HELPERS, 'verdict = 0; CODE print("@" + string(verdict));')
    total: Counter[str] = Counter()
    for subject in args.only:
        share, generate = SUBJECTS[subject]
        random = Random(f"{subject} {args.seed}")
        cases = [generate(random) for _ in range(share * args.rounds)]
        if shutil.which(cases[0].peer):
            counts = compare(cases, logres, args.peer_seconds, args.seconds)
            print(f"{subject}: {dict(counts)}", flush=True)
            total += counts
    print(f"in all: {dict(total)}")
    return int(not total["agree"] or any(outcome.isupper() for outcome in total))


if __name__ == "__main__":
    sys.exit(main())
