"""The arguments with which floq draws the diagrams of the small systems."""

from timing import EXAMPLES, ROOT

LORENZ_ORBITS = [
    *("continue", EXAMPLES / "lorenz.ode", "--vary", "rho", "--range=24:15"),
    *("--start", "x=10.12,y=10.12,z=25.74", "--period", "0.68", "--max-step", "0.112"),
]

LORENZ_FROM_HOPF = [
    *("continue", EXAMPLES / "lorenz.ode", "--vary", "rho", "--range=26:15"),
    *("--start", "x=8.165,y=8.165,z=25"),
]

ENZYME = [
    *("continue", EXAMPLES / "substrate-inhibition.ode"),
    *("--vary", "rho", "--range=2:6", "--hopf", "all"),
]

CHAIN_END = 0.1

CHAIN = """\
# A chain of Stuart-Landau oscillators with diffusive coupling and fixed ends.
par mu=0
p0=0
q0=0
p{end}=0
q{end}=0
p[1..{cells}]'=p[j-1]-2*p[j]+p[j+1]+mu*p[j]-q[j]-p[j]*(p[j]^2+q[j]^2)
q[1..{cells}]'=q[j-1]-2*q[j]+q[j+1]+mu*q[j]+p[j]-q[j]*(p[j]^2+q[j]^2)
done
"""

BRUSSELATOR = """\
# The Brusselator on a line of length 0.5, by central differences. Diffusion makes it stiff.
par b=5
h=0.5/{end}
u0=2
u{end}=2
v0=b/2
v{end}=b/2
u[1..{cells}]'=0.008*(u[j-1]-2*u[j]+u[j+1])/h^2+2-(b+1)*u[j]+u[j]^2*v[j]
v[1..{cells}]'=0.004*(v[j-1]-2*v[j]+v[j+1])/h^2+b*u[j]-u[j]^2*v[j]
init u[1..{cells}]=2
init v[1..{cells}]=2.5
done
"""


def chain(variables):
    return ["continue", _write("chain", CHAIN, variables), "--vary", "mu", f"--range=0:{CHAIN_END}"]


def brusselator(variables):
    return ["continue", _write("brusselator", BRUSSELATOR, variables), "--vary", "b", "--range=5:6"]


def _write(name, template, variables):
    file = ROOT / "target" / "benchmarks" / f"{name}-{variables}.ode"
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(template.format(cells=variables // 2, end=variables // 2 + 1))
    return file
