/** A study as Slurm jobs: their scripts, their sizes, and the work that only they do. */
@NullMarked
package org.floq.cli.internal.slurm;

import org.jspecify.annotations.NullMarked;
