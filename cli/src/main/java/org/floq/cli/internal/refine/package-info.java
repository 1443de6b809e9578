/** Locates a run's events on other grids, and extrapolates them to an infinitely fine one. */
@NullMarked
package org.floq.cli.internal.refine;

import org.jspecify.annotations.NullMarked;
