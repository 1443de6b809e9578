#!/usr/bin/env bash
# Times small ODE commands as a user meets them: from the shell, with the start of Java.
# Prints the median of some runs (by default 3) of each.
set -euo pipefail
runs=${1:-3}
root=$(cd -P -- "$(dirname -- "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export LC_NUMERIC=C
TIMEFORMAT=%R

# row NAME TARGET ARGUMENT...
row() {
  local name=$1 target=$2 times=() points=1 k
  shift 2
  for ((k = 0; k < runs; k++)); do
    mkdir "$scratch/work"
    times+=("$(cd "$scratch/work" && { time "$root/floq" "$@" >out 2>err; } 2>&1)") ||
      { cat "$scratch/work/err" >&2 && exit 1; }
    if [ "$1" = continue ]; then
      points=$(($(cat "$scratch"/work/*-run/branch.csv | wc -l) - 1))
    fi
    rm -rf "$scratch/work"
  done
  printf '| %s | %d | %.2f | %s |\n' "$name" "$points" \
    "$(printf '%s\n' "${times[@]}" | sort -n | sed -n "$(((runs + 1) / 2))p")" "$target"
}

# The first run may build floq.
"$root/floq" --version >/dev/null

lorenz=$root/examples/lorenz.ode
branch=(continue "$lorenz" --vary rho --range=24:15 --start "x=10.12,y=10.12,z=25.74" --period 0.68
  --max-step 0.112)
echo '| Command | Points | Seconds | Target |'
echo '|---|---|---|---|'
row 'Lorenz orbit and multipliers' 1.5 orbit "$lorenz" --start x=15.467,y=15.467,z=36.545 --period 1.56
row 'Van der Pol at μ = 1000' '' orbit "$root/examples/van-der-pol.ode" --set mu=1000
row 'Lorenz orbits from ρ = 24 to 15, --no-report' 5 "${branch[@]}" --no-report
row 'The same with its report' 5 "${branch[@]}"
