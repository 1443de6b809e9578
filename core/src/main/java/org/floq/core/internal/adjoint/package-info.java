/**
 * Left eigenvectors of steady states and orbits, and what they give: normal forms and
 * sensitivities.
 */
@NullMarked
package org.floq.core.internal.adjoint;

import org.jspecify.annotations.NullMarked;
