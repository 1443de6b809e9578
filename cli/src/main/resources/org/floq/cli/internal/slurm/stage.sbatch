#!/bin/sh
# {{purpose}}
{{directives}}

cd {{folder}} || exit 1
. ./job.sh

{{body}}
