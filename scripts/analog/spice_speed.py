"""Times ngspice on soac's netlist, on variants of it, and on a flat netlist of the same circuit.

usage: spice_speed.py SOAC MODEL [TIME_UNITS]

The flat netlist is the equations written down directly: a 1 F capacitor for each state, a linear
source for each terminal, comparators of gain 100, limits approached at a rate of 200, and
ngspice's own integration options.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import mean

ACCOUNT = [
    "Circuit Equations",
    "Circuit fill-in non-zeroes",
    "Transient timepoints",
    "Transient iterations",
    "Transient analysis time",
]
SEEDS = range(1, 6)
CROSSBARS = ("Gsense", "Gread", "Gpull", "Ghold", "Gcost", "Gprice", "Gmean")

FLAT_NODE = """\
Rcurrent{n} current{n} 0 1
Rgrip{n} grip{n} 0 1
Cx{n} x{n} 0 1 ic={x0}
Cp{n} p{n} 0 1 ic={p0}
Cz{n} z{n} 0 1 ic={z0}
Bx{n} 0 x{n} I={{clamp(v(p{n}), -200*v(x{n}), 200*(1 - v(x{n})))}}
Bp{n} 0 p{n} I={{clamp({elastance}*(v(current{n}) + (v(x{n}) - 0.5)*v(grip{n}))
+ + drive_gain*v(z{n})*(v(x{n}) - 0.5), -1, 1) - friction*v(p{n})}}
Bz{n} 0 z{n} I={{2*xi*min(v(x{n}), 1 - v(x{n})) - zeta*v(z{n})}}
Bq{n} q{n} 0 V={{clamp(0.5 + 100*(v(x{n}) - 0.5), 0, 1)}}"""

FLAT_GATE = """\
Ishortfall{n} 0 shortfall{n} {b}
Rshortfall{n} shortfall{n} 0 1
Ilack{n} 0 lack{n} {b}
Rlack{n} lack{n} 0 1
Bs{n} s{n} 0 V={{clamp(v(shortfall{n}), -clip, clip)}}
Bv{n} v{n} 0 V={{clamp(v(lack{n})/{unit}, {least}, 1)}}
Cmu{n} mu{n} 0 1 ic={mu0}
Cw{n} w{n} 0 1 ic={w0}
Bmu{n} 0 mu{n} I={{clamp(beta*(v(s{n}) + {nu}*v(v{n})) - fade*v(mu{n}),
+ 200*({least}*mu_limit - v(mu{n})), 200*(mu_limit - v(mu{n})))}}
Bw{n} 0 w{n} I={{alpha*abs(v(v{n})) - delta*(v(w{n}) - 1) - v(rho)*v(w{n})}}
Babove{n} above{n} 0 V={{{rectify}(v(mu{n}) + v(s{n}) + {knee})}}
Bbelow{n} below{n} 0 V={{{rectify}(v(mu{n}) + v(s{n}) - {knee})}}
Bpull{n} pull{n} 0 V={{{r}*v(w{n})*(v(above{n}) + v(below{n}))/2}}
Bhold{n} hold{n} 0 V={{{r}*{hold_gain}*v(w{n})*(v(above{n}) - v(below{n}))}}
Bbroken{n} 0 broken I={{abs(v(v{n}))}}"""

FLAT_OBJECTIVE = """\
Rcost cost 0 1
Rbroken broken 0 1
Rmean mean_w 0 1
Brho rho 0 V={{clamp(rho_gain*(v(mean_w) - 1), 0, rho_most)}}
Bfeasible feasible 0 V={{max(1 - v(broken), 0)}}
Clog_g log_g 0 1 ic={log_g0}
Blog_g 0 log_g I={{clamp(eta*((up + 1)*v(feasible) - 1
+ + dive*clamp((v(cost) - v(bound))/{unit}, 0, 1)) - v(rho),
+ 200*(log_g_least - v(log_g)), 200*(log_g_most - v(log_g)))}}
Bg g 0 V={{exp(v(log_g))}}
Cbound bound 0 1 ic={bound0}
Bbound 0 bound I={{200*v(feasible)*min(v(cost) - {unit} - v(bound), 0)}}"""


def flatten(netlist: str) -> str:
    lines = ["flat"]
    for line in netlist.replace("\n+", "").splitlines():
        cell = re.match(r"X(node|gate|objective)(\d*) ", line)
        values = dict(re.findall(r"(\w+)=(\S+)", line))
        if line.startswith((".param", ".func")) or re.match(rf"({'|'.join(CROSSBARS)})\d", line):
            lines.append(line)
        elif cell and cell[1] == "gate":
            is_equality = " soag_eq " in line
            kind = {
                "least": "(-1)" if is_equality else "0",
                "rectify": "" if is_equality else "uramp",
            }
            lines.append(FLAT_GATE.format(n=cell[2], **kind, **values))
        elif cell:
            template = FLAT_NODE if cell[1] == "node" else FLAT_OBJECTIVE
            lines.append(template.format(n=cell[2], **values))
    return "\n".join(lines) + "\n"


def measure(circuit: str, analysis: str, folder: Path) -> list[float]:
    """Returns ngspice's own account, which leaves out loading the netlist."""
    ending = ".save v(broken)\n.meas tran fewest min v(broken)\n.options acct\n.end\n"
    (folder / "run.cir").write_text(f"{circuit}{analysis}\n{ending}")
    done = subprocess.run(
        ["ngspice", "-n", "-b", "run.cir"], cwd=folder, capture_output=True, text=True, check=True
    )
    return [float(re.findall(rf"{name} = (\S+)", done.stdout)[0]) for name in ACCOUNT]


def compiled(command: list[str], folder: Path) -> str:
    subprocess.run([*command, "-o", str(folder)], check=True, capture_output=True)
    return (folder / "circuit.cir").read_text()


def variants(netlist: str, time_units: str) -> dict[str, tuple[str, str]]:
    circuit, _, rest = netlist.partition("\n.options")
    circuit += "\n"
    options = ".options" + rest.splitlines()[0]
    step = rest.splitlines()[1].split()[1]
    tran = f".tran {step} {time_units} 0 {step} uic"
    steep = re.sub(r"\.param slope=\S+", ".param slope=100", circuit)
    return {
        "soac": (circuit, f"{options}\n{tran}"),
        "flat": (flatten(circuit), tran),
        "flat, soac's options": (flatten(circuit), f"{options}\n{tran}"),
        "soac, comparator slope 100": (steep, f"{options}\n{tran}"),
        "soac, trapezoidal": (circuit, f"{options.replace('gear', 'trap')}\n{tran}"),
        "soac, default options": (circuit, tran),
    }


def main(soac: str, model: str, time_units: str = "1000") -> None:
    runs: dict[str, list[list[float]]] = {}
    with tempfile.TemporaryDirectory() as name:
        for seed in SEEDS:
            command = [soac, "compile", model, "--seed", str(seed)]
            chosen = variants(compiled(command, Path(name, f"presolved{seed}")), time_units)
            whole = compiled([*command, "--no-presolve"], Path(name, f"whole{seed}"))
            chosen["flat, without presolve"] = variants(whole, time_units)["flat"]
            for label, (circuit, analysis) in chosen.items():
                runs.setdefault(label, []).append(measure(circuit, analysis, Path(name)))
    means = {label: list(map(mean, zip(*rows, strict=True))) for label, rows in runs.items()}
    print("| Netlist | Equations | Fill-in | Time points | Iterations | Seconds | Ratio |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for label, (*counts, seconds) in means.items():
        cells = " | ".join(f"{count:,.0f}" for count in counts)
        print(f"| {label} | {cells} | {seconds:.2f} | {seconds / means['soac'][-1]:.1f} |")


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    main(*sys.argv[1:])
