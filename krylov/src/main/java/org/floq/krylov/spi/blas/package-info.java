/** Loads native OpenBLAS and ARPACK, and connects netlib and MTJ to them. */
@NullMarked
package org.floq.krylov.spi.blas;

import org.jspecify.annotations.NullMarked;
