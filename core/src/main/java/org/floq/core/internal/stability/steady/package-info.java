/** The stability of steady states: the rightmost eigenvalues of df/dx v = λ M v. */
@NullMarked
package org.floq.core.internal.stability.steady;

import org.jspecify.annotations.NullMarked;
