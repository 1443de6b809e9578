/** Eigenvalues of steady states and multipliers of orbits. */
@NullMarked
package org.floq.core.internal.stability;

import org.jspecify.annotations.NullMarked;
