#!/bin/sh
# {{purpose}}
{{directives}}

cd {{folder}} || exit 1
stage={{stage}}
. ./job.sh

{{body}}
