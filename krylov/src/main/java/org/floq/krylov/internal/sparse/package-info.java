/** Sparse matrices as a pattern plus arrays of values. */
@NullMarked
package org.floq.krylov.internal.sparse;

import org.jspecify.annotations.NullMarked;
