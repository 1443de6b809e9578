/** A few eigenvalues of a large operator or pencil, by Arnoldi's method. */
@NullMarked
package org.floq.krylov.spi.eigen;

import org.jspecify.annotations.NullMarked;
