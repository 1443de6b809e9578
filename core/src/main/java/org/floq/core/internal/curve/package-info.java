/** Curves of bifurcations in two parameters, and the special points on them. */
@NullMarked
package org.floq.core.internal.curve;

import org.jspecify.annotations.NullMarked;
