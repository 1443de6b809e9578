/** Dense LU and eigenproblems on column-major arrays: in Java when small, native when large. */
@NullMarked
package org.floq.krylov.spi.dense;

import org.jspecify.annotations.NullMarked;
