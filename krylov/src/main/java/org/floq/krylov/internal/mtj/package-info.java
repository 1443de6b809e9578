/** Connects MTJ's calls of BLAS and LAPACK to OpenBLAS. */
@NullMarked
package org.floq.krylov.internal.mtj;

import org.jspecify.annotations.NullMarked;
