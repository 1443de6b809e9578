/** A multifrontal sparse LU, real and complex, in single or double precision. */
@NullMarked
package org.floq.krylov.spi.lu;

import org.jspecify.annotations.NullMarked;
