#!/bin/sh
# Unpacks the archive that "mvn package" made, and runs a flow and an ODE from it: in another folder,
# through a link, and with an empty home. Then does the same with a clone of the last commit.
set -eu
root=$(cd "$(dirname "$0")/../../../.." && pwd)
place=$(mktemp -d)
trap 'rm -rf "$place"' EXIT
mkdir "$place/my tools" "$place/work" "$place/home"
tar -xzf "$root"/cli/target/floq-*.tar.gz -C "$place/my tools" --strip-components=1
ln -s "$place/my tools/bin/floq" "$place/floq"
cd "$place/work"
repository=$HOME/.m2/repository
export HOME="$place/home" XDG_CACHE_HOME="$place/home/.cache"
examples="$place/my tools/examples"

test -f "$place/my tools/LICENSE"
../floq doctor | grep 'ARPACK.*native'
../floq doctor | grep 'Vector width.*bits'
../floq orbit "$examples/van-der-pol.ode" --set mu=1 --quiet 2>errors | grep 'period  *6\.66328685'
test ! -s errors
../floq continue "$examples/cavity.toml" --grid 32 --range=1.7e6:1.8e6 | grep 'hopf  *0  *1\.77827'
test -f cavity-run/result.json
echo "The archive works."

# The same from a git URL. Only Maven's repository is kept, to save its downloads.
git clone --quiet "file://$root" "$place/my clone"
ln -s "$place/my clone/floq" "$place/built"
MAVEN_OPTS="-Dmaven.repo.local=$repository" ../built doctor 2>errors | grep 'ARPACK.*native'
test "$(grep -vc 'floq: building' errors)" -eq 0
../built steady "$examples/cavity.toml" --grid 16 --set Ra=1e4 --out clone-run | grep nusselt
echo "A clone works."
