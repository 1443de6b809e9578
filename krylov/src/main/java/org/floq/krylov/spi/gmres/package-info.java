/** Restarted flexible GMRES. */
@NullMarked
package org.floq.krylov.spi.gmres;

import org.jspecify.annotations.NullMarked;
