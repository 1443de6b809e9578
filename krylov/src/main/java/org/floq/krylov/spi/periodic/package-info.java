/** Eigenvalues and eigenvectors of long products of matrices, without forming the product. */
@NullMarked
package org.floq.krylov.spi.periodic;

import org.jspecify.annotations.NullMarked;
