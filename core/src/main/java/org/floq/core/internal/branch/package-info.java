/** Pseudo-arclength continuation, and the bifurcations along a branch. */
@NullMarked
package org.floq.core.internal.branch;

import org.jspecify.annotations.NullMarked;
